-- Branches on whether a number is 0.
local py = require "pyrosome"
local term, equation, context, syntax = py.term, py.equation, py.context, py.syntax

return py.language "stlc.zero_test" {
  extends = { require "stlc.contexts", require "data.numbers" },
  substitution = true,

  term [[
    c : exp G nat,  z s : exp G A
    -----------------------------
    if0 c z s : exp G A
  ]],

  equation "if0_zero" [[
    z s : exp G A
    ------------------------
    if0 (ret (nv 0)) z s = z
  ]],
  equation "if0_succ" [[
    n : natural,  z s : exp G A
    -------------------------------
    if0 (ret (nv (succ n))) z s = s
  ]],

  context "if0_at" "if0 E z s",

  syntax { "if0 c z s", "if0 c\nthen z\nelse s" },
}
