-- Terms ("Terms" in docs/formats.md). Those that are written alike are one Lua table.
local terms = {}

---@class recheck.Term
---@field [integer] recheck.Term its arguments
---@field id integer
---@field rule integer? the serial number at the head of an application
---@field variable integer? the number of a metavariable
---@field highest integer the highest metavariable inside, or -1
---@field order recheck.Term[]? its subterms, once they have been listed

---@class recheck.Store
---@field private known table<string, recheck.Term>
---@field private count integer
local Store = {}
Store.__index = Store

---@return recheck.Store
function terms.new_store() return setmetatable({ known = {}, count = 0 }, Store) end

function Store:keep(key, term)
  self.count = self.count + 1
  term.id, self.known[key] = self.count, term
  return term
end

---@param number integer
---@return recheck.Term
function Store:variable(number)
  return self.known["?" .. number] or self:keep("?" .. number, { variable = number, highest = number })
end

---@param rule integer
---@param args recheck.Term[] which becomes the term, if that is new
---@return recheck.Term
function Store:apply(rule, args)
  local ids, highest = { rule }, -1
  for i, arg in ipairs(args) do
    ids[i + 1] = arg.id
    if arg.highest > highest then highest = arg.highest end
  end
  local key = table.concat(ids, " ")
  if self.known[key] then return self.known[key] end
  args.rule, args.highest = rule, highest
  return self:keep(key, args)
end

-- Each distinct subterm, after its arguments.
local function subterms(root)
  if root.order then return root.order end
  local order, progress, path = {}, { [root] = 0 }, { root }
  while #path > 0 do
    local term = path[#path]
    progress[term] = progress[term] + 1
    local arg = term[progress[term]]
    if not arg then
      order[#order + 1] = table.remove(path)
    elseif not progress[arg] then
      progress[arg], path[#path + 1] = 0, arg
    end
  end
  root.order = order
  return order
end

---Rebuilds a term from its leaves up.
---@param root recheck.Term
---@param image_of fun(term: recheck.Term, images: recheck.Term[]): recheck.Term
---@return recheck.Term
function terms.map(root, image_of)
  local images = {}
  for _, term in ipairs(subterms(root)) do
    local args = {}
    for i, arg in ipairs(term) do args[i] = images[arg] end
    images[term] = image_of(term, args)
  end
  return images[root]
end

---`pattern[args]`, where metavariable 0 is args[1].
---@param pattern recheck.Term
---@param args recheck.Term[]
---@return recheck.Term
function Store:substitute(pattern, args)
  if pattern.highest < 0 then return pattern end
  return terms.map(pattern, function(term, images)
    return term.variable and args[term.variable + 1] or self:apply(term.rule, images)
  end)
end

return terms
