# Compiles what `pyrosome gen` wrote, runs the checking drivers, and then builds the translators.
#
# build.mk runs this inside BUILD/pyrosome-gen, where `runtime` is a link. So a compiler's command line is the
# same in any build folder, and a cache can answer it.

ifneq ($(findstring i,$(firstword -$(MAKEFLAGS))),)
  $(error nothing is built under `make -i`, which would carry on past a check that failed)
endif

.PHONY: all
all:

PY_MODULES :=
PY_PIPELINES :=
include $(wildcard specs/*/spec.mk translators/$(or $(PY_WANTED),*)/translator.mk)

PY_CHECKS := $(PY_MODULES:=/checked.tap)
PY_PROGRAMS := $(PY_PIPELINES:%=../bin/%)
PY_SOURCES := $(PY_PIPELINES:%=../dist/%.c)
PY_HEADERS := $(PY_PIPELINES:%=../dist/%.h)
PY_TRANSLATORS := $(PY_PROGRAMS) $(PY_SOURCES) $(PY_HEADERS)
PY_TRANSLATOR_OBJECTS := $(foreach name,$(PY_PIPELINES),$(PY_OBJECTS.$(name)))
PY_RUNTIME := $(filter-out runtime/kernel/driver.c runtime/kernel/replay.c,$(sort $(wildcard runtime/*/*.c)))
PY_VERIFIED := $(if $(PY_WANTED),$(PY_MODULE.$(PY_WANTED):=/checked.tap),$(PY_CHECKS))

# Most of a check's time is its link, and gold is the faster where the compiler can use it.
PY_LINKER = $(eval PY_LINKER := $(shell $(PY_CC) -fuse-ld=gold $(PY_LINK_FLAGS) -Wl,--version 2>/dev/null | \
  sed -n '1s/^GNU gold.*/-fuse-ld=gold/p'))$(PY_LINKER)

# A translator's objects come first, since they take longest.
all: $(if $(findstring -j,$(MAKEFLAGS)),$(PY_TRANSLATOR_OBJECTS)) $(PY_VERIFIED) $(PY_TRANSLATORS)
	@:

headers: $(wildcard runtime/*/*.h) settings
	@touch $@

# ---- Checking

# Starting the compiler costs more than compiling tables, so a module's driver shares their object. Its `main`
# gets a name of its own there, and is the program's `main` only in that module's own check.
$(PY_MODULES:=/tables.o): %/tables.o: %/tables.c %/driver.c headers
	$(PY_Q)$(PY_CC) -Iruntime $(PY_COMPILE_FLAGS) -O0 -fno-lto -Wno-missing-prototypes -Wno-missing-declarations \
	  -Dmain=$(PY_MAIN.$*) -include $< -c $*/driver.c -o $@.new
	@mv $@.new $@

# A fragment adds the checks of the module's imports. So a check that passed stands for all those below it.
# gen/generate/bundles.h says what a bundle is for.
$(PY_CHECKS): %/checked.tap: %/tables.o %/objects %/certificate kernel.a
	$(PY_Q)$(PY_SAY) check $(*F); \
	$(PY_CC) $(PY_LINKER) $(PY_LINK_FLAGS) -Wl,--defsym=main=$(PY_MAIN.$*) @$*/objects kernel.a -o $*/driver || exit; \
	$(if $(PY_BUNDLED.$*),$(PY_CC) $(filter -m%,$(PY_LINK_FLAGS)) $(PY_LINKER) -r -nostdlib @$*/objects -o $*/bundle.o || exit;) \
	$*/driver $*/certificate >$@.new && exec mv $@.new $@; \
	[ ! -f $@.new ] || grep -v '^ok ' $@.new; \
	rm -f $@ $@.new; echo 'error: the checking driver of $(*F) did not pass' >&2; exit 1

# ---- Translators

.SECONDEXPANSION:
$(PY_TRANSLATORS): | $(PY_VERIFIED)
# Matchers are simple code, on which -O2 would spend twice as long for little.
$(PY_TRANSLATOR_OBJECTS): %.o: %.c $$(@D)/api.h headers
	$(PY_Q)$(PY_CC) -Iruntime $(PY_COMPILE_FLAGS) $(if $(filter matchers,$(*F)),-O1) -c $< -o $@.new
	@mv $@.new $@

$(PY_PROGRAMS): ../bin/%: $$(PY_MODULE.$$*)/checked.tap $$(PY_OBJECTS.$$*) runtime.a
	@mkdir -p $(@D); $(PY_SAY) link $(PY_BUILD)/bin/$*
	$(PY_Q)$(PY_CC) $(PY_LINK_FLAGS) $(PY_OBJECTS.$*) @$(PY_MODULE.$*)/objects runtime.a $(PY_LIBS) \
	  -o translators/$*/program.new
	@mv translators/$*/program.new $@

$(PY_SOURCES): ../dist/%.c: $$(PY_MODULE.$$*)/checked.tap $$(PY_OBJECTS.$$*) runtime.a
	@mkdir -p $(@D); $(PY_SAY) write $(PY_BUILD)/dist/$*.c
	$(PY_Q){ printf '%s\n' $(PY_RUNTIME) && sed 's,$$,/tables.c,' translators/$*/modules && \
	  printf '%s\n' $(PY_OBJECTS.$*:.o=.c); } >translators/$*/parts
	$(PY_Q)awk -v name=$* -f "$$PY_HOME/gen/build/amalgamate.awk" translators/$*/parts >translators/$*/source.new
	@mv translators/$*/source.new $@

$(PY_HEADERS): ../dist/%.h: translators/%/api.h $$(PY_MODULE.$$*)/checked.tap
	$(PY_Q)mkdir -p $(@D) && cp $< $<.copy && mv $<.copy $@
