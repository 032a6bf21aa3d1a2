# The tests of `antverify check` compile plug-ins in C and Fortran.
TEST_PACKAGES += gfortran

# How often `check` gives each verdict on right and wrong code; docs/suite.md has the figures.
.PHONY: plugin-rates
plugin-rates: $(BUILD)/antverify
	$(CC) -O2 -shared -fPIC tests/cli/plugins/dipoles.c -o $(BUILD)/dipoles.so -lm
	python3 tests/cli/plugins/rates.py $(BUILD)/antverify $(BUILD)/dipoles.so $(SEEDS)
