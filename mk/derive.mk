# For maintainers: `make derive` rewrites core/formulas/four_parton.ant from the Feynman rules in
# derive/, and `make derive-check` fails if that would change it. Both need FORM (Debian: form).

FORM ?= form
DERIVED := $(BUILD)/derive
EXTRA_PACKAGES += $(if $(filter derive%,$(MAKECMDGOALS)),form)

.PHONY: derive derive-check
derive: $(DERIVED)/four_parton.ant
	cp $< core/formulas/four_parton.ant

derive-check: $(DERIVED)/four_parton.ant
	diff -u core/formulas/four_parton.ant $<

# Each line `@name` of the template is replaced by the piece of that name.
$(DERIVED)/four_parton.ant: $(wildcard derive/*) | $(AFTER_DEPS)
	@mkdir -p $(@D) && rm -f $(@D)/*.piece
	$(FORM) -q -I derive -t $(@D) -D DIRECTORY=$(@D) derive/four_parton.frm
	@while IFS= read -r line; do case $$line in \
	    @*) sed -E -f derive/tidy.sed $(@D)/$${line#@}.piece || exit 1 ;; \
	    *) printf '%s\n' "$$line" ;; \
	 esac; done < derive/four_parton.template > $@
