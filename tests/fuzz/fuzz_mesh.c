/* The reader of Gmsh files. */
#include "geometry/mesh/gmsh.h"
#include "geometry/mesh/interior.h"
#include "use_mesh_frame.h"

static void use_mesh(const mesh *m, int order) {
  fault f;
  const fem_model *model;
  const frame *fr;
  medium filling = {NEW(gas, m->cell_count), {340, 1.2, 1.4}, NULL};
  if (filling.cell && !model_create(m, &filling, order, &model, &f)) {
    if (!mesh_frame_create(model, &fr, &f)) use_mesh_frame(fr);
    model_release(model);
  }
  free(filling.cell);
  mesh_release(m);
}

/* Reads every field, and makes every interior surface a wall. */
static void cut_and_use(const mesh *m, int order) {
  fault f;
  const mesh *cut;
  const mesh_field *field;
  double *values = NEW(double, imax(m->node_count, m->cell_count));
  interior_kind *kind = NEW(interior_kind, m->interiors.count);
  for (int g = 0; kind && g < m->interiors.count; g++)
    kind[g] = m->interiors.group[g].count > 0 ? INTERIOR_WALL : INTERIOR_UNSET;
  for (int i = 0; values && i < m->field_count; i++)
    if (!mesh_find_field(m, m->field[i].name, &field, &f))
      (void)mesh_field_on_nodes(m, field, values, &f);
  if (values && kind && !mesh_cut(m, kind, values, &cut, &f)) use_mesh(cut, order);
  free(values);
  free(kind);
  mesh_release(m);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  fault f;
  const mesh *m;
  char *text = NEW(char, (ptrdiff_t)size + 1);
  if (!text) return 0;
  memcpy(text, data, size);
  if (!gmsh_parse(text, size, 1, &m, &f)) cut_and_use(m, size % 8 ? 1 : 2);
  free(text);
  return 0;
}
