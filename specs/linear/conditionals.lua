-- Only one branch runs, so both use the same variables.
local py = require "pyrosome"
local term, equation = py.term, py.equation

return py.language "linear.conditionals" {
  extends = { require "linear.expressions", require "linear.constants" },
  substitution = true,

  term [[
    c : exp H bool,  t : exp G A,  f : exp G A
    ------------------------------------------
    if c t f : exp (conc G H) A
  ]],

  equation "if_true" "t f : exp G A |- if (ret true) t f = t",
  equation "if_false" "t f : exp G A |- if (ret false) t f = f",

  py.syntax { "if c t f", "if c\nthen t\nelse f" },
}
