-- Codes for the types of dependent pairs.
local py = require "pyrosome"
local term, equation = py.term, py.equation

return py.language "dependent.sigma_codes" {
  extends = { require "dependent.codes", require "dependent.sigma" },
  substitution = true,

  term [[
    a : tm G U,  b : tm (ext G (El a)) U
    ------------------------------------
    sigma a b : tm G U
  ]],
  equation "El_sigma" [[
    a : tm G U,  b : tm (ext G (El a)) U
    ------------------------------------
    El (sigma a b) = Sigma (El a) (El b)
  ]],
}
