-- The call-by-value substitution calculus: core.substitutions, with a type for each value and each variable.
-- So `hd : val (ext G)` becomes `hd : val (ext G A) A`. `pyrosome show` prints all the rules.
local py = require "pyrosome"
local substitutions = require "core.substitutions"

local typed = py.parameterization "typed" {
  from = substitutions,
  extends = { require "core.types" },
  parameter = "A : ty",
  formers = { "val G A", "ext G A" },
}

return typed(substitutions, "core.values")
