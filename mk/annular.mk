# `make annular` meshes and solves the twelve-sector combustor.
ANNULAR := $(BUILD)/examples/annular

$(ANNULAR)/annular.msh: examples/annular/annular.geo
	@mkdir -p $(@D)
	gmsh -3 -v 1 $< -o $@

$(ANNULAR)/annular.yaml: examples/annular/annular.yaml
	@mkdir -p $(@D)
	cp $< $@

.PHONY: annular
annular: $(COMMAND) $(ANNULAR)/annular.msh $(ANNULAR)/annular.yaml
	$(COMMAND) solve $(ANNULAR)/annular.yaml
