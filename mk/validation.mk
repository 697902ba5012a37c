# `make validation` writes the tables in docs/validation.md and the plots in docs/validation/.
VALIDATION_MESH := $(BUILD)/examples/annular/annular.msh

.PHONY: validation
validation: $(COMMAND) $(VALIDATION_MESH)
	THF_BUILD=$(abspath $(BUILD)) PYTHONPATH=bench OPENBLAS_NUM_THREADS=1 \
	  $(PYTHON) -B -m validation $(SECTIONS)
