# `make damage` runs tests/damage.t at length: on the samples, and then on every bundled certificate.
PY_PACKAGES.damage := lua5.4

.PHONY: damage
damage: pipeline $(BUILD)/tests/helpers/verdicts
	$(PY_Q)BUILD=$(BUILD) DAMAGES=60000 tests/damage.t
	$(PY_Q)BUILD=$(BUILD) DAMAGES=3000 MODULES=$(PY_GEN)/specs tests/damage.t
