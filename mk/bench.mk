# `make bench` runs every bench/bench_*.c and bench/bench_*.py, and `make bench-NAME` runs one.
# Each prints its figures beside their targets, and fails if it misses one. The bench/large_*.py take
# minutes or many GB, and run only with `make large-bench` or `make large-bench-NAME`.
BENCH_PROGRAMS := $(patsubst %.c,$(BUILD)/%,$(wildcard bench/bench_*.c))
BENCHMARKS := $(sort $(BENCH_PROGRAMS) $(wildcard bench/bench_*.py))
RUN_BENCHMARKS = THF_BUILD=$(abspath $(BUILD)) $(PYTHON) -B bench/run.py

$(BUILD)/bench/%: $(BUILD)/obj/bench/%.o $(INTERNAL)
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) -pthread $^ $(LIBS) -o $@

.PHONY: bench
bench: all $(BENCH_PROGRAMS)
	@$(RUN_BENCHMARKS) $(BENCHMARKS)

bench-%: all $(BENCH_PROGRAMS)
	@$(RUN_BENCHMARKS) $(or $(filter %/bench_$* %/bench_$*.py,$(BENCHMARKS)),$(error no benchmark '$*'))

.PHONY: large-bench
large-bench: all
	@$(RUN_BENCHMARKS) $(wildcard bench/large_*.py)

large-bench-%: all
	@$(RUN_BENCHMARKS) $(or $(wildcard bench/large_$*.py),$(error no large benchmark '$*'))
