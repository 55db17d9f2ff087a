-- An expression becomes a block with one more variable, the continuation k that awaits its value.
-- So `e{cont _ (x. rest)}` reads: run e, call its value x, and go on with the rest.
local py = require "pyrosome"
local case = py.case

return py.compiler "cps.expressions" {
  from = require "core.expressions",
  to = require "continuations.jumps",

  case "exp G A => blk (ext G (neg A))",
  case "exp_subst g e => blk_subst (snoc (cmp wkn g) hd) e",
  case "ret v => k. jmp k v",
}
