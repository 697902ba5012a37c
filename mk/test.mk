# Each tests/test_*.c is a cmocka program. Each tests/test_*.py is a unittest script, which finds
# the build through $THF_BUILD. Other files in mk/ add what their tests need to `test-programs`.
TEST_PROGRAMS := $(patsubst %.c,$(BUILD)/%,$(wildcard tests/test_*.c))
TEST_SCRIPTS := $(wildcard tests/test_*.py)
TEST_SUPPORT := $(BUILD)/obj/libsupport.a

$(TEST_SUPPORT): $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard tests/support/*.c))
	@rm -f $@ && $(AR) qcs $@ $^

$(BUILD)/tests/%: $(BUILD)/obj/tests/%.o $(TEST_SUPPORT) $(INTERNAL)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) $(TEST_LDFLAGS) -pthread $^ -lcmocka $(LIBS) -o $@

.PHONY: test test-programs
test-programs: all $(TEST_PROGRAMS)
test: test-programs
	@THF_BUILD=$(abspath $(BUILD)) $(PYTHON) tests/run.py $(TEST_PROGRAMS) $(TEST_SCRIPTS)
