-- Concrete syntax: `py.syntax`, `py.comment` and `py.stem`. Each becomes a note, which runtime/syntax/grammar.h
-- describes. The forms are read and compared there, when the language is complete.
local py = require "pyrosome"

local TIGHTEST = 100
local FIXITIES = { "left", "right", "level" }
local OPTIONS = { left = true, right = true, level = true, named = true }

local function read_level(declared, place)
  local fixity, level = "", ""
  for _, key in ipairs(FIXITIES) do
    local value = declared[key]
    if value ~= nil and fixity ~= "" then
      py.fail(place, "a form has only one of `left`, `right` and `level`")
    elseif value ~= nil and (math.type(value) ~= "integer" or value < 1 or value > TIGHTEST) then
      py.fail(py.field(key, place), "`%s` is a whole number from 1 to %d", key, TIGHTEST)
    elseif value ~= nil then
      fixity, level = key, tostring(value)
    end
  end
  return fixity, level
end

local SYNTAX_EXAMPLE = 'py.syntax { "add a b", "a + b", left = 60 }'

py.define.item("syntax", {
  takes = { "form: table" },
  example = SYNTAX_EXAMPLE,
  language = function(language, item)
    local pattern, form = item.form[1], item.form[2]
    if type(pattern) ~= "string" or type(form) ~= "string" or #item.form ~= 2 then
      py.fail(item.place, "py.syntax needs a former with its arguments, and then its form; write it like %s",
        SYNTAX_EXAMPLE)
    end
    local place = item.places.form[2]
    for key in pairs(item.form) do
      if key ~= 1 and key ~= 2 and not OPTIONS[key] then
        py.fail(py.field(tostring(key), place), "a form has no option `%s`; it has left, right, level and named", key)
      end
    end
    local fixity, level = read_level(item.form, place)
    local named = py.expect(item.form.named or "", "string", "`named`", place)
    local name = pattern:match "^%s*([^%s({]+)" or py.fail(item.places.form[1], "this must start with a former")
    language:when({ name }, item.places.form[1], function(former)
      if former.kind ~= "term" and former.kind ~= "sort" then
        py.fail(item.places.form[1], "`%s` is not a former, so it has no form", name)
      end
      language:note { topic = "syntax", words = { pattern, form, fixity, level, named }, rules = { former },
        place = place }
    end)
  end,
})

py.define.item("comment", {
  takes = { "marks: string" },
  example = 'py.comment "//", or py.comment "/* */"',
  language = function(language, item)
    local opening, closing = item.marks:match "^ *([^%s%c]+) *([^%s%c]*) *$"
    if not opening or opening:find "^[%w_'`@]" then
      py.fail(item.place, 'a comment has an opening mark and may have a closing one, like "//" or "/* */"')
    end
    language:note { topic = "syntax comment", words = { opening, closing }, place = item.place }
  end,
})

py.define.item("stem", {
  takes = { "former: string", "name: string" },
  example = 'py.stem "neg" "k"',
  language = function(language, item)
    language:when({ item.former }, item.places.former, function(former)
      language:note { topic = "syntax stem", words = { item.name }, rules = { former }, place = item.place }
    end)
  end,
})
