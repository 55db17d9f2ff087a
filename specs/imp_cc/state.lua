-- IMP's heap is the heap of the functional languages, so compiled programs of both can share it.
local py = require "pyrosome"
local case = py.case

return py.compiler "imp_cc.state" {
  extends = { require "imp_cc.commands", require "imp_cc.contexts" },
  from = require "imp.state",

  case "machine => configuration (ext emp (neg unit))",
  case "run h c => config h c",

  -- As for expressions, z is (k, the number that filled the hole).
  case "cctx => blk (ext emp (prod (neg unit) nat))",
  case [[
    at_assign x E => z.
      E{pair (closure _ (w. set (nv x) (snd w) (jmp (fst w) tt)) (fst z)) (snd z)}
  ]],
  case [[
    at_cond E c d => z.
      E{pair (closure _ (w. if0 (snd w) c{fst w} d{fst w}) (fst z)) (snd z)}
  ]],
  case "at_seq C c => z. C{pair (closure _ (w. c{fst w}) (fst z)) (snd z)}",
  case "fill C a => k. a{closure _ C k}",
}
