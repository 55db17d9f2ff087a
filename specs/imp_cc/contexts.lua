-- An evaluation context becomes the code of a closure: z is (k, the number that filled the hole).
local py = require "pyrosome"
local case = py.case

return py.compiler "imp_cc.contexts" {
  extends = { require "imp_cc.expressions" },
  from = require "imp.contexts",

  case "actx => blk (ext emp (prod (neg nat) nat))",
  case "hole => z. jmp (fst z) (snd z)",
  case "plug E a => k. a{closure _ E k}",

  case [[
    add_left E b => z. E{pair
      (closure _ (w. b{closure _ (u. jmp (fst (fst u)) (add (snd (fst u)) (snd u))) w}) (fst z))
      (snd z)}
  ]],
  case [[
    add_right v E => z. E{pair
      (closure _ (u. jmp (fst (fst u)) (add (snd (fst u)) (snd u))) (pair (fst z) (nv v)))
      (snd z)}
  ]],
  case [[
    subtract_left E b => z. E{pair
      (closure _ (w. b{closure _ (u. jmp (fst (fst u)) (subtract (snd (fst u)) (snd u))) w}) (fst z))
      (snd z)}
  ]],
  case [[
    subtract_right v E => z. E{pair
      (closure _ (u. jmp (fst (fst u)) (subtract (snd (fst u)) (snd u))) (pair (fst z) (nv v)))
      (snd z)}
  ]],
}
