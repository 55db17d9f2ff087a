-- The registry of what a declaration may hold, and the reading of a declaration's body.
--
-- A body has fields, applied first and in the order of their names, and then items, applied in their own order.
-- A list among the items stands for its entries, and a function is called with the open declaration.
local engine = require "pyrosome.engine"
local errors = require "pyrosome.errors"

---@alias py.Owner "language"|"compiler"|"pipeline"

---Holds each argument under the name that its definition gave it.
---@class py.Item
---@field item string the name of its definition
---@field place py.Place its last string, located, and so fit to be given as text; or else the line of the call
---@field places table<string, py.Place|py.Place[]> each argument that is a string, or a list with strings, located

---@class py.ItemDefinition
---@field takes string[] its arguments, one for each call, like "name: string", "stones: table" or "steps: integer"
---@field example string how it is written, for errors
---@field language? fun(language: py.Language, item: py.Item)
---@field compiler? fun(compiler: py.Compiler, item: py.Item)
---@field pipeline? fun(pipeline: py.Pipeline, item: py.Item)

local define = { library = {} }

local OWNERS = { "language", "compiler", "pipeline" }
local fields = { language = {}, compiler = {}, pipeline = {} }
local items = {}

local Item = {
  kind = "item",
  __call = function(item)
    errors.fail(item.place, "this py.%s is followed by one argument too many; write it like %s", item.item,
      items[item.item].example)
  end,
}
local Unfinished = {
  kind = "unfinished",
  __call = function(unfinished, ...)
    return unfinished.continue(...)
  end,
}

---Lets every language, compiler or pipeline have this field.
---@param owner py.Owner
---@param name string
---@param apply fun(declaration: py.Language|py.Compiler|py.Pipeline, value: any, place: py.Place)
function define.field(owner, name, apply)
  local known = fields[owner] or errors.fail(nil, "a field belongs to a language, a compiler or a pipeline")
  if known[errors.expect(name, "string", "a field's name")] then
    errors.fail(nil, "a %s already has the field `%s`", owner, name)
  end
  known[name] = errors.expect(apply, "function", "a field's definition")
end

local function export(name, value)
  if rawget(define.library, errors.expect(name, "string", "the name")) then
    errors.fail(nil, "the library already has `py.%s`", name)
  end
  define.library[name] = value
  return value
end

local function locate_all(list, near)
  local places = {}
  for i, entry in ipairs(list) do
    near = type(entry) == "string" and engine.locate(entry, near) or near
    places[i] = type(entry) == "string" and near
  end
  return places
end

-- A function of the first argument, which gives one of the second, and so on. Several may come in one call.
local function curry(name, takes, example, finish)
  local keys, kinds = {}, {}
  for i, argument in ipairs(takes) do
    keys[i], kinds[i] = argument:match "^(%w+): (%w+)$"
    if not keys[i] then
      errors.fail(nil, 'an argument is declared like "name: string", not "%s"', argument)
    end
  end
  local function take(at, earlier, value, ...)
    local item = { item = name, place = earlier.place, places = {} }
    for i = 1, at - 1 do
      item[keys[i]], item.places[keys[i]] = earlier[keys[i]], earlier.places[keys[i]]
    end
    if errors.kind(value) ~= kinds[at] and kinds[at] ~= "any" then
      errors.fail(item.place, "py.%s needs its %s here, but is given %s; write it like %s", name, keys[at],
        errors.describe(value), example)
    elseif type(value) == "string" then
      item.place = engine.locate(value, item.place)
      item.places[keys[at]] = item.place
    elseif type(value) == "table" and keys[at] ~= "body" then
      item.places[keys[at]] = locate_all(value, item.place)
    end
    item.place, item[keys[at]] = item.place or engine.here(), value
    if at == #keys then
      if ... ~= nil then
        errors.fail(item.place, "py.%s is given too many arguments; write it like %s", name, example)
      end
      return finish(item)
    elseif select("#", ...) > 0 then
      return take(at + 1, item, ...)
    end
    return setmetatable({
      place = item.place,
      complaint = function()
        return ("py.%s needs its %s and then its %s; write it like %s"):format(name, keys[at], keys[at + 1], example)
      end,
      continue = function(...)
        return take(at + 1, item, ...)
      end,
    }, Unfinished)
  end
  return function(...)
    return take(1, {}, ...)
  end
end

---Adds `py.NAME`, which makes an item.
---@param name string
---@param definition py.ItemDefinition
---@return function
function define.item(name, definition)
  errors.expect(definition, "table", "an item's definition")
  local takes = errors.list(definition.takes, "string", "`takes`")
  export(name, curry(name, takes, errors.expect(definition.example, "string", "`example`"), function(item)
    return setmetatable(item, Item)
  end))
  items[name] = definition
  return define.library[name]
end

---A function that is called like `py.language`: with a name, and then a table.
---@generic T
---@param what string what errors call it, after `py.`
---@param declare fun(name: string, body: table, place: py.Place): T
---@return fun(name: string): fun(body: table): T
function define.declaration(what, declare)
  return curry(what, { "name: string", "body: table" }, ('py.%s "name" { ... }'):format(what), function(call)
    return declare(call.name, call.body, call.place)
  end)
end

---Refuses a field that is neither defined nor among those that the declaration reads for itself.
---@param owner py.Owner
---@param body table
---@param own table<string, true>
---@param place py.Place
function define.check_fields(owner, body, own, place)
  for key in pairs(body) do
    if math.type(key) ~= "integer" and not own[key] and not fields[owner][key] then
      local names = errors.keys(own)
      table.move(errors.keys(fields[owner]), 1, #errors.keys(fields[owner]), #names + 1, names)
      local hint = errors.suggest(key, names)
      errors.fail(engine.field(tostring(key), place), "a %s has no field `%s`%s", owner, key,
        hint ~= "" and hint or "; its fields are " .. table.concat(names, ", "))
    end
  end
end

local function apply_item(owner, declaration, item)
  local definition = items[item.item]
  if definition[owner] then
    return definition[owner](declaration, item)
  end
  local homes = {}
  for _, home in ipairs(OWNERS) do
    homes[#homes + 1] = definition[home] and home or nil
  end
  errors.fail(item.place, "py.%s belongs in a %s, not in a %s", item.item, table.concat(homes, " or a "), owner)
end

local function apply_items(owner, declaration, list, nested)
  local count = 0
  for key, entry in pairs(list) do
    local kind = errors.kind(entry)
    if math.type(key) == "integer" then
      count = count + 1
      if key ~= count then
        errors.fail(declaration.place, "item %d of %s is nil; is a name misspelt?", count, declaration.name)
      elseif kind == "item" then
        apply_item(owner, declaration, entry)
      elseif kind == "function" then
        entry(declaration)
      elseif kind == "table" then
        apply_items(owner, declaration, entry, true)
      elseif kind == "string" then
        errors.fail(engine.locate(entry, declaration.place), "this text needs %s before it, to say what it is",
          owner == "compiler" and "py.case" or "a word such as py.term")
      else
        errors.fail(declaration.place, "item %d of %s is %s%s", count, declaration.name, errors.describe(entry),
          kind == owner and "; to build on it, list it in `extends`" or ", which a " .. owner .. " cannot hold")
      end
    elseif nested then
      errors.fail(engine.field(tostring(key), declaration.place), "a list of items cannot have the field `%s`", key)
    end
  end
end

---@param owner py.Owner
---@param declaration py.Language|py.Compiler|py.Pipeline
---@param body table
function define.apply(owner, declaration, body)
  for key, value in pairs(body) do
    if fields[owner][key] then
      fields[owner][key](declaration, value, engine.field(key, declaration.place))
    end
  end
  apply_items(owner, declaration, body, false)
end

return define
