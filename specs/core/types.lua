-- The types of values. Each extension adds its own formers.
local py = require "pyrosome"

return py.language "core.types" { py.sort "ty" }
