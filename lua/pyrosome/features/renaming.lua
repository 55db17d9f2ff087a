-- `py.renaming`: a function that copies a language or a compiler with other names for some of its rules.
local py = require "pyrosome"
local copier = require "pyrosome.copier"

local FIELDS = { "from", "names", "prefix", "metavariables" }

local function is_name(text)
  return text:find "^[%w_'\128-\255]+$" and not text:find "^_?%d*$"
end

local function read_names(body, field, place)
  place = py.field(field, place)
  local names = py.expect(body[field] or {}, "table", "`" .. field .. "`", place)
  for old, new in pairs(names) do
    if type(old) ~= "string" or type(new) ~= "string" then
      py.fail(place, '`%s` gives each old name its new one, like { old = "new" }', field)
    elseif field == "metavariables" and not is_name(new) then
      py.fail(py.locate(new, place), "`%s` cannot be the name of a metavariable", new)
    end
  end
  return names, place
end

-- A generated equation is named after its formers, as in `plug/app_left`, and so follows them.
local function new_name(self, rule)
  if self.names[rule] or not rule.generator then
    return self.names[rule] or rule.name
  end
  return (rule.name:gsub("[^/]+", function(part)
    return self.names[rule.language:find(part) or false]
  end))
end

local function variables_of(self, phrase)
  local scope, variables = py.scope(), {}
  for _, premise in ipairs(phrase.premises) do
    local keeps_name = py.kind(phrase) ~= "rule" or not self.names[phrase]
    variables[premise.name] = scope:declare(not keeps_name and self.variables[premise.name] or premise.name, true)
  end
  return variables
end

local function rename(self, term, variables)
  return term and py.rebuild(term, function(old, arguments)
    if not arguments then
      return variables[old]
    end
    arguments.former = self.images[old.former] or old.former
    return arguments
  end)
end

local function rename_phrase(self, phrase)
  local variables = variables_of(self, phrase)
  local copy = { premises = {}, written = phrase.written and {} }
  for i, premise in ipairs(phrase.premises) do
    copy.premises[i] = { name = variables[premise.name], sort = rename(self, premise.sort, variables) }
  end
  for i, name in ipairs(phrase.written or {}) do
    copy.written[i] = variables[name]
  end
  for _, part in ipairs { "left", "right", "sort" } do
    copy[part] = rename(self, phrase[part], variables)
  end
  copy.name = py.kind(phrase) == "rule" and new_name(self, phrase) or nil
  return copy
end

local function rename_term(self, term, rule)
  return rename(self, term, variables_of(self, rule))
end

-- The pattern of a form may name inferred arguments.
local function rename_form(self, words, former)
  local variables = variables_of(self, former)
  local pattern = words[1]:gsub("{%s*([^%s:]+)%s*:=", function(name)
    return "{" .. variables[name] .. " :="
  end)
  return { pattern, table.unpack(words, 2) }
end

---@type fun(name: string): fun(body: table): py.Copying
py.renaming = py.define.declaration("renaming", function(name, body, place)
  local from = copier.read_fields("renaming", body, FIELDS, place)
  local names, roots = {}, {}
  local function call(rule, new, at)
    if (rule.kind == "sort" or rule.kind == "term") and not is_name(new) then
      py.fail(at, "`%s` cannot be renamed `%s`: a former's name is letters, digits, `_` and `'`", rule.name, new)
    end
    names[rule] = new
    roots[#roots + 1] = roots[#roots] ~= rule.language and rule.language or nil
  end
  if body.prefix ~= nil then
    local at = py.field("prefix", place)
    local prefix = py.expect(body.prefix, "string", "`prefix`", at)
    for _, language in ipairs(from) do
      for _, rule in ipairs(language:all_rules()) do
        call(rule, prefix .. rule.name, at)
      end
    end
  end
  local chosen, at = read_names(body, "names", place)
  for old, new in pairs(chosen) do
    for _, rule in ipairs(copier.rules_named(from, old, py.field(old, at))) do
      call(rule, new, py.locate(new, at))
    end
  end
  if #roots == 0 then
    py.fail(place, "%s renames nothing: give it `names` or `prefix`", name)
  end
  return copier.new {
    name = name,
    generator = "renaming",
    roots = roots,
    bases = {},
    phrase = rename_phrase,
    term = rename_term,
    form = rename_form,
    names = names,
    variables = read_names(body, "metavariables", place),
  }
end)
