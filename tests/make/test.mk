# `make test` runs every tests/*.t, and every tests/*.c once it is built. T='TOPIC...' runs only those.
# Each tests/helpers/NAME.c becomes BUILD/tests/helpers/NAME, for the scripts to call.
TEST_PROGRAMS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/*.c))
TEST_HELPERS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/helpers/*.c))
TESTS := $(sort $(wildcard tests/*.t) $(TEST_PROGRAMS))
CHOSEN_TESTS := $(if $(T),$(filter $(foreach topic,$(T),%/$(topic) %/$(topic).t),$(TESTS)),$(TESTS))
PY_CLEAN += $(BUILD)/tests $(BUILD)/sanitize
PY_PACKAGES.test += lua5.4 clang g++ ccache git man-db
PY_PACKAGES.sanitize = $(PY_PACKAGES.test)

$(TEST_PROGRAMS) $(TEST_HELPERS): $(BUILD)/%: $(PY_OBJ)/%.o $(PY_LIBRARIES)
	$(PY_LINK)

# A script that names what the bundled pipelines yield, or has the line `# needs: pipeline`, gets them built.
CHOSEN_SCRIPTS := $(filter %.t,$(CHOSEN_TESTS))
NEEDS_PIPELINE := $(and $(filter test,$(MAKECMDGOALS)),$(CHOSEN_SCRIPTS),$(wildcard runtime/translator/api.c.in),\
  $(shell grep -lE 'BUILD.?/(bin/|dist/|pyrosome-gen)|needs: pipeline$$' $(CHOSEN_SCRIPTS)))

pyrosome-test: $(CHOSEN_TESTS) $(if $(CHOSEN_SCRIPTS),$(if $(wildcard gen/main.c),tool) $(TEST_HELPERS)) \
  $(if $(NEEDS_PIPELINE),pipeline)
	$(if $(CHOSEN_TESTS),,$(error no test is named $(T)))
	$(PY_Q)$(PY_PROVE) --exec '' $(CHOSEN_TESTS)

# The same suite, under AddressSanitizer and UndefinedBehaviorSanitizer.
.PHONY: sanitize objects
sanitize:
	$(PY_Q)$(MAKE) --no-print-directory test BUILD=$(BUILD)/sanitize \
	  CFLAGS='-O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all'

objects: $(PY_LIBRARIES)

# Installs from the tarball and from a clone, as a new user would.
.PHONY: distcheck
PY_PACKAGES.distcheck = $(PY_PACKAGES.test)
distcheck:
	$(PY_Q)RELEASE=1 $(MAKE) --no-print-directory test T=install
