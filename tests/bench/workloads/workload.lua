-- Gives a language a translator that changes nothing, for its --normalize.
local py = require "pyrosome"

---@param name string
---@param program string the sort of its programs
---@param body table that of the language
return function(name, program, body)
  local language = py.language(name)(body)
  py.pipeline(name) { passes = { py.compiler(name) { from = language, to = language } }, program = program }
  return language
end
