-- From Russell's universe to Tarski's: every type becomes a code, decoded wherever it classifies a term.
local py = require "pyrosome"
local case = py.case

return py.compiler "tarski.calculus" {
  from = require "dependent.calculus",
  to = require "dependent.codes",

  case "ty G => tm G U",
  case "tm G A => tm G (El A)",
  case "ty_subst g A => tm_subst g A",
  case "tm_subst g v => tm_subst g v",
  case "ext G A => ext G (El A)",
  case "snoc g v => snoc g v",
  case "wkn => wkn",
  case "hd => hd",
}
