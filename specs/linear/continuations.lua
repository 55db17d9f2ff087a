-- The linear continuation calculus. A value of type `neg A` is jumped to exactly once.
local py = require "pyrosome"
local term, equation = py.term, py.equation

return py.language "linear.continuations" {
  extends = { require "linear.blocks" },
  substitution = true,

  term "A : ty |- neg A : ty",
  term [[
    e : blk (conc G (lone A))
    -------------------------
    cont A e : val G (neg A)
  ]],
  term [[
    k : val G (neg A),  v : val H A
    -------------------------------
    jmp k v : blk (conc G H)
  ]],

  equation "jmp_beta" [[
    e : blk (conc G (lone A)),  v : val H A
    ---------------------------------------
    jmp (cont A e) v = e{v}
  ]],
  equation "cont_eta" [[
    k : val G (neg A)
    -----------------------
    cont A (x. jmp k x) = k
  ]],

  py.syntax { "neg A", "~A", level = 80 },
  py.syntax { "cont A (x. e)", "cont (x : A) ->\n  e" },
  py.syntax { "jmp k v", "k v" },
  py.stem "neg" "k",
}
