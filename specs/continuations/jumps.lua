-- The continuation calculus. A value of type `neg A` takes an A and never returns.
local py = require "pyrosome"
local term, equation = py.term, py.equation

return py.language "continuations.jumps" {
  extends = { require "core.blocks" },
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
}
