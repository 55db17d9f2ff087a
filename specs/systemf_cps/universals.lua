-- A type abstraction becomes a continuation that takes a package: the type, and where to return.
local py = require "pyrosome"
local case = py.case
local polymorphic = require "systemf.polymorphic"

return py.compiler "systemf_cps.universals" {
  extends = { polymorphic(require "cps.contexts") },
  from = require "systemf.universals",
  to = require "systemf.unpack",

  case "All A => neg (Exists (neg A))",
  case "Lam e => cont _ (p. unpack p (X k. e{k}))",
  case "inst e B => k. e{cont _ (f. jmp f (pack B k))}",
  case "inst_at E B => k h. E{cont _ (f. jmp f (pack B k)), h}",
}
