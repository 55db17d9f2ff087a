-- The whole translation from Russell's style to Tarski's. Its parts are proved already, so joining them owes nothing.
local py = require "pyrosome"

return py.compiler "tarski" {
  extends = { require "tarski.pi", require "tarski.sigma", require "tarski.universe" },
}
