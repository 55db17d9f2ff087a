# `make lint` checks all C, Lua and shell code. F='PATH...' checks only those files or folders.
LINTED := $(sort $(shell find $(or $(F),.ci runtime gen lua specs examples tests docs) -type f \
  \( -name '*.[cht]' -o -name '*.lua' -o -name '*.sh' -o -path '*.ci/run' \)))
LINTED_C := $(filter %.c %.h,$(LINTED))
LINTED_LUA = $(filter %.lua,$(LINTED)) $(shell grep -l '^.!.*lua' /dev/null $(filter %.t,$(LINTED)))
LINTED_SHELL = $(filter-out $(LINTED_C) $(LINTED_LUA),$(LINTED))
LINT_FLAGS = $(PY_WARNINGS) -Werror -Iruntime $(if $(filter runtime/%,$<),,$(PY_HOSTED))

PY_CLEAN += $(BUILD)/lint
PY_PACKAGES.lint := clang-format clang-tidy lua-check shellcheck

.PHONY: lint lint-format lint-lua lint-shell
lint: lint-format lint-lua lint-shell $(patsubst %,$(BUILD)/lint/%.ok,$(filter %.c,$(LINTED)))
	$(if $(LINTED),,$(error there is no C, Lua or shell code in $(F)))

# These tools take longer to start than to check a file, so each gets all its files at once.
lint-format:
	$(PY_Q)$(if $(LINTED_C),clang-format --dry-run -Werror $(LINTED_C))
lint-lua:
	$(PY_Q)$(if $(strip $(LINTED_LUA)),luacheck --formatter plain --codes $(LINTED_LUA))
# SC2034 calls a variable unused if only the quoted body of a promise uses it.
lint-shell:
	$(PY_Q)$(if $(LINTED_SHELL),shellcheck --shell=bash --severity=warning --exclude=SC2034 --format=gcc $(LINTED_SHELL))

# The analyzer is slow, so it sees a file again only when that or one of its headers has changed.
$(BUILD)/lint/%.c.ok: %.c .clang-tidy
	@mkdir -p $(@D)
	$(PY_Q)$(CC) $(LINT_FLAGS) -fsyntax-only -MMD -MP -MT $@ -MF $(@:.ok=.d) $<
	$(PY_Q)clang-tidy --quiet $< -- $(LINT_FLAGS) -fno-caret-diagnostics
	@touch $@

# This program includes the headers of two translators, which are only their template with a name filled in.
$(BUILD)/lint/tests/fixtures/library/embed.c.ok: LINT_FLAGS += -I$(BUILD)/lint/include
$(BUILD)/lint/tests/fixtures/library/embed.c.ok: $(BUILD)/lint/include/imp.h $(BUILD)/lint/include/linear.h
$(BUILD)/lint/include/%.h: runtime/translator/api.h.in
	@mkdir -p $(@D)
	$(PY_Q)sed 's/@NAME@\|@PREFIX@/$*/g; s/@UPPER@/\U$*/g' $< >$@

-include $(wildcard $(LINTED:%=$(BUILD)/lint/%.d))

# A translator's source is the whole runtime in one file, where no two static names may be the same.
.PHONY: lint-one-file
lint: $(if $(filter runtime/%,$(LINTED)),lint-one-file)
lint-one-file:
	@mkdir -p $(BUILD)/lint
	@printf '%s\n' $(PY_RUNTIME_SOURCES) | awk -v name=runtime -f gen/build/amalgamate.awk >$(BUILD)/lint/runtime.c
	@$(CC) $(PY_WARNINGS) -Werror -fsyntax-only $(BUILD)/lint/runtime.c
