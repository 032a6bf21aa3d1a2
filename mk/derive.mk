# For maintainers: `make derive` rewrites core/formulas/four_parton.ant from the Feynman rules in
# core/formulas/derive/, and `make derive-check` fails if that would change it. Both need FORM
# (Debian: form).

FORM ?= form
DERIVED := $(BUILD)/derive
EXTRA_PACKAGES += $(if $(filter derive%,$(MAKECMDGOALS)),form)

.PHONY: derive derive-check
derive: $(DERIVED)/four_parton.ant
	cp $< core/formulas/four_parton.ant

derive-check: $(DERIVED)/four_parton.ant
	diff -u core/formulas/four_parton.ant $<

# Each line `@name` of the template is replaced by the piece of that name.
$(DERIVED)/four_parton.ant: $(wildcard core/formulas/derive/*) | $(AFTER_DEPS)
	@mkdir -p $(@D) && rm -f $(@D)/*.piece
	$(FORM) -q -I core/formulas/derive -t $(@D) -D DIRECTORY=$(@D) core/formulas/derive/four_parton.frm
	@while IFS= read -r line; do case $$line in \
	    @*) sed -E -f core/formulas/derive/tidy.sed $(@D)/$${line#@}.piece || exit 1 ;; \
	    *) printf '%s\n' "$$line" ;; \
	 esac; done < core/formulas/derive/four_parton.template > $@
