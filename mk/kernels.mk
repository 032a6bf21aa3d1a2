# Vector code for the built-in formulas. mk/kernels/ is a program that compiles them and writes C,
# a file for each set; it leaves a file alone if nothing in it changed.

KERNEL_SETS := antennae four_parton maps others spike
KERNEL_ISAS := portable avx2 avx512
# The code is straight-line and already optimised: more than -O1 only costs build time.
KERNEL_CFLAGS ?= -O1 -fno-math-errno
KERNEL_SOURCES := $(BUILD)/gen/kernels
KERNEL_OBJECTS := $(BUILD)/obj/core/compiler/vector/kernels

$(BUILD)/gen/write-kernels: $(call objects,$(wildcard mk/kernels/*.c)) \
        $(filter $(BUILD)/obj/core/% $(BUILD)/obj/limits/% %/embedded_files.o,$(OBJECTS))
	@$(CC) $(ALL_CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

$(KERNEL_SOURCES)/stamp: $(BUILD)/gen/write-kernels mk/kernels.mk
	@mkdir -p $(@D) && $< $(@D) $(KERNEL_SETS) && touch $@

$(patsubst %,$(KERNEL_SOURCES)/%.c,$(KERNEL_SETS) sets): $(KERNEL_SOURCES)/stamp
	@test -f $@ || $(BUILD)/gen/write-kernels $(@D) $(KERNEL_SETS)

define compile_kernels
	@mkdir -p $(@D)
	@echo "cc $< $(1)"
	@$(CC) -std=c11 -fPIC -ffp-contract=off $(WARNINGS) $(if $(STRICT),-Werror) $(INCLUDES) \
	    $(CPPFLAGS) $(KERNEL_CFLAGS) $(2) -MMD -MP -c -o $@ $<
endef

$(KERNEL_OBJECTS)/%_avx512.o: $(KERNEL_SOURCES)/%.c
	$(call compile_kernels,avx512,-DKERNELS=kernels_$*_avx512 -DLANES_AVX512)
$(KERNEL_OBJECTS)/%_avx2.o: $(KERNEL_SOURCES)/%.c
	$(call compile_kernels,avx2,-DKERNELS=kernels_$*_avx2 -DLANES_AVX2)
$(KERNEL_OBJECTS)/%_portable.o: $(KERNEL_SOURCES)/%.c
	$(call compile_kernels,portable,-DKERNELS=kernels_$*_portable)
$(KERNEL_OBJECTS)/sets.o: $(KERNEL_SOURCES)/sets.c
	$(call compile_kernels)

OBJECTS += $(KERNEL_OBJECTS)/sets.o \
           $(foreach set,$(KERNEL_SETS),$(patsubst %,$(KERNEL_OBJECTS)/$(set)_%.o,$(KERNEL_ISAS)))

# tests/cli/test_export.sh compiles exported code.
TEST_PACKAGES += gfortran
