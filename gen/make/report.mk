# `make report` writes BUILD/report.html. It succeeds if it wrote the page, even one that shows failures.
PY_CLEAN += $(BUILD)/report.html

.PHONY: report
report: $(PY_TOOL)
	$(PY_Q)rm -f $(BUILD)/report.html
	$(PY_Q)$(PY_TOOL) report -o $(BUILD)/report.html $(SPEC_FLAGS) $(REPORT_FLAGS) -- $(PY_SPECS) || \
	  test -f $(BUILD)/report.html
