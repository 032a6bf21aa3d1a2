# `make test-docs` follows docs/tutorial.md and checks the manual's links and paths.
# `make tutorial-doc` rewrites the outputs that the tutorial shows.
# The tutorial runs `make install`: the + hands it this make's settings, so that nothing is rebuilt.
TEST_PACKAGES += gfortran

.PHONY: test-docs tutorial-doc
test-docs tutorial-doc: $(BUILD)/antverify library
	+@python3 -B tests/docs/run.py $(BUILD)/antverify $(if $(filter tutorial-doc,$@),--refresh)
