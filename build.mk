BUILD ?= build
CFLAGS ?= -O2 -g
SOURCES := $(wildcard runtime/*/*.c gen/*.c gen/*/*.c)
OBJECTS := $(SOURCES:%.c=$(BUILD)/obj/%.o)
objects: $(OBJECTS)
$(BUILD)/obj/%.o: %.c
	@mkdir -p $(@D)
	$(CC) -std=c11 -Wall -Wextra -Wconversion $(CFLAGS) -Iruntime -I. $(shell pkg-config --cflags lua5.4) -MMD -c $< -o $@
-include $(OBJECTS:.o=.d)
