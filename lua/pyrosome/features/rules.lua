-- The items that state rules, cases and written proofs.
local py = require "pyrosome"

local function add_rule(language, item)
  language:add { kind = item.item, name = item.name, text = item.place }
end

local NAMED = { "name: string", "text: string" }

py.define.item("sort", { takes = { "text: string" }, example = 'py.sort "n : nat |- vec n"', language = add_rule })
py.define.item("term", { takes = { "text: string" }, example = 'py.term "zero : nat"', language = add_rule })
py.define.item("equation", { takes = NAMED, example = 'py.equation "name" "a = b"', language = add_rule })
py.define.item("lemma", { takes = NAMED, example = 'py.lemma "name" "a = b"', language = add_rule })

py.define.item("case", {
  takes = { "text: string" },
  example = 'py.case "former a b => term"',
  compiler = function(compiler, item)
    compiler:add { text = item.place }
  end,
})

local function stones_of(item)
  py.list(item.stones, "string", "a proof's stepping stones", item.place)
  return item.places.stones
end

py.define.item("proof", {
  takes = { "name: string", "stones: table" },
  example = 'py.proof "name" { "term", ... }',
  language = function(language, item)
    language:when({ item.name }, item.place, function(lemma)
      language:prove(lemma, stones_of(item), item.place)
    end)
  end,
  compiler = function(compiler, item)
    compiler:prove(compiler.source:rule(item.name, item.place), stones_of(item), item.place)
  end,
})
