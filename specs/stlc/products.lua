-- Pairs built from expressions, left one first, and taken apart by naming both halves.
local py = require "pyrosome"
local term, equation, context, syntax = py.term, py.equation, py.context, py.syntax

return py.language "stlc.products" {
  extends = { require "stlc.contexts", require "data.projections" },
  substitution = true,

  term [[
    a : exp G A,  b : exp G B
    --------------------------------
    make_pair a b : exp G (prod A B)
  ]],
  term [[
    e : exp G (prod A B),  body : exp (ext (ext G A) B) C
    -----------------------------------------------------
    split e body : exp G C
  ]],

  equation "make_pair_eval" [[
    a : val G A,  b : val G B
    ------------------------------------------
    make_pair (ret a) (ret b) = ret (pair a b)
  ]],
  equation "split_beta" [[
    a : val G A,  b : val G B,  body : exp (ext (ext G A) B) C
    ----------------------------------------------------------
    split (ret (pair a b)) body = body{a, b}
  ]],

  context "make_pair_left" "make_pair E b",
  context "make_pair_right" "make_pair v E",
  context "split_at" "split E body",

  syntax { "make_pair a b", "(a, b)" },
  syntax { "split e (x y. body)", "let (x, y) = e in\nbody" },
}
