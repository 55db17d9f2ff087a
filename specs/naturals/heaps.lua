-- Finite maps from locations to numbers. A location that was never stored to holds 0.
local py = require "pyrosome"
local sort, term, equation = py.sort, py.term, py.equation

return py.language "naturals.heaps" {
  extends = { require "naturals.inequality" },
  -- The swap is its own inverse.
  lint = { allow = { "store_swap" } },

  sort "heap",
  term "empty : heap",
  term "h : heap, l n : natural |- store h l n : heap",
  term "h : heap, l : natural |- load h l : natural",

  equation "store_store" [[
    h : heap,  l m n : natural
    -------------------------------------
    store (store h l m) l n = store h l n
  ]],
  -- It is the locations that must differ. With `neq m n` instead, 0 = 1 would follow.
  equation "store_swap" [[
    h : heap,  k l m n : natural,  p : neq k l
    -------------------------------------------------
    store (store h k m) l n = store (store h l n) k m
  ]],

  equation "load_hit" [[
    h : heap,  l n : natural
    ------------------------
    load (store h l n) l = n
  ]],
  equation "load_miss" [[
    h : heap,  k l n : natural,  p : neq k l
    ----------------------------------------
    load (store h k n) l = load h l
  ]],
  equation "load_empty" "l : natural |- load empty l = zero",
}
