# `make mutants` builds the kernel without each of its conditions in turn, and shows that a test fails each time.
# ONLY=TEXT tries just the conditions whose `file:line: text` contains that, and T='TEST...' just those tests.
PY_CLEAN += $(BUILD)/mutants
PY_PACKAGES.mutants := lua5.4

.PHONY: mutants
mutants:
	$(PY_Q)rm -rf $(BUILD)/mutants
	$(PY_Q)CC=$(call py_quote,$(CC)) lua5.4 tests/mutation/run.lua $(BUILD)/mutants $(call py_quote,$(ONLY)) \
	  $(or $(T),kernel_proofs kernel_declarations kernel_driver kernel_terms)
