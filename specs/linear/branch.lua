-- Blocks that use up a boolean.
local py = require "pyrosome"
local term, equation = py.term, py.equation

return py.language "linear.branch" {
  extends = { require "linear.blocks", require "linear.constants" },
  substitution = true,

  term [[
    v : val H bool,  t : blk G,  f : blk G
    --------------------------------------
    branch v t f : blk (conc G H)
  ]],

  equation "branch_true" "t f : blk G |- branch true t f = t",
  equation "branch_false" "t f : blk G |- branch false t f = f",

  py.syntax { "branch v t f", "if v\nthen t\nelse f" },
}
