-- The whole source language of the stlc pipeline.
local py = require "pyrosome"

local parts = {}
for _, extension in ipairs(require "stlc.extensions") do
  parts[#parts + 1] = extension.language
end

return py.language "stlc" { extends = parts }
