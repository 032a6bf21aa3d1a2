# `make seeds` looks for false alarms: every card's limits, under SEEDS different seeds.
SEEDS ?= 1000
SEED_CHECKS ?= limits 'nnlo/rr-*'
TEST_PACKAGES += parallel

.PHONY: seeds
seeds: $(BUILD)/antverify
	@for seed in $$(seq $(SEEDS)); do \
	    $(BUILD)/antverify run $(SEED_CHECKS) --seed $$seed --points 8 --quiet || exit 1; \
	done
