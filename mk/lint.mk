# `make lint` checks every C file; `make lint FILES=...` checks some.
FILES ?= $(shell find include lib src tests bench examples -name '*.[ch]' -o -name '*.cpp' 2>/dev/null)
TIDY := $(addprefix tidy/,$(filter %.c,$(FILES)))
MPI_INCLUDES = $(patsubst -I%,-isystem %,$(shell mpicc --showme:compile 2>/dev/null))

.PHONY: lint format format-check $(TIDY)
lint: format-check $(TIDY)

format:
	clang-format -i $(FILES)

format-check:
	@clang-format --dry-run -Werror $(FILES)

$(TIDY): tidy/%:
	@out=$$(clang-tidy --quiet $* -- -std=c11 $(DEFINES) $(INCLUDES) -Itests \
	  $(if $(findstring mpi,$*),$(MPI_INCLUDES)) 2>&1) || { echo "$$out"; exit 1; }
