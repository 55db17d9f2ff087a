-- Reads the text of a tables file ("Tables: Text" in docs/formats.md).
local must = require("recheck.refusal").must

local text = {}

---@class recheck.File
---@field symbol string
---@field name string
---@field imports { symbol: string, digest: integer }[]
---@field names string[]
---@field words integer[]

local HEADER = "// pyrosome tables 1"
local KINDS = {}
for word, kind in ipairs {
  "USE_LANGUAGE", "USE_RULE", "USE_COMPILER", "VARIABLE", "APPLY", "LANGUAGE", "SORT", "TERM", "EQUATION", "LEMMA",
  "COMPILER", "CASE", "CLOSE", "PIPELINE",
} do KINDS["ROW_" .. kind] = word - 1 end

local function tokens_of(source)
  local tokens = {}
  for line in source:gmatch "[^\n]+" do
    local literal, rest = line:match '^ *("[^"]*")(.*)$'
    local code, comment = (rest or line):match "^([^/]*)(.*)$"
    must(comment == "" or comment:find "^//[^%c\\]*$" and not comment:find "%?%?", "a comment is not plain text")
    tokens[#tokens + 1] = literal
    for word, mark in code:gmatch " *([%w_]*)([^%w_ ]?)" do
      if word ~= "" then tokens[#tokens + 1] = word end
      if mark ~= "" then tokens[#tokens + 1] = mark end
    end
  end
  return tokens
end

local Reader = {}
Reader.__index = Reader

function Reader:take(pattern, what)
  self.at = self.at + 1
  local token = self.tokens[self.at] or "the end"
  return must(token:match(pattern), "%s stands where %s belongs", token, what)
end

-- Passes over these tokens, if they come next.
function Reader:skip(code)
  local tokens = tokens_of(code)
  for i, token in ipairs(tokens) do
    if self.tokens[self.at + i] ~= token then return false end
  end
  self.at = self.at + #tokens
  return true
end

function Reader:expect(format, ...)
  local code = format:format(...)
  must(self:skip(code), "`%s` is missing", code)
end

function Reader:symbol() return self:take("^pyrosome_tables_[%w_]*$", "a symbol") end

function Reader:string()
  local body = self:take('^"([ -~]*)"$', "a string")
  must(not body:gsub("\\[0-3][0-7][0-7]", "x"):find "[\\?]" and not body:find "\\000", "a string is malformed")
  return (body:gsub("\\(...)", function(octal) return string.char(tonumber(octal, 8)) end))
end

function Reader:word()
  local token = self:take("^[%w_]+$", "a word")
  local number = (token == "0" or token:find "^[1-9]%d*$") and tonumber(token)
  return must(KINDS[token] or number and number < 1 << 32 and number, "%s is no word", token)
end

function Reader:other_word()
  return (self.tokens[self.at + 1] or ""):find "^ROW_" and self:take("^[%u_]+$", "a word") or self:word()
end

function Reader:import()
  self:expect "{&"
  local symbol = self:symbol()
  self:expect ","
  local digest = tonumber(self:take("^(0x" .. ("[%da-f]"):rep(16) .. ")u$", "a digest"))
  self:expect "}"
  return { symbol = symbol, digest = digest }
end

function Reader:array(declaration, read_item)
  local items = {}
  self:expect("static const %s[] = {", declaration)
  while not (self.tokens[self.at + 1] == "0" and self.tokens[self.at + 2] == "}") do
    items[#items + 1] = read_item(self)
    self:take("^,$", "a comma")
  end
  self:expect "0};"
  return items
end

local function read_imports(reader)
  local imports = {}
  while reader:skip "extern const Tables" do
    reader:symbol()
    reader:expect ";"
  end
  reader:expect "static const Import"
  local symbol = must(reader:symbol():match "^(.*)_imports$", "the imports are missing")
  reader:expect "[] = {"
  while not reader:skip "{0, 0}};" do
    imports[#imports + 1] = reader:import()
    reader:expect ","
  end
  return symbol, imports
end

---@param source string
---@return recheck.File
function text.read(source)
  local first_line, rest = source:match "^([^\n]*)(.*)$"
  must(first_line == HEADER, "`%s` is unknown: this checker reads only `%s`", first_line:sub(1, 60), HEADER)
  local before, after = rest:match '^(.-)\n#include "theory/annotations.h"\n(.*)$'
  must(before and #tokens_of(before) == 0, "the #include is missing, or is not first")
  local reader = setmetatable({ tokens = tokens_of(after), at = 0 }, Reader)
  local symbol, imports = read_imports(reader)
  local names = reader:array("char *const " .. symbol .. "_names", Reader.string)
  local words = reader:array("uint32_t " .. symbol .. "_rows", Reader.word)
  local other_names = reader:array("char *const " .. symbol .. "_other_names", Reader.string)
  local other_words = reader:array("uint32_t " .. symbol .. "_other_rows", Reader.other_word)
  reader:expect("INTERNAL const Tables %s = {1,", symbol)
  local name = reader:string()
  reader:expect(", %s_imports, %d,", symbol, #imports)
  reader:expect("{%s_rows, %d, %s_names, %d},", symbol, #words, symbol, #names)
  reader:expect("{%s_other_rows, %d, %s_other_names, %d}};", symbol, #other_words, symbol, #other_names)
  must(reader.at == #reader.tokens, "something follows the tables")
  return { symbol = symbol, name = name, imports = imports, names = names, words = words }
end

---@param file recheck.File
---@return integer
function text.digest(file)
  local digest = 1
  local function add(word)
    digest = (digest ~ word) * 0x9E3779B97F4A7C15
    digest = digest ~ (digest >> 32)
  end
  for _, import in ipairs(file.imports) do add(import.digest) end
  for _, word in ipairs(file.words) do add(word) end
  for _, name in ipairs(file.names) do
    for at = 1, #name + 1 do add(name:byte(at) or 0) end
  end
  return digest
end

return text
