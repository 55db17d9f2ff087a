-- Codes for the types of dependent functions.
local py = require "pyrosome"
local term, equation = py.term, py.equation

return py.language "dependent.pi_codes" {
  extends = { require "dependent.codes", require "dependent.pi" },
  substitution = true,

  term [[
    a : tm G U,  b : tm (ext G (El a)) U
    ------------------------------------
    pi a b : tm G U
  ]],
  equation "El_pi" [[
    a : tm G U,  b : tm (ext G (El a)) U
    ------------------------------------
    El (pi a b) = Pi (El a) (El b)
  ]],
}
