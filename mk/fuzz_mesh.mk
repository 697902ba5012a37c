# `make fuzz-mesh`, `make fuzz-saved-frame` and `make fuzz-field` run libFuzzer for FUZZ_SECONDS. They
# need clang and gmsh. What they find is written to $(MESH_FUZZ).
FUZZ_SECONDS ?= 600
MESH_FUZZ := $(BUILD)/fuzz/mesh
MESH_FUZZ_FLAGS := -std=c11 $(DEFINES) $(INCLUDES) -O1 -g -fno-sanitize-recover=all
MESH_FUZZ_SOURCES := $(wildcard $(patsubst %,lib/%/*.c,base base/krylov geometry/site geometry/mesh \
                       frames/gram frames/fem)) lib/base/linalg/dense.c lib/base/linalg/sparse.c lib/base/linalg/small.c \
                     $(wildcard lib/frames/frame/*.c) lib/geometry/surface/surface.c
FIELD_FUZZ_SOURCES := $(wildcard lib/base/*.c lib/geometry/mesh/*.c src/common/*.c src/case/fields/*.c \
                        src/case/input/*.c src/case/tables/*.c)
MESH_FUZZ_RUN = OPENBLAS_NUM_THREADS=1 $< -max_total_time=$(FUZZ_SECONDS) -timeout=30 -rss_limit_mb=2048 \
                -print_final_stats=1 -artifact_prefix=$(MESH_FUZZ)/ $(word 2,$^)

$(MESH_FUZZ)/obj/%.o: %.c
	@mkdir -p $(@D)
	clang $(MESH_FUZZ_FLAGS) -fsanitize=fuzzer-no-link,address,undefined -MMD -MP -c $< -o $@

# What else those sources call comes from the ordinary build.
$(MESH_FUZZ)/fuzz_%: $(MESH_FUZZ)/obj/tests/fuzz/fuzz_%.o $(MESH_FUZZ_SOURCES:%.c=$(MESH_FUZZ)/obj/%.o) \
                     $(INTERNAL)
	clang -fsanitize=fuzzer,address,undefined $^ $(LIBS) -o $@

$(MESH_FUZZ)/fuzz_field: $(patsubst %.c,$(MESH_FUZZ)/obj/%.o,tests/fuzz/fuzz_field.c $(FIELD_FUZZ_SOURCES)) $(STATIC)
	clang -fsanitize=fuzzer,address,undefined $^ $(CASE_LIBS) $(LIBS) -o $@

$(MESH_FUZZ)/meshes: tests/data/wedge.geo tests/data/bricks.geo tests/data/plate.msh
	@mkdir -p $@
	for form in '2' '3' '2 -order 2' '3 -order 2' '3 -part 2' '2 -save_all -save_parametric'; do \
	  for format in msh22 msh41 'msh22 -bin' 'msh41 -bin'; do \
	    gmsh -v 0 $< -$$form -format $$format -o "$@/$$form $$format.msh" || exit 1; \
	  done; \
	done
	for form in '3' '3 -order 2' '3 -order 2 -setnumber Mesh.SecondOrderIncomplete 1'; do \
	  for format in msh22 msh40 'msh41 -bin'; do \
	    gmsh -v 0 $(word 2,$^) -$$form -format $$format -o "$@/bricks $$form $$format.msh" || exit 1; \
	  done; \
	done
	cat $(word 3,$^) $(word 3,$^) > $@/appended.msh
	printf '$$NodeData\n1\n"x"\n1\n0\n3\n0\n1\n2\n1 0.5\n2 1D0\n$$EndNodeData\n' >> '$@/2 msh22.msh'

$(MESH_FUZZ)/frames: $(wildcard tests/data/*.frame)
	@mkdir -p $@
	cp $^ $@

$(MESH_FUZZ)/fields: $(wildcard tests/fuzz/seeds/field/*)
	@mkdir -p $@
	cp $^ $@

.PHONY: fuzz-mesh fuzz-saved-frame fuzz-field
fuzz-field: $(MESH_FUZZ)/fuzz_field $(MESH_FUZZ)/fields
	$(MESH_FUZZ_RUN)
fuzz-mesh: $(MESH_FUZZ)/fuzz_mesh $(MESH_FUZZ)/meshes
	$(MESH_FUZZ_RUN)
fuzz-saved-frame: $(MESH_FUZZ)/fuzz_saved_frame $(MESH_FUZZ)/frames
	$(MESH_FUZZ_RUN)

-include $(wildcard $(MESH_FUZZ)/obj/*/*/*.d $(MESH_FUZZ)/obj/*/*/*/*.d)
