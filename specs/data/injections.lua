-- Values of a sum type. Each injection is told the type of the other side, which its value cannot show.
local py = require "pyrosome"
local term, syntax = py.term, py.syntax

return py.language "data.injections" {
  extends = { require "core.values" },
  substitution = true,

  term "A B : ty |- sum A B : ty",
  term [[
    v : val G A
    -------------------------
    inl B v : val G (sum A B)
  ]],
  term [[
    v : val G B
    -------------------------
    inr A v : val G (sum A B)
  ]],

  syntax { "sum A B", "A + B", left = 60 },
  syntax { "inl B v", "inl B v" },
  syntax { "inr A v", "inr A v" },
}
