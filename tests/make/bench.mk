# `make bench` runs every tests/bench/NN-topic.sh, one at a time. B='TOPIC...' runs only those.
BENCHMARKS := $(sort $(foreach topic,$(or $(B),*),$(wildcard tests/bench/[0-9][0-9]-$(topic).sh)))
PY_PACKAGES.bench := maude lua5.4 ccache

.PHONY: bench
bench: pipeline $(patsubst %.c,$(BUILD)/%,$(wildcard tests/helpers/*.c))
	$(if $(BENCHMARKS),,$(error no benchmark is named $(B)))
	@printf '%-62s %20s %8s %8s %11s %6s\n' work median 'CPU s' 'peak MB' target ratio
	@status=0; for script in $(BENCHMARKS); do $(PY_TEST_SETTINGS) bash $$script || status=1; done; exit $$status
