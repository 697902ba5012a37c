# The tests of the case library. Its C test refuses each allocation, libyaml's, Expat's and zlib's too.
$(BUILD)/tests/case/test_library: $(BUILD)/obj/tests/support/allocation/heap.o $(CASE_OBJECTS) \
                                  | $(BUILD)/locale/de_DE
$(BUILD)/tests/case/test_library: TEST_LIBS = -lsuitesparseconfig $(CASE_LIBS:-l%=-l:lib%.a) \
  $(foreach name,malloc calloc realloc free strdup newlocale freelocale fdopen fsync,\
    -Xlinker --wrap=$(name))

$(BUILD)/tests/fortran_case: tests/case/fortran_case.f90 $(BUILD)/fortran/thermoframe_case.o \
                             $(CASE_SHARED)
	@mkdir -p $(@D)
	$(FORTRAN) $< $(FORTRAN_MODULE) $(CASE_FORTRAN_MODULE) -lthermoframe-case $(LINK_SHARED) -o $@

test-programs: $(BUILD)/tests/fortran_case
