-- Function eta. It is optional, and no part of the stlc pipeline.
local py = require "pyrosome"
local equation = py.equation

return py.language "stlc.eta" {
  extends = { require "stlc.functions" },

  equation "lambda_eta" [[
    v : val G (arrow A B)
    -------------------------------------
    lambda A (x. app (ret v) (ret x)) = v
  ]],
}
