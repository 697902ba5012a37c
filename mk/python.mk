# `make python` gathers the Python package, with its libraries and headers, in $(BUILD)/python.
PYTHON_PACKAGE := $(BUILD)/python/thermoframe
PYTHON_FILES := $(wildcard src/python/thermoframe/*.py src/python/thermoframe/py.typed include/*.h)

$(PYTHON_PACKAGE)/py.typed: $(PYTHON_FILES) $(SHARED) $(CASE_SHARED)
	@rm -rf $(@D) && mkdir -p $(@D)
	$(call step,gather,$(@D))cp $(SHARED).$(SOVERSION) $(CASE_SHARED).$(SOVERSION) $(PYTHON_FILES) $(@D)

.PHONY: python
python: $(PYTHON_PACKAGE)/py.typed
test-programs test-only bench bench-python: python
UNSANITIZED += $(wildcard tests/python/test_*.py)

$(BUILD)/bench/follow: bench/follow.c $(CASE_SHARED)
	@mkdir -p $(@D)
	$(COMPILE) -Iinclude $< $(LINK_SHARED) -lthermoframe-case -o $@
bench bench-python: $(BUILD)/bench/follow
