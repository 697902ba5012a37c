# `make abi-check` fails if the library has lost or changed anything in the baseline. Additions are
# allowed. `make abi-baseline` records them, at a release.
ABI_BASELINE := tests/abi
ABI := $(BUILD)/abi

# The functions and their types. The structs behind the handles are left out.
$(ABI)/functions.xml: $(SHARED)
	@mkdir -p $(@D)
	abidw --header-file include/thermoframe.h --drop-private-types --exported-interfaces-only \
	  --drop-undefined-syms --no-architecture --no-corpus-path --no-comp-dir-path --no-elf-needed \
	  --no-show-locs --no-parameter-names --type-id-style hash --out-file $@ $<
	@grep -q '<function-decl' $@ || { echo "The ABI check needs a build with -g." >&2; exit 1; }

# Callers compile the constants in, so abidiff does not see them.
$(ABI)/constants.txt: include/thermoframe.h
	@mkdir -p $(@D)
	$(CC) -E -P $< | grep -oE 'THF_[A-Z0-9_]+ = [^,} ]+' >$@

.PHONY: abi-check abi-baseline
abi-check: $(ABI)/functions.xml $(ABI)/constants.txt
	abidiff --no-default-suppression --no-added-syms $(ABI_BASELINE)/functions.xml $<
	@! grep -vxFf $(ABI)/constants.txt $(ABI_BASELINE)/constants.txt || \
	  { echo "These constants have changed or gone." >&2; exit 1; }

abi-baseline: $(ABI)/functions.xml $(ABI)/constants.txt
	cp $^ $(ABI_BASELINE)
