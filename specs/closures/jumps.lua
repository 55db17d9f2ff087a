-- The closure calculus. A closure's code has one variable, the pair of its environment and its
-- argument, and can see nothing else.
local py = require "pyrosome"
local term, equation = py.term, py.equation

return py.language "closures.jumps" {
  extends = { require "core.blocks", require "closures.tuples" },
  substitution = true,

  term "A : ty |- neg A : ty",
  term [[
    e : blk (ext emp (prod A B)),  v : val G A
    ------------------------------------------
    closure B e v : val G (neg B)
  ]],
  term [[
    k : val G (neg A),  v : val G A
    -------------------------------
    jmp k v : blk G
  ]],

  equation "jmp_beta" [[
    e : blk (ext emp (prod A B)),  v : val G A,  w : val G B
    --------------------------------------------------------
    jmp (closure B e v) w = e{pair v w}
  ]],
  equation "closure_eta" [[
    k : val (ext emp A) (neg B)
    --------------------------------------------
    z. closure B (w. jmp k{fst w} (snd w)) z = k
  ]],
}
