-- Linear blocks: computations that never return, and so have no type.
local py = require "pyrosome"
local sort, term, equation = py.sort, py.term, py.equation

return py.language "linear.blocks" {
  extends = { require "linear.values" },
  calculus = { context = "env", actions = { blk = "blk_subst" } },

  sort "G : env |- blk G",
  term [[
    g : sub G H,  e : blk H
    -----------------------
    blk_subst g e : blk G
  ]],
  equation "blk_subst_id" "e : blk G |- blk_subst id e = e",
  equation "blk_subst_cmp" [[
    f : sub G H,  g : sub H K,  e : blk K
    ---------------------------------------------------
    blk_subst f (blk_subst g e) = blk_subst (cmp f g) e
  ]],
}
