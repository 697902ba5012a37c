# The stepper's test counts allocations, and its benchmark builds the tests' annular combustor.
$(BUILD)/tests/api/test_stepper: TEST_LDFLAGS = -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc

$(BUILD)/bench/bench_stepper: $(BUILD)/obj/tests/support/annular.o
$(BUILD)/bench/bench_stepper: private LIBS := $(INTERNAL) -lcmocka $(LIBS)
