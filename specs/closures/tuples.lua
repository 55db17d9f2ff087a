-- Environments as nested pairs. The eta laws are what `id_emp` and `snoc_wkn_hd` become
-- when a context is a tuple.
local py = require "pyrosome"
local equation = py.equation

return py.language "closures.tuples" {
  extends = { require "data.unit", require "data.projections" },

  equation "unit_eta" [[
    v : val G unit
    --------------
    v = tt
  ]],
  equation "pair_eta" [[
    v : val G (prod A B)
    ------------------------
    pair (fst v) (snd v) = v
  ]],
}
