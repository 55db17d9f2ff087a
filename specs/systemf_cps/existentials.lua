-- The package is run for its value, which the target builds or opens.
local py = require "pyrosome"
local case = py.case
local polymorphic = require "systemf.polymorphic"

return py.compiler "systemf_cps.existentials" {
  extends = { polymorphic(require "cps.contexts"), require "systemf_cps.packages" },
  from = require "systemf.existentials",
  to = require "systemf.unpack",

  case "make_pack A e B => k. e{cont _ (x. jmp k (pack A x))}",
  case "unpack p e => k. p{cont _ (y. unpack y (X x. e{x, k}))}",

  case "make_pack_at A E B => k h. E{cont _ (x. jmp k (pack A x)), h}",
  case "unpack_at E e => k h. E{cont _ (y. unpack y (X x. e{x, k})), h}",
}
