ROOT := $(patsubst ./%,%,$(dir $(lastword $(MAKEFILE_LIST))))
BUILD ?= build
CFLAGS ?= -O2 -g
MAKEFLAGS += --no-builtin-rules
.DELETE_ON_ERROR:
.SECONDARY:
.PHONY: tool clean FORCE
tool: $(BUILD)/bin/pyrosome

WARNINGS := -std=c11 -Wall -Wextra -Wconversion
HOSTED := -I$(ROOT). -D_XOPEN_SOURCE=700 -DPYROSOME_CHECKOUT='"$(abspath $(ROOT).)"' $(patsubst -I%,-isystem %,$(shell pkg-config --cflags lua5.4))
LUA_LIBS := $(shell pkg-config --libs lua5.4)
objects = $(patsubst $(ROOT)%.c,$(BUILD)/obj/%.o,$1)
LIBRARY_SOURCES := $(filter-out %/main.c,$(wildcard $(ROOT)runtime/*/*.c $(ROOT)gen/*.c $(ROOT)gen/*/*.c))
LIBRARY := $(BUILD)/obj/library.a

$(BUILD)/obj/settings: FORCE
	@mkdir -p $(@D); echo '$(CC) $(CFLAGS) $(LDFLAGS)' >$@.new; cmp -s $@.new $@ || mv $@.new $@
$(BUILD)/obj/members: FORCE
	@mkdir -p $(@D); echo '$(LIBRARY_SOURCES)' >$@.new; cmp -s $@.new $@ || mv $@.new $@
$(BUILD)/obj/%.o: $(ROOT)%.c $(BUILD)/obj/settings
	@mkdir -p $(@D)
	@$(CC) $(WARNINGS) $(CFLAGS) -I$(ROOT)runtime $(if $(filter runtime/%,$*),,$(HOSTED)) -MMD -MP -c $< -o $@
$(LIBRARY): $(call objects,$(LIBRARY_SOURCES)) $(BUILD)/obj/members
	@rm -f $@; $(AR) qcs $@ $(filter %.o,$^)
$(BUILD)/bin/pyrosome: $(BUILD)/obj/gen/main.o $(LIBRARY)
	@mkdir -p $(@D)
	@$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LUA_LIBS) -o $@
objects: $(LIBRARY)
clean:
	rm -rf $(BUILD)
-include $(wildcard $(BUILD)/obj/*/*.d $(BUILD)/obj/*/*/*.d)
include $(wildcard $(ROOT)gen/make/*.mk $(ROOT)tests/make/*.mk)
