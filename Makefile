# antverify. `make` builds; `make deps verify` and `make deps test` install what is missing first.
# Further targets are in mk/*.mk; docs/development.md lists them.

BUILD ?= build
CFLAGS ?= -O2 -g
.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
ifeq ($(filter clean,$(MAKECMDGOALS))$(filter-out 0,$(MAKELEVEL)),)
MAKEFLAGS += -j$(shell nproc 2>/dev/null || echo 1)
endif

WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes
INCLUDES := -iquote . -iquote $(BUILD) -D_DEFAULT_SOURCE -D_XOPEN_SOURCE=700
# No contraction into fused multiply-adds: one seed gives one result on every machine.
ALL_CFLAGS = -std=c11 -fopenmp -fPIC -ffp-contract=off $(WARNINGS) $(if $(STRICT),-Werror) \
             $(INCLUDES) $(CPPFLAGS) $(CFLAGS)
# FLINT 3 holds Arb and Calcium; FLINT 2.9 needs them beside it. Asked late, after `deps` has run.
FLINT_MAJOR = $(shell echo __FLINT_VERSION | $(CC) $(CPPFLAGS) -include flint/flint.h -E -P - | tail -1)
ARB_LIB ?= -lflint-arb
FLINT_LIBS = $(if $(filter 2,$(FLINT_MAJOR)),-lcalcium $(ARB_LIB)) -lflint
LIBS = $(FLINT_LIBS) -lmpfr -lgmp -lgsl -lgslcblas -ljansson -lz -ldl -lm

files = $(sort $(shell find $(1) -type f -name '$(2)' 2>/dev/null))
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))

MAIN := $(wildcard verify/cli/main.c)
SOURCES := $(filter-out $(MAIN),$(call files,core limits verify,*.c))
TEST_SUITES := $(call files,tests,test_*.c)
TEST_SOURCES := $(TEST_SUITES) $(wildcard tests/support/*.c)
EMBEDDED := $(call files,core/formulas,*.ant) $(call files,data,*)
REGISTRIES := $(addprefix $(BUILD)/gen/,commands.inc suites.inc)
# A fragment in mk/ may add generated objects here, and Debian packages to the lists.
OBJECTS := $(call objects,$(SOURCES)) $(BUILD)/gen/embedded_files.o
PACKAGES := gcc libc6-dev libflint-dev libmpfr-dev libgsl-dev libjansson-dev zlib1g-dev
TEST_PACKAGES := libcunit1-dev python3
AFTER_DEPS := $(filter deps,$(MAKECMDGOALS))

include $(sort $(wildcard mk/*.mk))

.PHONY: all verify test test-unit test-cli deps clean FORCE
all: $(BUILD)/antverify

verify: $(BUILD)/antverify
	$(BUILD)/antverify run --summary

test: test-unit
	@$(MAKE) --no-print-directory test-cli

test-unit: $(BUILD)/unit-tests
	$(BUILD)/unit-tests $(SUITES)

test-cli: $(BUILD)/antverify
	ANTVERIFY=$(abspath $(BUILD)/antverify) bash tests/cli/run.sh $(SCRIPTS)

deps:
	@sh mk/deps.sh $(PACKAGES) $(if $(filter test%,$(MAKECMDGOALS)),$(TEST_PACKAGES)) $(EXTRA_PACKAGES)

clean:
	rm -rf $(BUILD)

$(BUILD)/antverify: $(call objects,$(MAIN)) $(OBJECTS)
	@echo "link $@"
	@$(CC) $(ALL_CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

$(BUILD)/unit-tests: $(call objects,$(TEST_SOURCES)) $(OBJECTS)
	@echo "link $@"
	@$(CC) $(ALL_CFLAGS) $(LDFLAGS) -o $@ $^ -lcunit $(LIBS)

$(BUILD)/obj/%.o: %.c | $(REGISTRIES) $(AFTER_DEPS)
	@mkdir -p $(@D)
	@echo "cc $<"
	@$(CC) $(ALL_CFLAGS) -MMD -MP -c -o $@ $<

# Commands and test suites register by file name. A list is rewritten only when it
# changes, so that it does not force a rebuild.
update = mkdir -p $(@D); printf '$(1)\n' $(2) | grep -v '()' > $@.new; \
         cmp -s $@.new $@ && rm $@.new || mv $@.new $@
stems = $(basename $(notdir $(1)))
$(BUILD)/gen/commands.inc: FORCE
	@$(call update,COMMAND(%s),$(call stems,$(sort $(wildcard verify/cli/commands/*.c))))
$(BUILD)/gen/suites.inc: FORCE
	@$(call update,SUITE(%s),$(patsubst test_%,%,$(call stems,$(TEST_SUITES))))
$(BUILD)/gen/embedded.list: FORCE
	@$(call update,%s,$(EMBEDDED))

$(BUILD)/gen/embedded_files.o: $(EMBEDDED) $(BUILD)/gen/embedded.list mk/embed.sh | $(AFTER_DEPS)
	@echo "embed core/formulas data"
	@sh mk/embed.sh $(EMBEDDED) > $(@:.o=.c)
	@$(CC) $(ALL_CFLAGS) -c -o $@ $(@:.o=.c)

-include $(call files,$(BUILD)/obj,*.d)
