#!/usr/bin/env lua5.4
-- Random programs give the answer of an independent interpreter at every stage, with and without -O.
-- needs: pipeline
local tap = dofile "tests/lib/tap.lua"
local compare = dofile "tests/random/compare.lua"
local stlc = dofile "tests/random/stlc.lua"

local functional = compare.programs(stlc.sampler(stlc.forms()), 200)
compare.effects(
  tap,
  "stlc",
  functional,
  "lambda fix app let add subtract multiply if0 if make_pair split make_inl make_inr case get set"
)
compare.stages(tap, "stlc", 2, functional)

local imperative = compare.programs(dofile "tests/random/imp.lua", 200)
compare.effects(tap, "imp", imperative, "add subtract assign seq cond while")
compare.stages(tap, "imp", 1, imperative)

tap.finish()
