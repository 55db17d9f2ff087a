-- A command running over a heap. The laws of `seq` bring any command to the form `seq first rest`,
-- and only the first may read or write.
local py = require "pyrosome"
local sort, term, equation = py.sort, py.term, py.equation

return py.language "imp.state" {
  extends = { require "imp.commands", require "imp.contexts", require "naturals.heaps" },

  sort "machine",
  term "h : heap, c : cmd |- run h c : machine",

  equation "assign_eval" [[
    h : heap,  x n : natural,  rest : cmd
    ------------------------------------------------------------
    run h (seq (assign x (num n)) rest) = run (store h x n) rest
  ]],
  equation "assign_read" [[
    h : heap,  x y : natural,  E : actx,  rest : cmd
    ---------------------------------------------------------
    run h (seq (assign x (plug E (var y))) rest)
      = run h (seq (assign x (plug E (num (load h y)))) rest)
  ]],
  equation "cond_read" [[
    h : heap,  y : natural,  E : actx,  c d rest : cmd
    ---------------------------------------------------------
    run h (seq (cond (plug E (var y)) c d) rest)
      = run h (seq (cond (plug E (num (load h y))) c d) rest)
  ]],
}
