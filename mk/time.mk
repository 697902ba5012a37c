# The stepper's test counts allocations, and two benchmarks build the tests' annular combustor.
$(BUILD)/tests/api/test_stepper: TEST_LDFLAGS = -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc

$(BUILD)/bench/bench_gradient $(BUILD)/bench/bench_stepper: $(BUILD)/obj/tests/support/annular.o
$(BUILD)/bench/bench_gradient $(BUILD)/bench/bench_stepper: private LIBS := $(INTERNAL) -lcmocka $(LIBS)
