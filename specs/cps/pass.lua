-- The whole CPS pass. Its parts are proved already, so joining them owes nothing.
local py = require "pyrosome"

local parts = {}
for _, extension in ipairs(require "stlc.extensions") do
  parts[#parts + 1] = extension.cps
end

return py.compiler "cps" { extends = parts, from = require "stlc.language" }
