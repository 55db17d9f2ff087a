-- A pair type becomes its code. Pairs stay as they are, with their types decoded.
local py = require "pyrosome"
local case = py.case

return py.compiler "tarski.sigma" {
  extends = { require "tarski.calculus" },
  from = require "dependent.sigma",
  to = require "dependent.sigma_codes",

  case "Sigma A B => sigma A B",
  case "pair a b => pair a b",
  case "fst p => fst p",
  case "snd p => snd p",
}
