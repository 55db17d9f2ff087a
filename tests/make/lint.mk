# `make lint` checks each file that changed since it last passed. F='PATH...' checks only those files or folders.
LINTED := $(sort $(shell find $(or $(F),$(wildcard runtime gen lua specs tests docs)) -type f \
  \( -name '*.[ch]' -o -name '*.lua' \)))
LINT_FLAGS = $(PY_WARNINGS) -Werror -Iruntime $(if $(filter runtime/%,$<),,$(PY_HOSTED))

PY_CLEAN += $(BUILD)/lint
PY_PACKAGES.lint := clang-format clang-tidy lua-check

.PHONY: lint
lint: $(LINTED:%=$(BUILD)/lint/%.ok)

$(BUILD)/lint/%.c.ok: %.c .clang-format .clang-tidy
	@mkdir -p $(@D)
	@clang-format --dry-run -Werror $<
	@$(CC) $(LINT_FLAGS) -fsyntax-only -MMD -MP -MT $@ -MF $(@:.ok=.d) $<
	@clang-tidy --quiet $< -- $(LINT_FLAGS) -fno-caret-diagnostics
	@touch $@

$(BUILD)/lint/%.h.ok: %.h .clang-format
	@mkdir -p $(@D)
	@clang-format --dry-run -Werror $<
	@touch $@

$(BUILD)/lint/%.lua.ok: %.lua .luacheckrc
	@mkdir -p $(@D)
	@report=$$(luacheck --formatter plain --codes $<) || { echo "$$report"; exit 1; }
	@touch $@

-include $(wildcard $(LINTED:%=$(BUILD)/lint/%.d))

# A translator's source is the whole runtime in one file, where no two static names may be the same.
.PHONY: lint-one-file
lint: $(if $(filter runtime/%,$(LINTED)),lint-one-file)
lint-one-file:
	@mkdir -p $(BUILD)/lint
	@printf '%s\n' $(PY_RUNTIME_SOURCES) | awk -v name=runtime -f gen/build/amalgamate.awk >$(BUILD)/lint/runtime.c
	@$(CC) $(PY_WARNINGS) -Werror -fsyntax-only $(BUILD)/lint/runtime.c
