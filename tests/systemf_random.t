#!/usr/bin/env lua5.4
-- systemf agrees with an independent interpreter on stlc's random programs and on polymorphic ones, and its
-- source theory has enough laws to reject a pass that is well typed and wrong.
-- needs: pipeline
local tap = dofile "tests/lib/tap.lua"
local apply = dofile "tests/wrong/apply.lua"
local compare = dofile "tests/random/compare.lua"
local stlc = dofile "tests/random/stlc.lua"

compare.stages(tap, "systemf", 2, compare.programs(stlc.sampler(stlc.forms()), 15))

local polymorphic = compare.programs(dofile "tests/random/systemf.lua", 40)
compare.effects(tap, "systemf", polymorphic, "Lam inst make_pack unpack")
compare.stages(tap, "systemf", 2, polymorphic)

apply.expect_rejected(tap, dofile "tests/wrong/systemf.lua")

tap.finish()
