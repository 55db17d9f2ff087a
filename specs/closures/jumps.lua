-- The closure calculus. A closure's code has one variable, the pair of its environment and its
-- argument, and can see nothing else.
local py = require "pyrosome"
local term, equation, syntax = py.term, py.equation, py.syntax

return py.language "closures.jumps" {
  extends = { require "blocks.substitutions", require "closures.tuples" },
  -- Eta is stated in a context of one variable, so a substitution hides its redex.
  lint = { allow = { "closure_eta" } },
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

  syntax { "neg A", "~A", level = 90 },
  syntax { "closure B (z. e) v", "closure z = (v, ? : B) ->\n  e" },
  syntax { "jmp k v", "k v" },
  py.stem "neg" "k",
  py.stem "prod" "z",
}
