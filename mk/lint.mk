# `make format` rewrites, `make lint` checks. FILES="a.c b.h" narrows either.
FILES ?= $(shell git ls-files --cached --others --exclude-standard '*.c' '*.h')
TIDY_FLAGS = -std=c11 -fopenmp $(INCLUDES) -Iverify/library/include $(CPPFLAGS)

.PHONY: format lint
format:
	@clang-format -i $(FILES)

lint: $(REGISTRIES)
	@clang-format --dry-run --Werror $(FILES)
	@printf '%s\n' $(filter %.c,$(FILES)) | \
	    xargs -r -P $$(nproc) -I{} clang-tidy --quiet {} -- $(TIDY_FLAGS) -fno-caret-diagnostics
