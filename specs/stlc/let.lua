-- Evaluates an expression, and names its value.
local py = require "pyrosome"
local term, equation, context, syntax = py.term, py.equation, py.context, py.syntax

return py.language "stlc.let" {
  extends = { require "stlc.contexts" },
  substitution = true,

  term [[
    e : exp G A,  body : exp (ext G A) B
    ------------------------------------
    let e body : exp G B
  ]],

  equation "let_beta" [[
    v : val G A,  body : exp (ext G A) B
    ------------------------------------
    let (ret v) body = body{v}
  ]],

  context "let_at" "let E body",

  syntax { "let e (x. body)", "let x = e in\nbody" },
}
