# `make lint` checks the layers and every C and C++ file; `make lint FILES=...` checks some files.
FILES ?= $(shell find include lib src tests bench examples -name '*.[ch]' -o -name '*.cpp')
TIDY := $(addprefix tidy/,$(filter %.c %.cpp,$(FILES)))
MPI_INCLUDES = $(patsubst -I%,-isystem %,$(shell mpicc --showme:compile 2>/dev/null))
# The analyser's steps for each function. Its own default, 225000, takes four times as long.
ANALYSER_NODES ?= 50000

.PHONY: lint lint-python layers format format-check $(TIDY)
lint: layers format-check lint-python $(TIDY)

# The Python source that is not a test, less the files that .flake8 lists as older than the checks.
TYPED = $(filter-out $(shell tr -d , <.flake8),\
          $(shell find src bench examples -name '*.py') $(wildcard *.py))
lint-python:
	@$(PYTHON) -m flake8
	@$(if $(TYPED),$(PYTHON) -m mypy --no-error-summary --cache-dir=$(BUILD)/mypy $(TYPED))

layers:
	@$(PYTHON) -B tests/layers.py

format:
	clang-format -i $(FILES)

format-check:
	@clang-format --dry-run -Werror $(FILES)

$(TIDY): tidy/%:
	@out=$$(clang-tidy --quiet $* -- -std=$(if $(filter %.c,$*),c11,c++17) $(DEFINES) $(INCLUDES) \
	  -Itests $(if $(findstring mpi,$*),$(MPI_INCLUDES)) \
	  -Xclang -analyzer-config -Xclang max-nodes=$(ANALYSER_NODES) 2>&1) || { echo "$$out"; exit 1; }
