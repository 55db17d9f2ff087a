-- A global heap of numbers. An effect happens only where evaluation has got to, so its law is about
-- a whole configuration: the heap, and the operation in an evaluation context.
local py = require "pyrosome"
local sort, term, equation, context, syntax = py.sort, py.term, py.equation, py.context, py.syntax

return py.language "stlc.state" {
  extends = {
    require "stlc.contexts",
    require "data.unit",
    require "data.numbers",
    require "naturals.heaps",
  },
  -- These laws need a context put back together, so they join with no law that takes one apart.
  lint = { allow = { "get_eval", "set_eval" } },
  substitution = true,
  run = {
    start = "e : exp emp A |- config empty e",
    show = {
      { "h : heap, n : natural |- config h (ret (nv n)) : configuration emp nat", "{n}" },
      { "h : heap, v : val emp A |- config h (ret v)", "{v}" },
    },
  },

  term "e : exp G nat |- get e : exp G nat",
  term "l e : exp G nat |- set l e : exp G unit",

  context "get_at" "get E",
  context "set_left" "set E e",
  context "set_right" "set v E",

  sort "G : env, A : ty |- configuration G A",
  term [[
    h : heap,  e : exp G A
    ------------------------------
    config h e : configuration G A
  ]],

  equation "get_eval" [[
    h : heap,  l : natural,  E : ectx G nat A
    ------------------------------------------------------------------------------
    config h (plug E (get (ret (nv l)))) = config h (plug E (ret (nv (load h l))))
  ]],
  equation "set_eval" [[
    h : heap,  l n : natural,  E : ectx G unit A
    ------------------------------------------------------------------------------------------
    config h (plug E (set (ret (nv l)) (ret (nv n)))) = config (store h l n) (plug E (ret tt))
  ]],

  syntax { "get e", "!e", level = 90 },
  syntax { "set l e", "l := e", right = 30 },
}
