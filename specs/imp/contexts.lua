-- Evaluation contexts, which find the next variable that an expression reads.
local py = require "pyrosome"
local sort, term, equation, context = py.sort, py.term, py.equation, py.context

return py.language "imp.contexts" {
  extends = { require "imp.expressions" },
  evaluation = { sort = "actx", plug = "plug", value = "num" },

  sort "actx",
  term "hole : actx",
  term "E : actx, a : aexp |- plug E a : aexp",
  equation "plug_hole" "a : aexp |- plug hole a = a",

  context "add_left" "add E b",
  context "add_right" "add v E",
  context "subtract_left" "subtract E b",
  context "subtract_right" "subtract v E",
}
