-- usage: lua5.4 extensions.lua FOLDER COUNT side|chain
-- Writes COUNT extensions of STLC, each a file with its CPS cases, and all.lua, which joins them.
local folder, count, shape = arg[1], tonumber(arg[2]), arg[3]

local function write(name, text)
  local file = assert(io.open(("%s/%s.lua"):format(folder, name), "w"))
  assert(file:write(text))
  assert(file:close())
end

local EXTENSION = [[
local py = require "pyrosome"
local base = require "BASE"
local language = py.language "box@" { extends = { base.language }, substitution = true,
  py.term "A : ty |- box@ A : ty",
  py.term "v : val G A |- wrap@ v : val G (box@ A)",
  py.term "v : val G (box@ A) |- open@ v : exp G A",
  py.equation "open_wrap@" "v : val G A |- open@ (wrap@ v) = ret v",
}
return { language = language, compiler = py.compiler "cps_box@" { extends = { base.compiler }, from = language,
  py.case "box@ A => A", py.case "wrap@ v => v", py.case "open@ v => k. jmp k v",
} }
]]

write("e0", 'return { language = require "core.expressions", compiler = require "cps.expressions" }')
for i = 1, count do
  write("e" .. i, (EXTENSION:gsub("@", i):gsub("BASE", shape == "chain" and "e" .. i - 1 or "e0")))
end
write("all", ([[
local py, parts = require "pyrosome", {}
for i = %d, 1, -1 do parts[#parts + 1] = require("e" .. i).compiler end
py.pipeline "boxes" { passes = { py.compiler "all" { extends = parts } }, program = "exp emp A" }
]]):format(count))
