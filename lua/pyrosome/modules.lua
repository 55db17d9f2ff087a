-- `require`, and generated modules. The tool runs this first.
--
-- It is Lua, and uses no pcall, so that a chain of files of any length takes none of C's stack.
local engine, library, spec_globals, library_globals = ...

local results = {}

-- A file that fails may have declared half of something, so no pcall may carry on after it.
local GUARD = setmetatable({}, {
  __close = function(_, failure)
    if failure ~= nil then
      engine.abandon(failure)
    end
  end,
})

local function run_file(unit, code, name, path)
  local _ <close> = GUARD
  local result = code(name, path)
  results[unit] = result == nil or result
  engine.finish(unit)
end

local function require_library(name)
  if library[name] == nil then
    local code = engine.find_library(name) or engine.fail(engine.here(), "the library has no module `" .. name .. "`")
    library[name] = code(name) or true
  end
  return library[name]
end

local PRIVATE = { ["pyrosome.engine"] = true, ["pyrosome.modules"] = true }

function spec_globals.require(name)
  if type(name) ~= "string" then
    error(("`require` takes a module's name, and not a %s"):format(type(name)), 2)
  elseif PRIVATE[name] then
    error(("`%s` is private to the library"):format(name), 2)
  elseif name == "pyrosome" or name:sub(1, #"pyrosome.") == "pyrosome." then
    require_library "pyrosome"
    return (require_library(name))
  end
  local unit, code, path = engine.find_file(name)
  if code then
    run_file(unit, code, name, path)
  end
  return results[unit]
end

library_globals.require = require_library
library["pyrosome.engine"] = engine

function engine.provide(name, module)
  library[name] = module
end

local generated = {}

function engine.module(name, languages, compilers, declare)
  if generated[name] then
    engine.import(generated[name].unit)
  else
    local _ <close> = GUARD
    local unit, apart = engine.start_module(name, languages, compilers)
    generated[name] = { unit = unit, result = declare() }
    if apart then
      engine.finish(unit)
    end
  end
  return generated[name].result
end

return run_file
