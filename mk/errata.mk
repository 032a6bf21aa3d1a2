# `make errata-doc` rewrites the tables that end docs/errata.md; a test fails if they are stale.
.PHONY: errata-doc
errata-doc: $(BUILD)/antverify
	sed '/^## Misprints$$/,$$d' docs/errata.md > $(BUILD)/errata.md
	$(BUILD)/antverify errata --markdown >> $(BUILD)/errata.md
	mv $(BUILD)/errata.md docs/errata.md
