# `make test` runs every tests/*.t, and every tests/*.c once it is built. T=TOPIC runs only those named.
# Each tests/helpers/NAME.c becomes BUILD/tests/helpers/NAME, for the scripts to call.
TEST_PROGRAMS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/*.c))
TEST_HELPERS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/helpers/*.c))
TESTS := $(wildcard tests/*.t) $(TEST_PROGRAMS)
CHOSEN_TESTS := $(if $(T),$(filter $(foreach topic,$(T),%/$(topic) %/$(topic).t),$(TESTS)),$(TESTS))

$(TEST_PROGRAMS) $(TEST_HELPERS): $(BUILD)/%: $(BUILD)/obj/%.o $(LIBRARY)
	@mkdir -p $(@D)
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LUA_LIBS) -pthread -o $@

.PHONY: test
test: $(CHOSEN_TESTS) $(if $(filter %.t,$(CHOSEN_TESTS)),$(if $(wildcard gen/main.c),tool) $(TEST_HELPERS))
	$(if $(CHOSEN_TESTS),,$(error no test is named $(T)))
	@BUILD='$(abspath $(BUILD))' CC='$(CC)' CFLAGS='$(CFLAGS)' LDFLAGS='$(LDFLAGS)' \
	  prove --exec '' $(PROVE_FLAGS) $(CHOSEN_TESTS)
