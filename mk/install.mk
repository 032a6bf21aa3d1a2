# `make install`, `make uninstall`, `make dist`, and `make library` for the libraries alone.
PREFIX ?= /usr/local
# Not every shell expands the ~ of PREFIX=~/x, and a pkg-config file needs an absolute path.
prefix = $(if $(filter ~%,$(firstword $(PREFIX))),$(subst ~/,$(HOME)/,$(PREFIX:~=~/)),$(if \
         $(filter /%,$(firstword $(PREFIX))),,$(CURDIR)/)$(PREFIX))
BINDIR ?= $(prefix)/bin
LIBDIR ?= $(prefix)/lib
INCLUDEDIR ?= $(prefix)/include
MANDIR ?= $(prefix)/share/man
DATADIR ?= $(prefix)/share
EXAMPLEDIR = $(DATADIR)/antverify/examples
OBJCOPY ?= objcopy
# A compiled module suits one compiler only, so its source is installed as well.
FORTRAN ?= $(if $(filter default,$(origin FC)),$(shell command -v gfortran),$(FC))

VERSION := $(shell sed -n 's/.*define ANTVERIFY_VERSION "\(.*\)"/\1/p' core/base/version.h)
SONAME := libantverify.so.0
SHARED := libantverify.so.$(VERSION)
API_OBJECTS := $(call objects,$(wildcard verify/library/*.c))
EXAMPLES := $(call files,data/examples,*)
PACKAGES += binutils
TEST_PACKAGES += $(if $(filter test-install,$(MAKECMDGOALS)),gfortran pkg-config groff-base)

.PHONY: library install uninstall dist test-install
library: $(BUILD)/libantverify.a $(BUILD)/$(SHARED)

# One object, of the public functions and what they need, in which only ant_* stays global. So not
# even the static library has a name that could clash with a user's. It follows the program, since
# other fragments may add to OBJECTS after this one is read.
$(BUILD)/libantverify.o: $(BUILD)/antverify
	@echo "link $@"
	@rm -f $(BUILD)/internal.a
	@$(AR) qcs $(BUILD)/internal.a $(filter-out $(API_OBJECTS),$(OBJECTS))
	@$(LD) -r -d -o $@ $(API_OBJECTS) $(BUILD)/internal.a
	@$(OBJCOPY) --wildcard --keep-global-symbol='ant_*' $@
	@rm $(BUILD)/internal.a

$(BUILD)/libantverify.a: $(BUILD)/libantverify.o
	@rm -f $@
	@$(AR) rcs $@ $<

$(BUILD)/$(SHARED): $(BUILD)/libantverify.o
	@echo "link $@"
	@$(CC) $(ALL_CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(SONAME) -o $@ $< $(LIBS)
	@ln -sf $(SHARED) $(BUILD)/$(SONAME)
	@ln -sf $(SONAME) $(BUILD)/libantverify.so

$(BUILD)/antverify.1: $(call objects,mk/manual.c) $(BUILD)/antverify
	@$(CC) $(ALL_CFLAGS) $(LDFLAGS) -o $(BUILD)/manual $< $(OBJECTS) $(LIBS)
	@$(BUILD)/manual > $@

$(BUILD)/antverify.mod: verify/library/include/antverify.f90
	@mkdir -p $(@D)
	@cd $(@D) && $(FORTRAN) -c -o antverify.f90.o "$(CURDIR)/$<" && touch $(@F)

space := $() $()
escaped = $(subst $(space),\ ,$(1))
RPATH = -Wl,-rpath,$${libdir}
define PKG_CONFIG_FILE
prefix=$(call escaped,$(prefix))
libdir=$(call escaped,$(LIBDIR))
includedir=$(call escaped,$(INCLUDEDIR))

Name: antverify
Description: Antenna functions, phase-space maps and checks of infrared subtraction terms
Version: $(VERSION)
Cflags: -I$${includedir}
Libs: -L$${libdir} $(if $(filter /usr,$(prefix)),,$(RPATH) )-lantverify
Libs.private: $(LIBS) -fopenmp
endef

install: export PKG_CONFIG_TEXT = $(PKG_CONFIG_FILE)
install: $(BUILD)/antverify library $(BUILD)/antverify.1 $(if $(FORTRAN),$(BUILD)/antverify.mod)
	install -d "$(DESTDIR)$(BINDIR)" "$(DESTDIR)$(LIBDIR)/pkgconfig" "$(DESTDIR)$(INCLUDEDIR)" \
	    "$(DESTDIR)$(MANDIR)/man1" "$(DESTDIR)$(EXAMPLEDIR)"
	install -m 755 $(BUILD)/antverify "$(DESTDIR)$(BINDIR)"
	install -m 644 $(BUILD)/libantverify.a $(BUILD)/$(SHARED) "$(DESTDIR)$(LIBDIR)"
	ln -sf $(SHARED) "$(DESTDIR)$(LIBDIR)/$(SONAME)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/libantverify.so"
	install -m 644 verify/library/include/antverify.h verify/library/include/antverify.f90 $(filter %.mod,$^) \
	    "$(DESTDIR)$(INCLUDEDIR)"
	install -m 644 $(BUILD)/antverify.1 "$(DESTDIR)$(MANDIR)/man1"
	install -m 644 $(EXAMPLES) "$(DESTDIR)$(EXAMPLEDIR)"
	@printf '%s\n' "$$PKG_CONFIG_TEXT" > "$(DESTDIR)$(LIBDIR)/pkgconfig/antverify.pc"
	@chmod 644 "$(DESTDIR)$(LIBDIR)/pkgconfig/antverify.pc"

uninstall:
	rm -f "$(DESTDIR)$(BINDIR)/antverify" "$(DESTDIR)$(MANDIR)/man1/antverify.1" \
	    $(foreach file,antverify.h antverify.f90 antverify.mod,"$(DESTDIR)$(INCLUDEDIR)/$(file)") \
	    $(foreach file,libantverify.a libantverify.so $(SONAME) $(SHARED) pkgconfig/antverify.pc,\
	        "$(DESTDIR)$(LIBDIR)/$(file)") \
	    $(foreach file,$(notdir $(EXAMPLES)),"$(DESTDIR)$(EXAMPLEDIR)/$(file)")
	rmdir "$(DESTDIR)$(EXAMPLEDIR)" "$(DESTDIR)$(DATADIR)/antverify" 2>/dev/null || true

# What git tracks; in an unpacked tarball, everything but what was built.
dist:
	@mkdir -p $(BUILD)
	@if [ -e .git ]; then git ls-files; else \
	    find . -path ./build -prune -o -path './$(BUILD)' -prune -o ! -type d -printf '%P\n'; \
	fi > $(BUILD)/dist.list
	@tar -czf $(BUILD)/antverify-$(VERSION).tar.gz --owner=0 --group=0 --numeric-owner \
	    --transform 's|^|antverify-$(VERSION)/|S' -T $(BUILD)/dist.list
	@echo $(BUILD)/antverify-$(VERSION).tar.gz

test-install: | $(AFTER_DEPS)
	+@CC="$(CC)" bash tests/install/run.sh
