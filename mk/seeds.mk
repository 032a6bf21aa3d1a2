# `make seeds` looks for false alarms: every card's limits, under SEEDS different seeds.
SEEDS ?= 1000
SEED_OPTIONS ?= --points 4
TEST_PACKAGES += parallel

.PHONY: seeds
seeds: $(BUILD)/antverify
	@for seed in $$(seq $(SEEDS)); do \
	    $(BUILD)/antverify run limits 'nnlo/rr-*' --seed $$seed $(SEED_OPTIONS) --quiet || exit 1; \
	done
