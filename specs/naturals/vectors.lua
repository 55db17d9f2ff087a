-- Vectors of known length. append_cons is well sorted only because of plus_succ.
local py = require "pyrosome"
local sort, term, equation = py.sort, py.term, py.equation

return py.language "naturals.vectors" {
  extends = { require "naturals.addition" },

  sort "n : natural |- vec n",
  term "nil : vec 0",
  term [[
    i n : natural,  v : vec n
    -------------------------
    cons i v : vec (succ n)
  ]],
  term [[
    m n : natural,  v : vec m,  w : vec n
    -------------------------------------
    append v w : vec (plus m n)
  ]],

  equation "append_nil" [[
    n : natural,  v : vec n
    ------------------------
    append nil v = v : vec n
  ]],
  equation "append_cons" [[
    i m n : natural,  v : vec m,  w : vec n
    -----------------------------------------------------------------
    append (cons i v) w = cons i (append v w) : vec (plus (succ m) n)
  ]],
}
