# `make examples` builds the C, C++ and Fortran examples in $(BUILD)/examples.
ifeq ($(origin FC),default)
FC := gfortran
endif
CXXFLAGS ?= -O2 -g
FFLAGS ?= -O2 -g
FORTRAN_MODULE := $(BUILD)/fortran/thermoframe.o
FORTRAN = $(FC) -std=f2008 -pedantic -Wall -Wextra $(FFLAGS) -J$(BUILD)/fortran
CASE_FORTRAN_MODULE := $(BUILD)/fortran/thermoframe_case.o
LINK_SHARED = $(LDFLAGS) -L$(BUILD)/lib -Wl,-rpath,'$$ORIGIN/../lib' -lthermoframe
LANGUAGE_EXAMPLES := $(addprefix $(BUILD)/examples/,rijke_c rijke_cpp rijke_fortran time_loop \
                       wave_port)

$(CASE_FORTRAN_MODULE): $(FORTRAN_MODULE)
$(FORTRAN_MODULE) $(CASE_FORTRAN_MODULE): $(BUILD)/fortran/%.o: src/fortran/%.f90
	@mkdir -p $(@D)
	$(FORTRAN) -c $< -o $@

$(BUILD)/examples/rijke_c: examples/rijke/rijke.c $(SHARED)
	@mkdir -p $(@D)
	$(CC) -std=c99 -pedantic $(WARNINGS) $(CFLAGS) -Iinclude $< $(LINK_SHARED) -o $@

$(BUILD)/examples/rijke_cpp: examples/rijke/rijke.cpp $(SHARED)
	@mkdir -p $(@D)
	$(CXX) -std=c++17 -pedantic $(WARNINGS) $(CXXFLAGS) -Iinclude $< $(LINK_SHARED) -o $@

$(BUILD)/examples/rijke_fortran: examples/rijke/rijke.f90
$(BUILD)/examples/time_loop: examples/time_loop/time_loop.f90
$(BUILD)/examples/wave_port: examples/wave_port/wave_port.f90
$(BUILD)/tests/fortran_api: tests/api/fortran_api.f90
$(addprefix $(BUILD)/examples/,rijke_fortran time_loop wave_port) $(BUILD)/tests/fortran_api: \
    $(FORTRAN_MODULE) $(SHARED)
	@mkdir -p $(@D)
	$(FORTRAN) $(filter %.f90,$^) $(FORTRAN_MODULE) $(LINK_SHARED) -o $@

.PHONY: examples
examples: $(LANGUAGE_EXAMPLES)
test-programs: examples $(BUILD)/tests/fortran_api
UNSANITIZED += tests/api/test_arguments.py tests/packaging/test_examples.py \
               tests/api/test_guest.py tests/api/test_environment.py tests/packaging/test_manual.py
