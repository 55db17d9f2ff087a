# `make recheck` shows every certificate to the second checker; with P=NAME, those behind that pipeline.
LUA ?= lua5.4
PY_PACKAGES.recheck := lua5.4
PY_PACKAGES.test += lua5.4

PY_RECHECKED = $(if $(P),$$(cat translators/$(P)/modules),specs/*)

.PHONY: recheck
recheck: pipeline
	@command -v $(firstword $(LUA)) >/dev/null || \
	  { echo 'error: $(LUA) was not found: run `make deps recheck`, or install the Debian package lua5.4' >&2; exit 2; }
	$(PY_Q)cd $(PY_GEN) && set -- $(PY_RECHECKED) && if [ -d "$$1" ]; then \
	  $(LUA) $(call py_quote,$(PY_HOME)/lua/recheck/main.lua) $(if $(filter recheck,$(MAKECMDGOALS)),,--quiet) "$$@"; fi

pyrosome-test: $(if $(T),,recheck)
