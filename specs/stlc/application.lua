-- An application evaluates the function, then the argument.
local py = require "pyrosome"
local context = py.context

return py.language "stlc.application" {
  extends = { require "stlc.contexts", require "stlc.functions" },

  context "app_left" "app E e",
  context "app_right" "app v E",
}
