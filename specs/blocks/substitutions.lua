-- How the explicit substitutions that a pass leaves in its output are written.
local py = require "pyrosome"
local syntax = py.syntax

return py.language "blocks.substitutions" {
  extends = { require "core.blocks" },

  syntax { "blk_subst g e", "with g do\ne" },
  syntax { "val_subst g v", "with g do\nv" },
  syntax { "snoc g v", "g & v", left = 30 },
}
