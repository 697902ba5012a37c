# Each test_*.c under tests/ is a cmocka program, and each test_*.py a unittest script, which finds
# the build through $THF_BUILD. Other files in mk/ add what their tests need to `test-programs`,
# and add to UNSANITIZED the scripts that `make test-asan` must leave out.
TEST_PROGRAMS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/*/test_*.c tests/*/*/test_*.c))
TEST_SCRIPTS := $(wildcard tests/*/test_*.py)
TEST_SUPPORT := $(BUILD)/obj/libsupport.a
# The longest test starts first.
TESTS = $(filter %install.py,$(TEST_SCRIPTS)) $(filter-out %install.py,$(TEST_SCRIPTS)) \
        $(TEST_PROGRAMS)
SANITIZE := -O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all

$(BUILD)/obj/tests/%.o: INCLUDES += -Itests

$(TEST_SUPPORT): $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard tests/support/*.c))
	@rm -f $@ && $(AR) qcs $@ $^

$(BUILD)/tests/%: $(BUILD)/obj/tests/%.o $(TEST_SUPPORT) $(INTERNAL)
	@mkdir -p $(@D)
	$(call step,link,$@)$(CC) $(CFLAGS) $(LDFLAGS) $(TEST_LDFLAGS) -pthread $(filter %.o,$^) \
	  $(filter %.a,$^) -lcmocka $(LIBS) $(TEST_LIBS) -o $@

.PHONY: test test-asan test-programs
test-programs: all $(TEST_PROGRAMS)
test: test-programs
	@THF_BUILD=$(abspath $(BUILD)) $(PYTHON) tests/run.py \
	  $(filter-out $(if $(findstring -fsanitize,$(CFLAGS)),$(UNSANITIZED)),$(TESTS))

# `make test-only TESTS='build/tests/api/test_track tests/cli/test_sample.py'` builds and runs some.
.PHONY: test-only
test-only: all $(filter-out %.py,$(TESTS))
	@THF_BUILD=$(abspath $(BUILD)) $(PYTHON) tests/run.py $(TESTS)

test-asan:
	$(MAKE) BUILD=$(BUILD)/asan CFLAGS='$(SANITIZE)' CXXFLAGS='$(SANITIZE)' \
	  FFLAGS='$(SANITIZE) -fcheck=bounds' test

$(BUILD)/tests/api/test_allocation: $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard tests/support/allocation/*.c))
$(BUILD)/tests/api/test_allocation: TEST_LIBS = -lsuitesparseconfig \
  $(foreach name,malloc calloc realloc free newlocale freelocale fdopen fsync,-Xlinker --wrap=$(name))
$(BUILD)/tests/api/test_locale: | $(BUILD)/locale/de_DE
