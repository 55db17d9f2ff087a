-- `lint = { allow = { ... } }`: rules about which `pyrosome lint` gives no warning. It becomes the note "lint allow".
local py = require "pyrosome"

py.define.field("language", "lint", function(language, value, place)
  for key in pairs(py.expect(value, "table", "`lint`", place)) do
    if key ~= "allow" then py.fail(place, '`lint` has one list, like { allow = { "name" } }') end
  end
  language:when(py.list(value.allow, "string", "`lint.allow`", place), place, function(...)
    language:note { topic = "lint allow", rules = { ... }, place = place }
  end)
end)
