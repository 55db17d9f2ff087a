-- The global heap after CPS. Each operation holds the block that follows it, so the next effect is
-- always outermost and no evaluation context is needed.
local py = require "pyrosome"
local sort, term, equation, syntax = py.sort, py.term, py.equation, py.syntax

return py.language "blocks.state" {
  extends = { require "core.blocks", require "data.numbers", require "naturals.heaps" },
  substitution = true,

  term [[
    v : val G nat,  e : blk (ext G nat)
    -----------------------------------
    get v e : blk G
  ]],
  term [[
    l v : val G nat,  e : blk G
    ---------------------------
    set l v e : blk G
  ]],

  sort "G : env |- configuration G",
  term [[
    h : heap,  e : blk G
    ----------------------------
    config h e : configuration G
  ]],

  equation "get_eval" [[
    h : heap,  l : natural,  e : blk (ext G nat)
    ---------------------------------------------------
    config h (get (nv l) e) = config h e{nv (load h l)}
  ]],
  equation "set_eval" [[
    h : heap,  l n : natural,  e : blk G
    -------------------------------------------------------
    config h (set (nv l) (nv n) e) = config (store h l n) e
  ]],

  syntax { "get v (x. e)", "let x = !(v) in\ne" },
  syntax { "set l v e", "l := v;\ne", right = 10 },
}
