-- A command running over a heap.
local py = require "pyrosome"
local sort, term, equation, lemma = py.sort, py.term, py.equation, py.lemma

return py.language "imp.state" {
  extends = { require "imp.commands", require "imp.contexts", require "naturals.heaps" },
  -- This law needs a context put back together, so it joins with no law that takes one apart.
  lint = { allow = { "var_eval" } },
  run = {
    start = "c : cmd |- run empty c",
    show = {
      { "h : heap |- run h skip", "{h}" },
      { "empty", "" },
      { "h : heap, l n : natural |- store h l n", "{h}{l:name} = {n}\n" },
    },
  },

  sort "machine",
  term "h : heap, c : cmd |- run h c : machine",

  -- The laws of `seq` bring the next assignment to the front.
  equation "assign_eval" [[
    h : heap,  x n : natural,  c : cmd
    ------------------------------------------------------
    run h (seq (assign x (num n)) c) = run (store h x n) c
  ]],
  lemma "assign_last" [[
    h : heap,  x n : natural
    -------------------------------------------------
    run h (assign x (num n)) = run (store h x n) skip
  ]],

  -- A command with a hole at the expression that it evaluates next.
  sort "cctx",
  term "x : natural, E : actx |- at_assign x E : cctx",
  term "E : actx, c d : cmd |- at_cond E c d : cctx",
  term "C : cctx, c : cmd |- at_seq C c : cctx",
  term "C : cctx, a : aexp |- fill C a : cmd",
  equation "fill_assign" [[
    x : natural,  E : actx,  a : aexp
    --------------------------------------------
    fill (at_assign x E) a = assign x (plug E a)
  ]],
  equation "fill_cond" [[
    E : actx,  c d : cmd,  a : aexp
    --------------------------------------------
    fill (at_cond E c d) a = cond (plug E a) c d
  ]],
  equation "fill_seq" [[
    C : cctx,  c : cmd,  a : aexp
    --------------------------------------
    fill (at_seq C c) a = seq (fill C a) c
  ]],

  equation "var_eval" [[
    h : heap,  C : cctx,  x : natural
    --------------------------------------------------------
    run h (fill C (var x)) = run h (fill C (num (load h x)))
  ]],
}
