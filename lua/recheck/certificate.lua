-- Replays a certificate ("Certificates: Text" in docs/formats.md).
local refusal = require "recheck.refusal"
local begin_proof = require "recheck.proof"

local must = refusal.must
local certificate = {}

local HEADER = "pyrosome certificate 1"
local STEP_SIZES = { assume = 0, form = 1, sort = 1, cong = 2 }

---@class recheck.Verdict
---@field accepted boolean
---@field proved integer how many obligations, up to the first that is not
---@field steps integer
---@field line integer the last that was read
---@field reason string?

local Replay = {}
Replay.__index = Replay

function Replay:raw_line()
  self.line = self.line + 1
  local line, after = self.text:match("^([^\n]*)\n()", self.at)
  self.at = must(after, "the certificate is cut short")
  return line
end

function Replay:next_line()
  local line
  repeat line = self:raw_line() until not line:find "^#"
  local word, at = line:match "^([a-z]*)()"
  local numbers = {}
  while at <= #line do
    local digits, after = line:match("^ (%d+)()", at)
    must(digits and #digits <= 9, "the line is malformed")
    numbers[#numbers + 1], at = tonumber(digits), after
  end
  return word, numbers
end

function Replay:terms_from(numbers, first)
  local found = {}
  for i = first, #numbers do found[#found + 1] = must(self.terms[numbers[i]], "a term is not yet defined") end
  return found
end

function Replay:application(numbers)
  must(#numbers >= 1 and #numbers <= 256, "an application has a rule and at most 255 arguments")
  return self.theory.store:apply(numbers[1], self:terms_from(numbers, 2))
end

function Replay:follow(proof, word, numbers)
  if word == "var" and #numbers == 1 then
    table.insert(self.terms, self.theory.store:variable(numbers[1]))
  elseif word == "app" then
    table.insert(self.terms, self:application(numbers))
  elseif word == "axiom" then
    proof:axiom(self:application(numbers))
    self.steps = self.steps + 1
  else
    must(STEP_SIZES[word] == #numbers, "the line is no term and no step")
    proof[word](proof, table.unpack(self:terms_from(numbers, 1)))
    self.steps = self.steps + 1
  end
end

function Replay:prove(rule, compiler)
  local heading = compiler and ("case %d %d"):format(rule.serial, compiler.serial) or ("rule %d"):format(rule.serial)
  local word, numbers = self:next_line()
  must(word .. " " .. table.concat(numbers, " ") == heading, "`%s` belongs here, for %s", heading, rule.name)
  local proof = begin_proof(self.theory, rule, compiler)
  while true do
    word, numbers = self:next_line()
    if word == "qed" and #numbers == 0 then return proof:qed() end
    self:follow(proof, word, numbers)
  end
end

function Replay:run()
  local header = self:raw_line()
  must(header == HEADER, "`%s` is unknown: this checker reads only `%s`", header:sub(1, 60), HEADER)
  for _, obligation in ipairs(self.theory.obligations) do
    self:prove(obligation.rule, obligation.compiler)
    self.proved = self.proved + 1
  end
  local word, numbers = self:next_line()
  must(word == "end" and #numbers == 0 and self.at > #self.text, "the certificate does not end with `end`")
end

---Checks the obligations of the theory's last file.
---@param theory recheck.Theory
---@param text string
---@return recheck.Verdict
function certificate.check(theory, text)
  local replay = { theory = theory, text = text, at = 1, line = 0, terms = {}, proved = 0, steps = 0 }
  local _, reason = refusal.catch(Replay.run, setmetatable(replay, Replay))
  return { accepted = not reason, reason = reason, proved = replay.proved, steps = replay.steps, line = replay.line }
end

return certificate
