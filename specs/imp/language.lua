-- The whole source language of the imp pipeline.
local py = require "pyrosome"

return py.language "imp" {
  extends = { require "imp.loops", require "imp.state" },
}
