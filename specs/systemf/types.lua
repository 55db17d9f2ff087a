-- Type variables and type substitution: the one written calculus, under other names. Its values are the types.
local py = require "pyrosome"
local substitutions = require "core.substitutions"

local for_types = py.renaming "for_types" {
  from = substitutions,
  prefix = "ty_",
  names = { val = "ty", val_subst = "ty_subst", val_subst_id = "ty_subst_id", val_subst_cmp = "ty_subst_cmp" },
  metavariables = { G = "D", H = "E", K = "F", g = "d", v = "A" },
}

return for_types(substitutions, "systemf.types")
