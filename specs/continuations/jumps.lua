-- The continuation calculus. A value of type `neg A` takes an A and never returns.
local py = require "pyrosome"
local term, equation, syntax = py.term, py.equation, py.syntax

return py.language "continuations.jumps" {
  extends = { require "blocks.substitutions" },
  substitution = true,

  term "A : ty |- neg A : ty",
  term [[
    e : blk (ext G A)
    ------------------------
    cont A e : val G (neg A)
  ]],
  term [[
    k : val G (neg A),  v : val G A
    -------------------------------
    jmp k v : blk G
  ]],

  equation "jmp_beta" [[
    e : blk (ext G A),  v : val G A
    -------------------------------
    jmp (cont A e) v = e{v}
  ]],
  equation "cont_eta" [[
    k : val G (neg A)
    -----------------------
    cont A (x. jmp k x) = k
  ]],

  syntax { "neg A", "~A", level = 90 },
  syntax { "cont A (x. e)", "cont (x : A) ->\n  e" },
  syntax { "jmp k v", "k v" },
  py.stem "neg" "k",
}
