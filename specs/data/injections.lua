-- Values of a sum type. Each injection is told the type of the other side, which its value cannot show.
local py = require "pyrosome"
local term = py.term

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
}
