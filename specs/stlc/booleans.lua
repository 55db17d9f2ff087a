-- Truth values and the conditional.
local py = require "pyrosome"
local term, equation, context, syntax = py.term, py.equation, py.context, py.syntax

return py.language "stlc.booleans" {
  extends = { require "stlc.contexts" },
  substitution = true,

  term "bool : ty",
  term "true : val G bool",
  term "false : val G bool",
  term [[
    c : exp G bool,  t f : exp G A
    ------------------------------
    if c t f : exp G A
  ]],

  equation "if_true" [[
    t f : exp G A
    ---------------------
    if (ret true) t f = t
  ]],
  equation "if_false" [[
    t f : exp G A
    ----------------------
    if (ret false) t f = f
  ]],

  context "if_at" "if E t f",

  syntax { "if c t f", "if c\nthen t\nelse f" },
}
