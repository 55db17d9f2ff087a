-- Gives any language or compiler built on core.values a context D of type variables. `val G A` becomes
-- `val D G A`, and gains the action `val_ty_subst`, with an equation for each former.
local py = require "pyrosome"

return py.parameterization "polymorphic" {
  from = require "core.values",
  extends = { require "systemf.types" },
  parameter = "D : ty_env",
  formers = { "env", "ty" },
  substitution = "_ty_subst",
}
