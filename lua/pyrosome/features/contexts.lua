-- Evaluation contexts: the field `evaluation`, and `py.context "app_right" "app v E"`. The field leaves a note:
--   "evaluation"  rules { sort of evaluation contexts, plug, the former of values if there is one }
local py = require "pyrosome"

local EXAMPLE = '{ sort = "ectx", plug = "plug", value = "ret" }'

local function written_premises(former)
  local by_name, list = {}, {}
  for _, premise in ipairs(former.premises) do
    by_name[premise.name] = premise
  end
  for i, name in ipairs(former.written) do
    list[i] = by_name[name]
  end
  return list
end

-- The premises of `plug` that are the context and what fills its hole.
local function plug_operands(sort, plug)
  local first, second, third = table.unpack(written_premises(plug))
  if second and not third and (first.sort.former == sort) ~= (second.sort.former == sort) then
    return table.unpack(first.sort.former == sort and { first, second } or { second, first })
  end
end

local function declare_evaluation(language, evaluation, place)
  for key in pairs(evaluation) do
    if key ~= "sort" and key ~= "plug" and key ~= "value" then
      py.fail(py.field(tostring(key), place), "`evaluation` has no part `%s`; write it like %s", key, EXAMPLE)
    end
  end
  if not (evaluation.sort and evaluation.plug) then
    py.fail(place, "`evaluation` needs `sort` and `plug`; write it like %s", EXAMPLE)
  end
  language:when({ evaluation.sort, evaluation.plug, evaluation.value }, place, function(sort, plug, value)
    language:rule(sort.name, place, "sort")
    if not plug_operands(sort, language:rule(plug.name, place, "term")) then
      py.fail(py.locate(plug.name, py.field("plug", place)),
        "`%s` cannot be `plug`, whose written arguments are one `%s` and what fills its hole", plug.name, sort.name)
    elseif value and #language:rule(value.name, place, "term").written ~= 1 then
      py.fail(py.locate(value.name, place), "`%s` cannot be `value`, which has one written argument", value.name)
    end
    language:note { topic = "evaluation", rules = { sort, plug, value }, place = place }
  end)
end

py.define.field("language", "evaluation", function(language, value, place)
  local several = py.kind(py.expect(value, "table", "`evaluation`", place)[1]) == "table"
  for _, evaluation in ipairs(several and py.list(value, "table", "`evaluation`", place) or { value }) do
    declare_evaluation(language, evaluation, place)
  end
end)

-- The latest first.
local function evaluations_of(language)
  local list = {}
  for _, note in ipairs(language:all_notes "evaluation") do
    local context, filler = plug_operands(note.rules[1], note.rules[2])
    table.insert(list, 1, { plug = note.rules[2], value = note.rules[3], context = context, filler = filler })
  end
  return list
end

local function read_words(item)
  local words, seen = {}, {}
  for first, name, after in item.text:gmatch "()(%S+)()" do
    local word = { name = name, place = py.within(item.place, first, after - 1) }
    if name:find "[^%w_'\128-\255]" or #words > 0 and name:find "^_?%d*$" then
      py.fail(word.place, 'a context is a former and a name for each argument, like "app v E"')
    elseif seen[name] then
      py.fail(word.place, "two arguments of this context are named `%s`", name)
    end
    seen[name] = #words > 0
    word.part = name:find "^E" and "hole" or name:find "^v" and "value" or "any"
    words[#words + 1] = word
  end
  return table.remove(words, 1) or py.fail(item.place, 'a context is written like "app v E"'), words
end

-- The former that the text is about, and its words by the names of that former's premises.
local function read_frame(language, item)
  local head, words = read_words(item)
  local former = language:find(head.name)
  if not former or former.kind ~= "term" then
    local names = {}
    for _, rule in ipairs(language:all_rules()) do
      names[#names + 1] = rule.kind == "term" and rule.name or nil
    end
    py.fail(head.place, "%s has no term former `%s` before this context%s", language.name, head.name,
      py.suggest(head.name, names))
  elseif #words ~= #former.written then
    py.fail(item.place, "`%s` takes %d argument%s, but this context gives it %d", former.name, #former.written,
      #former.written == 1 and "" or "s", #words)
  end
  local frame = { former = former, words = words, word_for = {}, evaluations = evaluations_of(language) }
  for i, word in ipairs(words) do
    if word.part == "hole" and frame.hole then
      py.fail(word.place, "a context has one hole, but `%s` and `%s` both start with E", frame.hole.name, word.name)
    end
    frame.word_for[former.written[i]], frame.hole = word, word.part == "hole" and word or frame.hole
  end
  if not frame.hole then
    py.fail(item.place, "this context has no hole: start the name of one argument with E")
  elseif #frame.evaluations == 0 then
    py.fail(item.place, "py.context needs `evaluation = %s` in %s or what it extends, and those rules before it",
      EXAMPLE, language.name)
  end
  return frame
end

-- The written names are the user's, so an inferred argument gives way to them.
local function declare_inferred(frame, name, sort)
  local function taken()
    for _, word in ipairs(frame.words) do
      if word.name == name then
        return true
      end
    end
  end
  while taken() or frame.scope.sorts[name] do
    name = name .. "'"
  end
  return frame.scope:declare(name, sort)
end

-- Applies the former at this sort. Its premise `own` gets the word's name; others that the sort leaves open are new.
local function open_up(frame, former, sort, own, word, filler)
  local values = py.match(former.sort, sort, {})
  for _, premise in ipairs(former.premises) do
    local premise_sort = py.instantiate(premise.sort, values)
    if premise == own then
      values[premise.name] = frame.scope:declare(word.name, premise_sort)
    elseif premise == filler then
      frame.filler = { premise = premise, sort = premise_sort }
    elseif not values[premise.name] then
      values[premise.name] = declare_inferred(frame, premise.name, premise_sort)
    end
  end
  return values
end

local function value_argument(frame, word, sort)
  for _, evaluation in ipairs(frame.evaluations) do
    local value = evaluation.value
    local operand = value and written_premises(value)[1]
    if value and value.sort.former == sort.former then
      return py.generic(value, open_up(frame, value, sort, operand, word))
    elseif value and operand.sort.former == sort.former then
      return frame.scope:declare(word.name, sort)
    end
  end
  py.fail(word.place, "`%s` starts with v, so it is a value, but `evaluation` names no `value` that gives a `%s`",
    word.name, sort.former.name)
end

-- The evaluation whose `plug` gives this sort, from a filler of that one if there is one.
local function evaluation_for(frame, sort, filler)
  for _, evaluation in ipairs(frame.evaluations) do
    local takes_filler = not filler or evaluation.filler.sort.former == filler.former
    if evaluation.plug.sort.former == sort.former and takes_filler then
      return evaluation
    end
  end
end

-- Declares the frame's premises, and gives what each argument of the former becomes, but for the hole.
local function declare_arguments(frame)
  local images = {}
  for _, premise in ipairs(frame.former.premises) do
    local word, sort = frame.word_for[premise.name], py.instantiate(premise.sort, images)
    if frame.replaced and py.mentions(premise.sort, { [frame.replaced] = true }) then
      py.fail(frame.hole.place, "the hole cannot be here, as the sort of `%s` depends on it", premise.name)
    elseif not word then
      images[premise.name] = declare_inferred(frame, premise.name, sort)
    elseif word.part == "hole" then
      frame.inner = evaluation_for(frame, sort)
        or py.fail(word.place, "the hole cannot be here: this argument is a `%s`, and no `plug` gives one",
          sort.former.name)
      frame.plugged = open_up(frame, frame.inner.plug, sort, frame.inner.context, word, frame.inner.filler)
      frame.replaced = premise.name
    else
      images[premise.name] = word.part == "value" and value_argument(frame, word, sort)
        or frame.scope:declare(word.name, sort)
    end
  end
  return images
end

-- The evaluation that the frame belongs to, and the arguments of its `plug` that the sorts decide.
local function outer_plug(frame, images)
  local former, filler = frame.former, frame.filler.sort
  if py.mentions(former.sort, { [frame.replaced] = true }) then
    py.fail(frame.hole.place, "the hole cannot be here, as the sort of `%s` depends on it", former.name)
  end
  local sort = py.instantiate(former.sort, images)
  local outer = evaluation_for(frame, sort, filler)
    or py.fail(frame.hole.place, "`%s` gives a `%s`, and no `plug` gives one from a `%s`", former.name,
      sort.former.name, filler.former.name)
  local values = py.match(outer.filler.sort, filler, py.match(outer.plug.sort, sort, {}))
  if not py.same(py.instantiate(outer.filler.sort, values), filler) then
    py.fail(frame.hole.place, "the hole cannot be here, as this argument of `%s` is not in the context of the whole",
      former.name)
  end
  return outer, values, sort
end

local function add_context(language, item)
  local frame = read_frame(language, item)
  frame.scope = py.scope()
  local images = declare_arguments(frame)
  local outer, values, sort = outer_plug(frame, images)
  local written = {}
  for i, word in ipairs(frame.words) do
    written[i] = word.name
  end
  local former = language:add {
    kind = "term",
    name = item.name,
    premises = frame.scope.premises,
    written = written,
    sort = py.instantiate(outer.context.sort, values),
    place = item.place,
    generator = "context",
  }
  local filler = frame.scope:declare(frame.filler.premise.name, frame.filler.sort)
  values[outer.context.name], values[outer.filler.name] = py.generic(former), filler
  frame.plugged[frame.filler.premise.name] = filler
  images[frame.replaced] = py.generic(frame.inner.plug, frame.plugged)
  language:add {
    kind = "equation",
    name = outer.plug.name .. "/" .. item.name,
    premises = frame.scope.premises,
    left = py.generic(outer.plug, values),
    right = py.generic(frame.former, images),
    sort = sort,
    place = item.place,
    generator = "context",
  }
end

py.define.item("context", {
  takes = { "name: string", "text: string" },
  example = 'py.context "app_right" "app v E"',
  language = function(language, item)
    if not item.name:find "^[%w_'\128-\255]+$" or item.name:find "^_?%d*$" then
      py.fail(item.places.name, "a context's name is that of a former, so it is made of letters, digits, `_` and `'`")
    end
    add_context(language, item)
  end,
})
