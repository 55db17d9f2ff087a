# `make install`, `make uninstall` and `make dist`, for Pyrosome itself.
PREFIX ?= /usr/local
VERSION = $(shell sed -n 's/^\#define PYROSOME_VERSION "\(.*\)"/\1/p' runtime/base/version.h)
DESTINATION = $(call py_quote,$(DESTDIR)$(if $(filter ~/%,$(firstword $(PREFIX))),$(subst ~/,$(HOME)/,$(PREFIX)),$(PREFIX)))
SHARED_FILES = build.mk gen/build/verify.mk gen/build/amalgamate.awk gen/build/deps.sh \
  $(wildcard README.md gen/make gen/starter runtime lua specs examples docs)
RELEASED_FILES = Makefile build.mk .ci .clang-format .clang-tidy .gitignore .luacheckrc \
  $(wildcard README.md LICENSE .luarc.json gen runtime lua specs examples docs tests)
PY_CLEAN += $(BUILD)/pyrosome-*.tar.gz

.PHONY: install uninstall dist

# This tool has no checkout's path in it, and finds its files from where it runs.
$(PY_OBJ)/installed/pyrosome: $(PY_OBJ)/gen/main.o $(PY_OBJ)/installed/home.o $(PY_LIBRARIES)
	$(PY_LINK)
$(PY_OBJ)/installed/home.o: gen/home.c $(PY_OBJ)/gen/home.o
	@mkdir -p $(@D)
	$(PY_Q)$(PY_COMPILE) $(PY_HOSTED) -c $< -o $@.new && mv $@.new $@
$(PY_OBJ)/installed/pyrosome.1: gen/build/manual.sh $(PY_TOOL) docs/commands.md
	@mkdir -p $(@D)
	$(PY_Q)sh $^ >$@.new && mv $@.new $@

# The files of an older version go first, since the runtime is all the C files in its folder.
install: $(PY_OBJ)/installed/pyrosome $(PY_OBJ)/installed/pyrosome.1
	$(PY_Q)$(REMOVE_SHARED)
	$(PY_Q)umask 022 && mkdir -p $(addprefix $(DESTINATION)/,bin share/pyrosome share/man/man1) && \
	  cp -R --parents --no-preserve=ownership,timestamps $(SHARED_FILES) $(DESTINATION)/share/pyrosome
	$(PY_Q)chmod -R u+w,a+rX,go-w $(DESTINATION)/share/pyrosome
	$(PY_Q)install -m 644 $(PY_OBJ)/installed/pyrosome.1 $(DESTINATION)/share/man/man1
	$(PY_Q)install -m 755 $< $(DESTINATION)/bin
	@$(PY_SAY) installed $(DESTINATION)/bin/pyrosome

uninstall:
	$(PY_Q)$(REMOVE_SHARED)
	$(PY_Q)rm -f $(DESTINATION)/bin/pyrosome $(DESTINATION)/share/man/man1/pyrosome.1

REMOVE_SHARED = if [ -e $(DESTINATION)/share/pyrosome/gen/home.c ]; then \
  echo error: $(DESTINATION)/share/pyrosome is a source tree, so choose another PREFIX >&2; exit 2; \
  else rm -rf $(DESTINATION)/share/pyrosome; fi

dist:
	@mkdir -p $(BUILD); $(PY_SAY) write $(BUILD)/pyrosome-$(VERSION).tar.gz
	$(PY_Q)tar -czf $(PY_OBJ).tar.new --transform 's,^,pyrosome-$(VERSION)/,S' --sort=name --owner=0 --group=0 \
	  --numeric-owner --mode=u+w,a+rX,go-w --exclude='*~' --exclude='.*.sw?' $(RELEASED_FILES) && \
	  mv $(PY_OBJ).tar.new $(BUILD)/pyrosome-$(VERSION).tar.gz || { rm -f $(PY_OBJ).tar.new; exit 2; }
