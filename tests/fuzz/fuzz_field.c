/* Reads any bytes as a flow solver's file, and interpolates its field "T" on a cube and a square.
 */
#include "case/fields/field_file.h"
#include "geometry/mesh/transfer.h"
#include "input_file.h"

static void interpolate(const grid_values *g, int vtk_type) {
  static const double corners[] = {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0,
                                   0, 0, 1, 1, 0, 1, 1, 1, 1, 0, 1, 1};
  static const int nodes[] = {0, 1, 2, 3, 4, 5, 6, 7};
  fault f;
  const mesh *m;
  double value[8], uncovered;
  if (mesh_of_arrays(&(element_arrays){8, corners, 1, &vtk_type, nodes}, NULL, 0, NULL, &m, &f))
    abort();
  foreign_field field = {{g->node_count, g->points, g->element_count, g->types, g->nodes},
                         g->location == THF_ON_CELLS,
                         g->values,
                         NULL};
  if (!mesh_transfer(m, &field, value, &uncovered, &f) && !(uncovered >= 0 && uncovered <= 1))
    abort();
  mesh_release(m);
}

typedef struct request {
  place file;
  bool is_xml;
} request;

static int read_field(void *context) {
  enum { VTK_QUAD = 9, VTK_HEXAHEDRON = 12 };
  const request *r = context;
  pool *memory = &r->file.session->memory;
  field_file file = {.path = r->file.file, .cited = r->file, .scale = 1};
  suggestion hint = {.word = "T"};
  grid_values g;
  if (r->is_xml) TRY(vtu_open(file.path, file.cited, memory, &file.vtu));
  if (r->is_xml) TRY(vtu_read_grid(&file, memory));
  TRY(field_file_read(&file, "T", UNIT_TEMPERATURE, memory, &hint, &g));
  if (g.values) interpolate(&g, VTK_QUAD), interpolate(&g, VTK_HEXAHEDRON);
  return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  session s = {0};
  request r = {{input_file(data, size), 0, &s}, size > 0 && *data == '<'};
  if (session_start(&s)) (void)session_run(&s, read_field, &r, NULL);
  session_end(&s);
  return 0;
}
