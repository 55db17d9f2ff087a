-- What stlc is made of. Every pipeline built on stlc reads this list, so an extension is named here only.

---@class Extension
---@field language table the source rules
---@field cps table the compiler that takes them to the continuation calculus
---@field cc? table closure conversion of what `cps` adds to its target, unless an earlier entry covers it

---@type Extension[]
return {
  { language = require "stlc.functions", cps = require "cps.functions", cc = require "cc.split" },
  { language = require "stlc.recursion", cps = require "cps.recursion", cc = require "cc.recursion" },
  { language = require "data.unit", cps = require "cps.unit", cc = require "cc.unit" },
  { language = require "stlc.application", cps = require "cps.application" },
  { language = require "stlc.let", cps = require "cps.let" },
  { language = require "stlc.arithmetic", cps = require "cps.arithmetic", cc = require "cc.arithmetic" },
  { language = require "stlc.zero_test", cps = require "cps.zero_test", cc = require "cc.zero_test" },
  { language = require "stlc.booleans", cps = require "cps.booleans" },
  { language = require "stlc.products", cps = require "cps.products", cc = require "cc.projections" },
  { language = require "stlc.sums", cps = require "cps.sums", cc = require "cc.case" },
  { language = require "stlc.state", cps = require "cps.state", cc = require "cc.state" },
}
