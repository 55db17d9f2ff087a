-- The whole of closure conversion. Its parts are proved already, so joining them owes nothing.
local py = require "pyrosome"

local parts = { require "cc.jumps" }
for _, extension in ipairs(require "stlc.extensions") do
  parts[#parts + 1] = extension.cc
end

return py.compiler "cc" { extends = parts }
