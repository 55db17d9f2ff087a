-- A context becomes a tuple type, and every term gets exactly one variable, its environment z.
-- A substitution becomes the value that builds one environment from another.
local py = require "pyrosome"
local case = py.case

return py.compiler "cc.blocks" {
  from = require "core.blocks",
  to = { require "core.blocks", require "closures.tuples" },

  case "env => ty",
  case "sub G H => val (ext emp G) H",
  case "val G A => val (ext emp G) A",
  case "blk G => blk (ext emp G)",

  case "id => z. z",
  case "cmp f g => z. g{f}",
  case "val_subst g v => z. v{g}",
  case "blk_subst g e => z. e{g}",

  case "emp => unit",
  case "forget => tt",

  case "ext G A => prod G A",
  case "snoc g v => pair g v",
  case "wkn => z. fst z",
  case "hd => z. snd z",
}
