# `make format` rewrites, `make lint` checks. FILES="a.c b.h" narrows either. `make layers`, a part
# of lint, checks the includes of the whole tree.
FILES ?= $(shell git ls-files --cached --others --exclude-standard '*.c' '*.h')
TIDY_FLAGS = -std=c11 -fopenmp $(INCLUDES) -Iverify/library/include $(CPPFLAGS)

.PHONY: format lint layers
format:
	@clang-format -i $(FILES)

layers: $(REGISTRIES) | $(AFTER_DEPS)
	@bash mk/layers.sh $(CC) $(ALL_CFLAGS)

lint: layers
	@clang-format --dry-run --Werror $(FILES)
	@printf '%s\n' $(filter %.c,$(FILES)) | \
	    xargs -r -P $$(nproc) -I{} clang-tidy --quiet {} -- $(TIDY_FLAGS) -fno-caret-diagnostics
