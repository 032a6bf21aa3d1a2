# `make bench` measures the figures of docs/speed.md. PARTS narrows it to some of: arithmetic,
# trees, suite, xsec, build.
PARTS ?= arithmetic trees suite xsec build
BENCH_GENERATOR := tests/bench/write_baselines.c
BENCH_SHARED = $(call objects,mk/kernels/spike.c) $(OBJECTS)

.PHONY: bench
bench: $(BUILD)/bench $(BUILD)/antverify
	@$(BUILD)/bench $(BUILD) $(PARTS)

# These follow the program, since other fragments may add to OBJECTS after this one is read.
$(BUILD)/gen/write-baselines: $(call objects,$(BENCH_GENERATOR) mk/kernels/spike.c) $(BUILD)/antverify
	@$(CC) $(ALL_CFLAGS) $(LDFLAGS) -o $@ $< $(BENCH_SHARED) $(LIBS)

$(BUILD)/gen/baselines.c: $(BUILD)/gen/write-baselines
	@$< > $@.new && { cmp -s $@.new $@ && rm $@.new || mv $@.new $@; }

# A baseline is plain -O2, whatever CFLAGS says.
$(BUILD)/gen/baselines.o: $(BUILD)/gen/baselines.c tests/bench/baselines.h
	@echo "cc $<"
	@$(CC) -O2 -fPIC $(INCLUDES) $(CPPFLAGS) -c -o $@ $<

BENCH_OBJECTS := $(call objects,$(filter-out $(BENCH_GENERATOR),$(wildcard tests/bench/*.c))) \
                 $(call objects,tests/support/points.c) $(BUILD)/gen/baselines.o
$(BUILD)/bench: $(BENCH_OBJECTS) $(BUILD)/antverify
	@echo "link $@"
	@$(CC) $(ALL_CFLAGS) $(LDFLAGS) -o $@ $(BENCH_OBJECTS) $(BENCH_SHARED) $(LIBS)
