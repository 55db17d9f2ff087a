-- An expression becomes a block with one more variable, the continuation k, which it uses exactly once.
local py = require "pyrosome"
local case = py.case

return py.compiler "linear_cps.expressions" {
  from = require "linear.expressions",
  to = require "linear.continuations",

  case "exp G A => blk (conc G (lone (neg A)))",
  case "exp_subst g e => blk_subst (par g id) e",
  case "ret v => k. jmp k v",
}
