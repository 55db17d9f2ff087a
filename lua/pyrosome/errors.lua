-- Checks on what a spec hands to the library, and the wording of its mistakes.
local engine = require "pyrosome.engine"

local errors = {}

---Ends the run with an error. No pcall catches it, as a declaration may be half made.
---@param place py.Place?
---@param format string as for string.format
function errors.fail(place, format, ...)
  engine.fail(place or engine.here(), format:format(...))
end

---Like `type`, but knows "language", "compiler", "pipeline", "rule", "phrase", "item", "place" and "integer".
---@return string
function errors.kind(value)
  local kind = type(value)
  if kind == "table" then
    local meta = getmetatable(value)
    return meta and meta.kind or kind
  end
  return kind == "userdata" and engine.kind(value) or kind == "number" and math.type(value) == "integer" and "integer"
    or kind
end

local function with_article(noun)
  return (noun:find "^[aeiou]" and "an " or "a ") .. noun
end

---The value, as an error should call it.
---@return string
function errors.describe(value)
  local kind = errors.kind(value)
  if kind == "nil" or kind == "boolean" or kind == "integer" or kind == "number" then
    return tostring(value)
  elseif kind == "string" then
    return #value <= 40 and not value:find "\n" and ('the string "%s"'):format(value) or "a string"
  elseif kind == "language" or kind == "compiler" or kind == "pipeline" or kind == "rule" then
    return ("the %s %s"):format(kind, value.name)
  elseif kind == "item" then
    return "a py." .. value.item
  elseif kind == "unfinished" then
    errors.fail(value.place, "%s", value.complaint())
  end
  return with_article(kind)
end

---@generic T
---@param value T
---@param kind string as `py.kind` names it
---@param what string the value's part, such as "`extends`"
---@param place py.Place?
---@return T
function errors.expect(value, kind, what, place)
  if errors.kind(value) ~= kind then
    local hint = value == true and "; does the file that it requires end with `return`?" or ""
    errors.fail(place, "%s must be %s, but it is %s%s", what, with_article(kind), errors.describe(value), hint)
  end
  return value
end

---A copy of a list whose entries all have this kind. One such value alone is a list of one.
---@param kind string? any, if nil
---@param what string
---@param place py.Place?
---@return any[]
function errors.list(value, kind, what, place)
  if kind and errors.kind(value) ~= "table" then
    return { errors.expect(value, kind, what, place) }
  end
  local list = {}
  for key, entry in pairs(errors.expect(value, "table", what, place)) do
    if math.type(key) ~= "integer" then
      errors.fail(place, "%s must be a list, but it is a table with the field `%s`", what, key)
    elseif key ~= #list + 1 then
      errors.fail(place, "entry %d of %s is nil; is a name misspelt?", #list + 1, what)
    elseif kind and errors.kind(entry) ~= kind then
      errors.expect(entry, kind, ("entry %d of %s"):format(key, what), place)
    end
    list[key] = entry
  end
  return list
end

---@param map table<string, any>
---@return string[] in order
function errors.keys(map)
  local keys = {}
  for key in pairs(map) do
    keys[#keys + 1] = key
  end
  return keys
end

-- How many letters must be added, dropped, changed or swapped.
local function distance(a, b)
  local older, old = {}, {}
  for j = 0, #b do
    old[j] = j
  end
  for i = 1, #a do
    local row = { [0] = i }
    for j = 1, #b do
      row[j] = math.min(old[j] + 1, row[j - 1] + 1, old[j - 1] + (a:byte(i) == b:byte(j) and 0 or 1))
      if i > 1 and j > 1 and a:byte(i) == b:byte(j - 1) and a:byte(i - 1) == b:byte(j) then
        row[j] = math.min(row[j], older[j - 2] + 1)
      end
    end
    older, old = old, row
  end
  return old[#b]
end

---"; did you mean `x`?" for the closest of the names, or "" if none is close.
---@param name any
---@param names string[]
---@return string
function errors.suggest(name, names)
  if type(name) ~= "string" or #name > 64 then
    return ""
  end
  local best, least = nil, (#name + 2) // 3 + 1
  for _, other in ipairs(names) do
    local apart = math.abs(#other - #name) < least and distance(name:lower(), other:lower()) or least
    if apart < least and apart < #name then
      best, least = other, apart
    end
  end
  return best and ("; did you mean `%s`?"):format(best) or ""
end

return errors
