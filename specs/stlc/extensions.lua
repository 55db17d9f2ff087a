-- What stlc is made of. Every pipeline built on stlc reads this list, so an extension is named here only.

---@class Extension
---@field language table the source rules
---@field cps table the compiler that takes them to the continuation calculus
---@field cc? table closure conversion of the rules that `cps` adds to its target, if it adds any

---@type Extension[]
return {
  { language = require "stlc.functions", cps = require "cps.functions", cc = require "cc.split" },
  { language = require "stlc.recursion", cps = require "cps.recursion", cc = require "cc.recursion" },
  { language = require "data.unit", cps = require "cps.unit", cc = require "cc.unit" },
}
