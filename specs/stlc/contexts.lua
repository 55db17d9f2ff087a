-- Evaluation contexts. `ectx G A B` is an expression of type B that waits for one of type A.
-- Pure laws hold anywhere by congruence. Contexts fix the order of effects.
local py = require "pyrosome"
local sort, term, equation = py.sort, py.term, py.equation

return py.language "stlc.contexts" {
  extends = { require "stlc.values" },
  -- No substitution acts on a context.
  lint = { allow = { "plug" } },
  evaluation = { sort = "ectx", plug = "plug", value = "ret" },

  sort "G : env, A B : ty |- ectx G A B",
  term "hole : ectx G A A",
  term [[
    E : ectx G A B,  e : exp G A
    ----------------------------
    plug E e : exp G B
  ]],

  equation "plug_hole" "e : exp G A |- plug hole e = e",
}
