-- Injections of values map to themselves.
local py = require "pyrosome"
local case = py.case

return py.compiler "cps.sums" {
  extends = { require "cps.contexts" },
  from = require "stlc.sums",
  to = require "blocks.case",

  case "make_inl B e => k. e{cont _ (x. jmp k (inl B x))}",
  case "make_inr A e => k. e{cont _ (x. jmp k (inr A x))}",
  case "case e l r => k. e{cont _ (s. case s (x. l{x, k}) (y. r{y, k}))}",

  case "make_inl_at B E => k h. E{cont _ (x. jmp k (inl B x)), h}",
  case "make_inr_at A E => k h. E{cont _ (x. jmp k (inr A x)), h}",
  case "case_at E l r => k h. E{cont _ (s. case s (x. l{x, k}) (y. r{y, k})), h}",
}
