-- A universe in Russell's style: by a sort equation, its terms are the types. It holds every type, itself
-- included, so this is a programming language and no logic.
local py = require "pyrosome"
local term, equation = py.term, py.equation

return py.language "dependent.universe" {
  extends = { require "dependent.calculus" },
  substitution = true,

  term "Type : ty G",
  equation "types_are_terms" "G : env |- tm G Type = ty G",
  equation "actions_agree" [[
    g : sub G H,  A : tm H Type
    ----------------------------------
    tm_subst g A = ty_subst g A : ty G
  ]],
}
