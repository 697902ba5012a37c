# `make test-tsan` runs the threaded code under ThreadSanitizer. `make monte-carlo` builds the two
# sampling examples, of which the second needs MPI.
MPICC ?= mpicc
TSAN := $(BUILD)/tsan
TSAN_TESTS := $(TSAN)/tests/api/test_track_threads $(TSAN)/tests/api/test_shared_handles
MONTE_CARLO := $(BUILD)/examples/monte_carlo
MONTE_CARLO_SOURCES := examples/monte_carlo/study.c examples/monte_carlo/study.h $(STATIC)
MONTE_CARLO_FLAGS = -std=c11 $(WARNINGS) -Iinclude $(CFLAGS) $(LDFLAGS) -pthread

$(BUILD)/tests/api/test_track_threads: TEST_LDFLAGS = -Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc

$(MONTE_CARLO)/threads: examples/monte_carlo/threads.c $(MONTE_CARLO_SOURCES)
	@mkdir -p $(@D)
	$(CC) $(MONTE_CARLO_FLAGS) $(filter-out %.h,$^) $(LIBS) -o $@

$(MONTE_CARLO)/mpi: examples/monte_carlo/mpi.c $(MONTE_CARLO_SOURCES)
	@mkdir -p $(@D)
	OMPI_CC=$(CC) $(MPICC) $(MONTE_CARLO_FLAGS) $(filter-out %.h,$^) $(LIBS) -o $@

.PHONY: monte-carlo test-tsan
monte-carlo: $(MONTE_CARLO)/threads $(MONTE_CARLO)/mpi
test-programs: monte-carlo

test-tsan:
	$(MAKE) BUILD=$(TSAN) CFLAGS='-O1 -g1 -fsanitize=thread' $(TSAN_TESTS) \
	  $(TSAN)/bin/thermoframe $(TSAN)/examples/monte_carlo/threads
	OPENBLAS_NUM_THREADS=1 $(TSAN)/examples/monte_carlo/threads 200 3
	THF_BUILD=$(abspath $(TSAN)) $(PYTHON) tests/run.py $(TSAN_TESTS) tests/cli/test_sample.py
