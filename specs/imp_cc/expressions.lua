-- An expression becomes a block whose one variable is the closure k that awaits its number.
-- So `a{closure _ (w. rest) k}` reads: run a, and go on with the rest, where w is (k, the number).
local py = require "pyrosome"
local case = py.case

return py.compiler "imp_cc.expressions" {
  from = require "imp.expressions",
  to = { require "closures.jumps", require "blocks.arithmetic", require "blocks.state" },

  case "aexp => blk (ext emp (neg nat))",
  case "num n => k. jmp k (nv n)",
  case "var x => k. get (nv x) (y. jmp k y)",

  -- u is ((k, left number), right number).
  case [[
    add a b => k.
      a{closure _ (w. b{closure _ (u. jmp (fst (fst u)) (add (snd (fst u)) (snd u))) w}) k}
  ]],
  case [[
    subtract a b => k.
      a{closure _ (w. b{closure _ (u. jmp (fst (fst u)) (subtract (snd (fst u)) (snd u))) w}) k}
  ]],
}
