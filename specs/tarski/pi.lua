-- A function type becomes its code. Functions stay as they are, with their types decoded.
local py = require "pyrosome"
local case = py.case

return py.compiler "tarski.pi" {
  extends = { require "tarski.calculus" },
  from = require "dependent.pi",
  to = require "dependent.pi_codes",

  case "Pi A B => pi A B",
  case "lam A e => lam (El A) e",
  case "app f a => app f a",
}
