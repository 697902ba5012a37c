# `make abi-check` fails if a library has lost or changed anything that a release in tests/abi had.
# Additions are allowed. `make abi-baseline` records this version there, at its release.
ABI := $(BUILD)/abi
ABI_RECORDS := $(foreach name,thermoframe thermoframe_case,$(ABI)/$(name).xml $(ABI)/$(name).txt)

# The functions and their types. The structs behind the handles are left out.
$(ABI)/thermoframe.xml: $(SHARED)
$(ABI)/thermoframe_case.xml: $(CASE_SHARED)
$(filter %.xml,$(ABI_RECORDS)): $(ABI)/%.xml:
	@mkdir -p $(@D)
	abidw --header-file include/$*.h --drop-private-types --exported-interfaces-only \
	  --drop-undefined-syms --no-architecture --no-corpus-path --no-comp-dir-path --no-elf-needed \
	  --no-show-locs --no-parameter-names --type-id-style hash --out-file $@ $<
	@grep -q '<function-decl' $@ || { echo "The ABI check needs a build with -g." >&2; exit 1; }

# Callers compile the constants in, so abidiff does not see them.
$(ABI)/%.txt: include/%.h
	@mkdir -p $(@D)
	grep -v '#include' $< | $(CC) -E -P - | grep -oE 'THF_[A-Z0-9_]+ = [^,} ]+' >$@

.PHONY: abi-check abi-baseline
abi-check: $(ABI_RECORDS)
	@for old in tests/abi/*/*.xml; do \
	  abidiff --no-default-suppression --no-added-syms $$old $(ABI)/$${old##*/} || \
	    { echo "The functions of $$old have changed or gone." >&2; exit 1; }; \
	done
	@for old in tests/abi/*/*.txt; do \
	  ! grep -vxFf $(ABI)/$${old##*/} $$old || \
	    { echo "These constants of $$old have changed or gone." >&2; exit 1; }; \
	done

abi-baseline: abi-check
	@[ ! -e tests/abi/$(VERSION)/thermoframe.xml ] || \
	  { echo "$(VERSION) is recorded already." >&2; exit 1; }
	mkdir -p tests/abi/$(VERSION) && cp $(ABI_RECORDS) tests/abi/$(VERSION)

UNSANITIZED += tests/abi/test_releases.py
