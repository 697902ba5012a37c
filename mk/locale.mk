# A locale with decimal commas, for the tests that a host's locale changes nothing.
$(BUILD)/locale/de_DE:
	@mkdir -p $(@D)
	localedef -i de_DE -f ISO-8859-1 $@

$(BUILD)/tests/unit/geometry/test_mesh_reader: | $(BUILD)/locale/de_DE
