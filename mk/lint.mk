# `make lint` checks the layers and every C and C++ file; `make lint FILES=...` checks some files.
FILES ?= $(shell find include lib src tests bench examples -name '*.[ch]' -o -name '*.cpp')
TIDY := $(addprefix tidy/,$(filter %.c %.cpp,$(FILES)))
MPI_INCLUDES = $(patsubst -I%,-isystem %,$(shell mpicc --showme:compile 2>/dev/null))
# The analyser's steps for each function. Its own default, 225000, takes four times as long.
ANALYSER_NODES ?= 50000

.PHONY: lint layers format format-check $(TIDY)
lint: layers format-check $(TIDY)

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
