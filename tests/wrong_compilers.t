#!/usr/bin/env lua5.4
-- The source theories have enough laws to reject a compiler that is well typed and wrong, and the failure says why.
local tap = dofile "tests/lib/tap.lua"
local apply = dofile "tests/wrong/apply.lua"

apply.expect_rejected(tap, dofile "tests/wrong/changes.lua")

tap.finish()
