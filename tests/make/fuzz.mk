# `make fuzz` runs each tests/fuzz/NAME.c under libFuzzer and the sanitizers, for FUZZ_SECONDS each.
# Z='NAME...' runs only those, and -j runs them side by side.
#
# The seeds are the files of tests/fuzz/NAME/, and whatever `bash tests/fuzz/NAME.seeds.sh FOLDER` writes there
# once the pipelines are built. tests/fuzz/NAME.dict is its dictionary. Each is optional. A find is left in
# BUILD/fuzz/NAME/. Leaks are sought only at the end: a search after each input takes longer than the input.
FUZZERS := $(or $(Z),$(basename $(notdir $(wildcard tests/fuzz/*.c))))
FUZZ_SECONDS ?= 600
FUZZ_CFLAGS := -O1 -g -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all
PY_CLEAN += $(BUILD)/fuzz
PY_PACKAGES.fuzz = clang $(shell apt-cache depends clang 2>/dev/null | sed -n 's/.*Depends: clang-\([0-9]*\)$$/libclang-rt-\1-dev/p')

.PHONY: fuzz fuzzers $(FUZZERS:%=fuzz-%)
fuzz: $(FUZZERS:%=fuzz-%)

fuzzers:
	$(PY_Q)$(MAKE) --no-print-directory $(FUZZERS:%=$(BUILD)/fuzz/tests/fuzz/%) BUILD=$(BUILD)/fuzz \
	  TOOL_BUILD=$(BUILD)/fuzz CC=clang CFLAGS='$(FUZZ_CFLAGS)'

$(FUZZERS:%=$(BUILD)/tests/fuzz/%): $(BUILD)/%: $(PY_OBJ)/%.o $(PY_LIBRARIES)
	@mkdir -p $(@D)
	$(PY_Q)$(CC) $(CFLAGS) -fsanitize=fuzzer $^ $(LUA_LIBS) -o $@

$(FUZZERS:%=fuzz-%): fuzz-%: fuzzers $(if $(wildcard $(FUZZERS:%=tests/fuzz/%.seeds.sh)),pipeline)
	@mkdir -p $(BUILD)/fuzz/$*/corpus
	$(PY_Q)$(foreach script,$(wildcard tests/fuzz/$*.seeds.sh),$(PY_TEST_SETTINGS) bash $(script) $(BUILD)/fuzz/$*/corpus)
	$(PY_Q)$(PY_TEST_SETTINGS) $(BUILD)/fuzz/tests/fuzz/$* -max_total_time=$(FUZZ_SECONDS) -timeout=60 -detect_leaks=0 \
	  -artifact_prefix=$(BUILD)/fuzz/$*/ $(addprefix -dict=,$(wildcard tests/fuzz/$*.dict)) $(FUZZ_FLAGS) \
	  $(BUILD)/fuzz/$*/corpus $(wildcard tests/fuzz/$*/) 2>$(BUILD)/fuzz/$*/log || \
	  { tail -n 60 $(BUILD)/fuzz/$*/log; exit 1; }
	@echo "$*: $$(tail -n 1 $(BUILD)/fuzz/$*/log)"
