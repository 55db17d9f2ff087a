-- Injections built from expressions, and case analysis.
local py = require "pyrosome"
local term, equation, context, syntax = py.term, py.equation, py.context, py.syntax

return py.language "stlc.sums" {
  extends = { require "stlc.contexts", require "data.injections" },
  substitution = true,

  term [[
    e : exp G A
    ------------------------------
    make_inl B e : exp G (sum A B)
  ]],
  term [[
    e : exp G B
    ------------------------------
    make_inr A e : exp G (sum A B)
  ]],
  term [[
    e : exp G (sum A B),  l : exp (ext G A) C,  r : exp (ext G B) C
    ---------------------------------------------------------------
    case e l r : exp G C
  ]],

  equation "make_inl_eval" [[
    v : val G A,  B : ty
    ----------------------------------
    make_inl B (ret v) = ret (inl B v)
  ]],
  equation "make_inr_eval" [[
    A : ty,  v : val G B
    ----------------------------------
    make_inr A (ret v) = ret (inr A v)
  ]],
  equation "case_inl" [[
    v : val G A,  l : exp (ext G A) C,  r : exp (ext G B) C
    -------------------------------------------------------
    case (ret (inl B v)) l r = l{v}
  ]],
  equation "case_inr" [[
    v : val G B,  l : exp (ext G A) C,  r : exp (ext G B) C
    -------------------------------------------------------
    case (ret (inr A v)) l r = r{v}
  ]],

  context "make_inl_at" "make_inl B E",
  context "make_inr_at" "make_inr A E",
  context "case_at" "case E l r",

  syntax { "make_inl B e", "inl B e" },
  syntax { "make_inr A e", "inr A e" },
  syntax { "case e (x. l) (y. r)", "case e of\n  inl x -> l\n| inr y -> r" },
}
