# `make` verifies specs/ and builds build/bin/demo. `make test` runs tests/*.t.
# The second path is for when pyrosome is not on the PATH.
include $(shell "$$(command -v pyrosome || printf %s '@TOOL@')" --build-mk)
