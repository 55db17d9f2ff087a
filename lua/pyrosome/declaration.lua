-- What languages, compilers and pipelines have in common: they are open while their body is read, and may have
-- notes and written proofs.
local engine = require "pyrosome.engine"
local errors = require "pyrosome.errors"
local terms = require "pyrosome.terms"

---A fact that the kernel has no use for. Its topic says who reads it, and what its lists mean.
---@class py.Note
---@field topic string
---@field words string[]?
---@field rules py.Rule[]?
---@field phrases (py.Phrase|py.Text)[]? all are elaborated phrases once the note is made
---@field place py.Place?

---Text in the notation: a string, or the place that `py.locate` gave for one.
---@alias py.Text string|py.Place

---@class py.Proof
---@field rule py.Rule
---@field stones py.Term[] over the rule's metavariables
---@field place py.Place

local declaration = {}

---@param object py.Language|py.Compiler|py.Pipeline
function declaration.require_open(object)
  if not object.pending then
    errors.fail(nil, "%s is complete and cannot be changed; extend it instead", errors.describe(object))
  end
end

---Calls the function after the last item.
---@param object py.Language|py.Compiler|py.Pipeline
---@param hook fun()
function declaration.at_end(object, hook)
  declaration.require_open(object)
  table.insert(object.pending.at_end, hook)
end

---@param object py.Language|py.Compiler|py.Pipeline
function declaration.run_end_hooks(object)
  for _, hook in ipairs(object.pending.at_end) do
    hook()
  end
end

---@param objects { id: integer }[]
---@return integer[]
function declaration.ids(objects)
  local ids = {}
  for i, object in ipairs(objects) do
    ids[i] = object.id
  end
  return ids
end

---Locates a string, and leaves a place or data as it is.
---@param near py.Place?
function declaration.located(text, near)
  return type(text) == "string" and engine.locate(text, near) or text
end

---@param object py.Language|py.Pipeline
---@param note py.Note
---@param language py.Language where its phrases are read
---@return py.Note
---@return integer? id
function declaration.add_note(object, note, language)
  declaration.require_open(object)
  local place = errors.expect(note, "table", "a note").place or object.place
  local kept = {
    topic = errors.expect(note.topic, "string", "a note's topic", place),
    words = errors.list(note.words or {}, "string", "a note's words", place),
    rules = errors.list(note.rules or {}, "rule", "a note's rules", place),
    phrases = errors.list(note.phrases or {}, nil, "a note's phrases", place),
    place = place,
  }
  local handles = {}
  for i, phrase in ipairs(kept.phrases) do
    kept.phrases[i] = errors.kind(phrase) == "phrase" and phrase or language:phrase(phrase, place)
    handles[i] = kept.phrases[i].handle
  end
  table.insert(object.notes, kept)
  return kept, engine.add_note(kept.topic, kept.words, declaration.ids(kept.rules), handles, place)
end

---@param object py.Language|py.Compiler
---@param compiler integer? its id, if it is one
---@param rule py.Rule
---@param stones (py.Text|py.Term)[] a string is text
---@param place py.Place
function declaration.add_proof(object, compiler, rule, stones, place)
  if object.proofs[rule] then
    errors.fail(place, "`%s` already has a proof (%s)", rule.name, object.proofs[rule].place)
  end
  stones = errors.list(stones, nil, "a proof's stepping stones", place)
  for i, stone in ipairs(stones) do
    stones[i] = declaration.located(stone, place)
  end
  for i, handle in ipairs(engine.add_proof(compiler, rule.id, stones, place)) do
    stones[i] = terms.phrase(handle).left
  end
  object.proofs[rule] = { rule = rule, stones = stones, place = place }
end

return declaration
