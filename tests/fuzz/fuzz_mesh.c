/* The reader of Gmsh files. */
#include "geometry/mesh/gmsh.h"
#include "use_mesh_frame.h"

static void use_mesh(const mesh *m, int order) {
  fault f;
  const mesh_field *field;
  const fem_model *model;
  const frame *fr;
  medium filling = {NEW(gas, m->cell_count), {340, 1.2, 1.4}, NULL};
  (void)mesh_find_field(m, "x", &field, &f);
  if (filling.cell && !model_create(m, &filling, order, &model, &f)) {
    if (!mesh_frame_create(model, &fr, &f)) use_mesh_frame(fr);
    model_release(model);
  }
  free(filling.cell);
  mesh_release(m);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  fault f;
  const mesh *m;
  char *text = NEW(char, (ptrdiff_t)size + 1);
  if (!text) return 0;
  memcpy(text, data, size);
  if (!gmsh_parse(text, size, 1, &m, &f)) use_mesh(m, size % 8 ? 1 : 2);
  free(text);
  return 0;
}
