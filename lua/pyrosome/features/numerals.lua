-- `numerals = { "zero", "succ" }`: the note "numerals", with those two rules.
local py = require "pyrosome"

py.define.field("language", "numerals", function(language, value, place)
  local names = py.list(value, "string", "`numerals`", place)
  if #names ~= 2 then
    py.fail(place, '`numerals` names two formers, like { "zero", "succ" }')
  end
  language:when(names, place, function(zero, succ)
    if zero.kind ~= "term" or #zero.written ~= 0 then
      py.fail(py.locate(zero.name, place), "`%s` cannot be the numeral 0: that is a term former with no argument",
        zero.name)
    end
    local argument
    for _, premise in ipairs(succ.premises) do
      argument = premise.written and premise or argument
    end
    local sort = zero.sort.former
    if succ.kind ~= "term" or #succ.written ~= 1 or argument.sort.former ~= sort or succ.sort.former ~= sort then
      py.fail(py.locate(succ.name, place), "`%s` cannot be the successor: that takes one `%s` and gives another",
        succ.name, sort.name)
    end
    language:note { topic = "numerals", rules = { zero, succ }, place = place }
  end)
end)
