# Builds the tool, verifies specs, and builds their translators. docs/commands.md is the manual.
#
# Other projects include this file. So its own variables start with PY_, its own files lie in folders named
# BUILD/pyrosome-*, and it changes none of Make's settings.

PY_ROOT := $(patsubst ./%,%,$(dir $(lastword $(MAKEFILE_LIST))))
SPECS ?= specs
BUILD ?= build
TOOL_BUILD ?= $(BUILD)
CFLAGS ?= -O2

.PHONY: pipeline tool deps test clean pyrosome-test pyrosome-clean pyrosome-always
pipeline:

# ---- Paths

# $(call py_quote,TEXT) is one word for the shell.
py_quote = '$(subst ','\'',$1)'
PY_SPECIAL := \# $$ % : ; = , ' " ` \ * ? [ ] ( ) { } & | < > ~
# $(call py_check_path,WHAT,PATH) stops unless the path can stand in a rule.
py_check_path = \
  $(if $(filter 1,$(words $2)),,$(error $1 is '$2', but Make cannot handle a path that is empty or has a space)) \
  $(if $(filter -%,$2),$(error $1 is '$2', but a path that starts with '-' would be read as an option)) \
  $(foreach mark,$(PY_SPECIAL),$(if $(findstring $(mark),$2),\
    $(error $1 is '$2', but Make cannot handle a path that has '$(mark)')))

ifeq ($(wildcard $(PY_ROOT)runtime/kernel/kernel.h),)
  $(error build.mk cannot find its own folder: Make cannot handle a space or a wildcard in the path to it. \
    Name it through a link that has none)
endif
$(strip $(call py_check_path,the folder of build.mk,$(PY_ROOT).) $(call py_check_path,BUILD,$(BUILD)) \
  $(call py_check_path,TOOL_BUILD,$(TOOL_BUILD)))

PY_OBJ := $(TOOL_BUILD)/pyrosome-obj
PY_GEN := $(BUILD)/pyrosome-gen
PY_HOME := $(realpath $(PY_ROOT).)
# An installed copy has the tool but not its sources.
PY_CHECKOUT := $(wildcard $(PY_ROOT)gen/home.c)
PY_TOOL := $(if $(PY_CHECKOUT),$(TOOL_BUILD)/bin/pyrosome,$(PY_ROOT)../../bin/pyrosome)
ifeq ($(realpath $(BUILD)),$(PY_HOME))
  $(error BUILD is '$(BUILD)', which holds Pyrosome's own files; give it a folder of its own)
endif

# ---- The runtime and the tool
#
# A recipe writes a draft and then renames it, so a build that is killed leaves no half of a file.

PY_SAY = $(if $(or $(V),$(findstring s,$(firstword -$(MAKEFLAGS)))),:,echo)
PY_Q = $(if $(V),,@)
# Under -n, -q or -t, Make still runs a line that calls Make.
PY_DRY := $(strip $(foreach flag,n q t,$(findstring $(flag),$(firstword -$(MAKEFLAGS)))))
PY_WARNINGS := -std=c11 -Wall -Wextra -Wconversion
LUA_CFLAGS ?= $(eval LUA_CFLAGS := $(patsubst -I%,-isystem %,$(shell pkg-config --cflags lua5.4)))$(LUA_CFLAGS)
LUA_LIBS ?= $(shell pkg-config --libs lua5.4)
PY_POSIX := -D_XOPEN_SOURCE=700
PY_HOSTED = -I$(PY_ROOT). $(PY_POSIX) $(LUA_CFLAGS)
# The tool's time goes into the runtime and Lua. On the folders of gen/, -O2 would spend twice as long for little.
PY_LIGHTER = $(if $(filter -O2,$(lastword $(filter -O%,$(CFLAGS)))),-O1)
PY_COMPILE = $(CC) -I$(PY_ROOT)runtime $(PY_WARNINGS) $(CPPFLAGS) $(CFLAGS)

# Starting the compiler costs as much as compiling a small file. So each folder below runtime/ and gen/ is
# compiled as one unit, and its static names must differ. The kernel's files are compiled one by one.
py_objects = $(patsubst $(PY_ROOT)%.c,$(PY_OBJ)/%.o,$1)
py_units = $(patsubst $(PY_ROOT)%/,$(PY_OBJ)/%.unit.o,$(sort $(dir $1)))
PY_KERNEL_SOURCES := $(sort $(wildcard $(PY_ROOT)runtime/kernel/*.c))
PY_RUNTIME_SOURCES := $(sort $(wildcard $(PY_ROOT)runtime/*/*.c))
PY_TOOL_SOURCES := $(filter-out %/main.c,$(sort $(wildcard $(PY_ROOT)gen/*.c)))
PY_COMMAND_SOURCES := $(sort $(wildcard $(PY_ROOT)gen/*/*.c))
PY_RUNTIME_UNITS := $(call py_units,$(filter-out $(PY_KERNEL_SOURCES),$(PY_RUNTIME_SOURCES)))
PY_COMMAND_UNITS := $(call py_units,$(PY_COMMAND_SOURCES))
PY_LUA_SOURCES := $(sort $(wildcard $(addprefix $(PY_ROOT)lua/,pyrosome.lua pyrosome/*.lua pyrosome/*/*.lua)))
PY_LIBRARIES := $(PY_OBJ)/tool.a $(PY_OBJ)/runtime.a

# $(call py_record,TEXT) rewrites the target only if it holds some other text.
py_record = @text=$(call py_quote,$1); [ -f $@ ] && [ "$$(cat $@)" = "$$text" ] || \
  { mkdir -p $(@D) && printf '%s\n' "$$text" >$@; }

$(PY_OBJ)/settings: pyrosome-always
	$(call py_record,$(PY_HOME) $(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) $(LDLIBS))
$(PY_OBJ)/lua-members: pyrosome-always
	$(call py_record,$(PY_LUA_SOURCES:$(PY_ROOT)%=%))
$(PY_OBJ)/members: pyrosome-always
	$(call py_record,$(patsubst $(PY_ROOT)%,%,$(PY_RUNTIME_SOURCES) $(PY_TOOL_SOURCES) $(PY_COMMAND_SOURCES)))

# $(call py_compile,SOURCES,FLAGS) makes the target. Its list of headers is written with variables, so that it
# holds in whichever folder Make runs next. -MP spares the last source, which an update may remove too.
PY_DRAFT = $(@D)/new/$(basename $(@F))
py_compile = $(PY_Q)$(PY_SAY) compile $(patsubst $(PY_ROOT)%,%,$(if $(word 2,$1),$(dir $(word 2,$1)),$1)); \
  { [ -d $(@D)/new ] || mkdir -p $(@D)/new; } && \
  $(PY_COMPILE) $2 -MMD -MP -MT '$(@:$(PY_OBJ)/%=$$(PY_OBJ)/%)' -MF $(PY_DRAFT).headers \
    $(addprefix -include ,$(filter-out $(lastword $1),$1)) -c $(lastword $1) -o $(PY_DRAFT).o && \
  echo $(patsubst ./%,%,$(lastword $1)): >>$(PY_DRAFT).headers && \
  sed -E 's,(^| )(\./)?$(PY_ROOT)([^ /][^ ]*\.[ch]),\1$$(PY_ROOT)\3,g' $(PY_DRAFT).headers >$(PY_DRAFT).d && \
  exec mv $(PY_DRAFT).d $(PY_DRAFT).o $(@D) $(PY_ON_FAILURE)
$(PY_OBJ)/%.o: $(PY_ROOT)%.c $(PY_OBJ)/settings
	$(call py_compile,$<,$(if $(filter runtime/%,$*),,$(PY_HOSTED)) $(PY_DEFINES))
$(PY_RUNTIME_UNITS) $(PY_COMMAND_UNITS): $(PY_OBJ)/%.unit.o: $(PY_OBJ)/settings $(PY_OBJ)/members
	$(call py_compile,$(sort $(wildcard $(PY_ROOT)$*/*.c)),$(if $(filter runtime/%,$*),$(PY_POSIX),$(PY_HOSTED) $(PY_LIGHTER)))
-include $(filter-out $(wildcard $(PY_OBJ)/*/new/*.d),$(wildcard $(PY_OBJ)/*/*.d $(PY_OBJ)/*/*/*.d))

$(PY_OBJ)/gen/home.o: PY_DEFINES = -DPYROSOME_CHECKOUT=$(call py_quote,"$(subst ",\",$(subst \,\\,$(PY_HOME)))")

$(PY_OBJ)/lua.o: $(PY_LUA_SOURCES) $(PY_ROOT)gen/build/embed.sh $(PY_OBJ)/lua-members $(PY_OBJ)/settings
	@sh $(PY_ROOT)gen/build/embed.sh library_files $(PY_ROOT)lua $(PY_LUA_SOURCES:$(PY_ROOT)lua/%=%) >$(@:.o=.c)
	$(PY_Q)$(PY_COMPILE) -I$(PY_ROOT). -c $(@:.o=.c) -o $@.new && mv $@.new $@ $(PY_ON_FAILURE)

$(PY_OBJ)/kernel.a: $(call py_objects,$(PY_KERNEL_SOURCES))
$(PY_OBJ)/runtime.a: $(PY_RUNTIME_UNITS) $(call py_objects,$(PY_KERNEL_SOURCES))
$(PY_OBJ)/tool.a: $(PY_COMMAND_UNITS) $(call py_objects,$(PY_TOOL_SOURCES)) $(PY_OBJ)/lua.o
$(PY_OBJ)/kernel.a $(PY_LIBRARIES): $(PY_OBJ)/members
	$(PY_Q)rm -f $@.new && $(AR) qcs $@.new $(filter %.o,$^) && mv $@.new $@ $(PY_ON_FAILURE)

# Links the target from its prerequisites, with Lua.
define PY_LINK
@mkdir -p $(@D); $(PY_SAY) link $@
$(PY_Q)$(CC) $(CFLAGS) $(LDFLAGS) $^ $(LUA_LIBS) $(LDLIBS) -pthread -o $@.new && mv $@.new $@ $(PY_ON_FAILURE)
endef

tool: $(PY_TOOL)
ifdef PY_CHECKOUT
$(PY_TOOL): $(PY_OBJ)/gen/main.o $(PY_LIBRARIES)
	$(PY_LINK)
endif

# ---- Pipelines
#
# `pyrosome gen` brings the generated files up to date, and removes each translator that they no longer stand
# behind. Then a second Make reads the fragments that it wrote. No spec's path ever reaches a rule.

# SPECS is one folder, which may have spaces in its name, or else a list.
PY_SPECS = $(if $(strip $(SPECS)),,$(error SPECS is empty: name a folder of specs))\
  $(if $(shell test -e $(call py_quote,$(SPECS)) && echo one),$(call py_quote,$(SPECS)),\
  $(foreach folder,$(SPECS),$(call py_quote,$(folder))))

# The second Make runs in the generated folder, so a relative path to the compiler or in a flag is made absolute.
py_anchor = $(foreach word,$1,$(if $(filter-out /% -% ~% "% '%,$(word)),$(if $(and $(findstring /,$(word)),\
  $(wildcard $(word))),$(PY_HERE)))$(or $(strip $(foreach flag,-I -L,$(if $(filter-out $(flag) $(flag)/%,\
  $(filter $(flag)%,$(word))),$(flag)$(PY_HERE)$(word:$(flag)%=%)))),$(word)))
PY_HERE = $(call py_quote,$(CURDIR)/)
PY_CC = $(call py_anchor,$(CC))
PY_COMPILE_FLAGS = $(PY_WARNINGS) $(call py_anchor,$(CPPFLAGS) $(CFLAGS))
PY_LINK_FLAGS = $(call py_anchor,$(CFLAGS) $(LDFLAGS))
PY_LIBS = $(call py_anchor,$(LDLIBS))
PY_WANTED = $(P)
PY_BUILD = $(BUILD)
ifneq ($(P),)
  $(strip $(call py_check_path,P,$(P)))
endif

# $(call py_retract,PATTERN) removes those translators. Files of the same name that are not ours stay.
py_retract = for folder in $(PY_GEN)/translators/$1/; do name=$${folder%/}; name=$${name\#\#*/}; \
  [ ! -d "$$folder" ] || rm -f $(BUILD)/bin/"$$name" $(BUILD)/dist/"$$name".c $(BUILD)/dist/"$$name".h; done
# The tool and the runtime inherit this when they are built for a pipeline, whose specs may have changed too.
pipeline: PY_ON_FAILURE = || { status=$$?; $(call py_retract,$(or $(P),*)); exit $$status; }

$(PY_GEN)/settings: pyrosome-always
	$(call py_record,$(PY_HOME) $(abspath $(PY_OBJ)) $(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) $(LDLIBS))
	@[ $(PY_GEN)/runtime -ef $(PY_ROOT)runtime ] && [ -L $(PY_GEN)/runtime ] || \
	  { rm -rf $(PY_GEN)/runtime && ln -sfn $(call py_quote,$(PY_HOME)/runtime) $(PY_GEN)/runtime; }
$(PY_GEN)/kernel.a $(PY_GEN)/runtime.a: $(PY_GEN)/%: $(PY_OBJ)/% $(PY_GEN)/settings
	@cp $< $@.new && mv $@.new $@ $(PY_ON_FAILURE)

pipeline: $(PY_TOOL) $(PY_GEN)/kernel.a $(PY_GEN)/runtime.a
	$(PY_Q)$(PY_TOOL) gen --build $(BUILD) $(if $(P),--pipeline $(P)) $(if $(filter :,$(PY_SAY)),--quiet) \
	  $(SPEC_FLAGS) -- $(PY_SPECS) $(PY_ON_FAILURE)
	$(PY_Q)$(if $(PY_DRY),: )PY_HOME=$(call py_quote,$(PY_HOME)) $(MAKE) --no-print-directory -rR -C $(PY_GEN) \
	  -f $(call py_quote,$(PY_HOME)/gen/build/verify.mk) \
	  $(foreach name,CC COMPILE_FLAGS LINK_FLAGS LIBS WANTED BUILD SAY Q,\
	    PY_$(name)=$(call py_quote,$(subst $$,$$$$,$(PY_$(name))))) $(PY_ON_FAILURE)

# A project's own rules may depend on a translator's files.
$(BUILD)/bin/%: pipeline
	$(PY_CHECK_YIELD)
$(BUILD)/dist/%.c: pipeline
	$(PY_CHECK_YIELD)
$(BUILD)/dist/%.h: pipeline
	$(PY_CHECK_YIELD)
PY_CHECK_YIELD = @test -e $@ || { echo 'error: no pipeline yields $@' >&2; exit 2; }
.PRECIOUS: $(BUILD)/bin/% $(BUILD)/dist/%.c $(BUILD)/dist/%.h

# ---- Tests and cleaning
#
# `test` and `clean` have no recipes, so a project that includes this file can give them its own.

test: pyrosome-test
PY_TEST_SETTINGS = BUILD=$(call py_quote,$(abspath $(BUILD))) \
  PATH=$(call py_quote,$(abspath $(BUILD)/bin):$(abspath $(dir $(PY_TOOL)))):"$$PATH" \
  $(foreach name,CC CFLAGS LDFLAGS,$(name)=$(call py_quote,$($(name))))
PY_PROVE = $(PY_TEST_SETTINGS) prove $(PROVE_FLAGS)

clean: pyrosome-clean
pyrosome-clean:
	$(PY_Q)$(call py_retract,*)
	$(PY_Q)rm -rf $(PY_GEN) $(BUILD)/pyrosome-obj $(BUILD)/bin/pyrosome $(BUILD)/bin/pyrosome.new $(PY_CLEAN)
	@rmdir $(BUILD)/bin $(BUILD)/dist 2>/dev/null; rmdir $(BUILD) 2>/dev/null; true
ifneq ($(filter clean,$(MAKECMDGOALS)),)
.NOTPARALLEL:
endif

# ---- Further goals
#
# gen/make/ holds those for every project, and tests/make/ those for work on Pyrosome itself. Each file may
# add to PY_CLEAN, and to PY_PACKAGES.GOAL.

PY_PACKAGES := $(if $(shell command -v $(call py_quote,$(firstword $(CC)))),,gcc) libc6-dev binutils \
  $(if $(PY_CHECKOUT),$(if $(shell command -v pkg-config),,pkg-config) liblua5.4-dev)
PY_PACKAGES.test := perl

include $(sort $(wildcard $(PY_ROOT)gen/make/*.mk))
ifeq ($(PY_CHECKOUT:%=yes) $(PY_HOME),yes $(CURDIR))
  include gen/build/install.mk $(sort $(wildcard tests/make/*.mk))
else
  PY_TESTS := $(sort $(wildcard tests/*.t t/*.t))
  pyrosome-test: pipeline
	$(PY_Q)$(if $(PY_TESTS),$(PY_PROVE) $(foreach test,$(PY_TESTS),$(call py_quote,$(test))))
endif

# ---- Packages
#
# `deps` does its work here, while Make is still reading, so it is over before any rule of any makefile starts.

deps:
	@:
ifneq ($(filter deps,$(MAKECMDGOALS)),)
  PY_NEEDED := $(sort $(PY_PACKAGES) $(foreach goal,$(or $(filter-out deps,$(MAKECMDGOALS)),test),$(PY_PACKAGES.$(goal))))
  $(shell sh $(PY_ROOT)gen/build/deps.sh $(if $(PY_DRY),-n) $(PY_NEEDED) >&2)
  ifneq ($(.SHELLSTATUS),0)
    $(error the packages could not be installed)
  endif
else ifneq ($(PY_CHECKOUT),)
  ifeq ($(origin LUA_LIBS)$(shell pkg-config --exists lua5.4 2>/dev/null && echo found),file)
    $(error Lua 5.4 was not found: run `make deps`, or install the Debian packages liblua5.4-dev and pkg-config)
  endif
endif
