# `make fuzz` runs libFuzzer on each parser in tests/fuzz, under the sanitizers. It needs
# clang and libclang-rt-dev. FUZZERS="card" narrows it; FUZZ_SECONDS is the time for each.
FUZZERS ?= formula card momenta process param_card contract
FUZZ_SECONDS ?= 60
FUZZ_CFLAGS := -O1 -g -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all
FUZZ_SEEDS.formula := core/formulas tests/cli/pasted
FUZZ_SEEDS.card := data/cards tests/cli/pasted
FUZZ_SEEDS.momenta := tests/fuzz/momenta
FUZZ_SEEDS.process := tests/fuzz/process
FUZZ_SEEDS.param_card := tests/fuzz/param_card
FUZZ_SEEDS.contract := tests/fuzz/contracts
$(BUILD)/fuzz-contract: $(call objects,$(addprefix verify/plugin/blha_,contract.c lines.c order.c))
FUZZ_OBJECTS := $(call objects,$(filter-out core/compiler/vector/% core/compiler/emit/% core/physics/export/%,\
                $(filter core/%,$(SOURCES)))) $(BUILD)/gen/embedded_files.o

.PHONY: fuzz fuzz-run
fuzz:
	@$(MAKE) --no-print-directory BUILD=$(BUILD)/fuzz CC=clang CFLAGS="$(FUZZ_CFLAGS)" fuzz-run

fuzz-run: $(FUZZERS:%=$(BUILD)/fuzz-%)
	@$(foreach name,$(FUZZERS),mkdir -p $(BUILD)/corpus/$(name) && \
	    $(BUILD)/fuzz-$(name) -max_total_time=$(FUZZ_SECONDS) -max_len=2000 -timeout=60 \
	        -verbosity=0 -print_final_stats=1 -artifact_prefix=$(BUILD)/$(name)- \
	        $(BUILD)/corpus/$(name) $(FUZZ_SEEDS.$(name)) &&) true

$(FUZZERS:%=$(BUILD)/fuzz-%): $(BUILD)/fuzz-%: $(BUILD)/obj/tests/fuzz/%.o $(FUZZ_OBJECTS)
	@echo "link $@"
	@$(CC) $(ALL_CFLAGS) -fsanitize=fuzzer $(LDFLAGS) -o $@ $^ $(LIBS)
