/* The pieces of a VTU file as one grid. */
#include "case/fields/field_file.h"
#include "case/input/input_limits.h"

#include <math.h>
#include <string.h>

enum { VTK_TRIANGLE = 5, VTK_POLYGON = 7, VTK_QUAD = 9 };

/* The nodes of each VTK cell that thf_mesh_interpolate takes, and 0 for the others. */
static const int nodes_of[] = {
    [1] = 1,   [3] = 2,   [5] = 3,   [8] = 4,  [9] = 4,   [10] = 4, [11] = 8,
    [12] = 8,  [13] = 6,  [14] = 5,  [21] = 3, [22] = 6,  [23] = 8, [24] = 10,
    [25] = 20, [26] = 15, [27] = 13, [28] = 9, [29] = 27, [32] = 18};

typedef struct grid_reader {
  field_file *file;
  pool *memory, *scratch;
  double **points, **ends, **types, **nodes; /* of each piece */
  size_t entries;
  bool has_extent, has_others; /* cells with an area or a volume; cells of no known type */
} grid_reader;

static int read_array(const grid_reader *r, int piece, const char *name, size_t count,
                      double **values) {
  const vtu_file *vtu = r->file->vtu;
  const vtu_array *array = vtu_find(vtu, piece, name ? VTU_CELLS : VTU_POINTS, name);
  if (array) return vtu_decode(vtu, array, count, r->scratch, values);
  return count ? BAD_INPUT(vtu->at, "the grid has no array of %s", name ? name : "points") : 0;
}

static int read_piece(grid_reader *r, int p) {
  field_file *file = r->file;
  vtu_piece piece = file->vtu->pieces[p];
  file->grid.node_count += piece.points;
  file->cell_count += piece.cells;
  if (file->grid.node_count > LIMIT_FIELD_ITEMS || file->cell_count > LIMIT_FIELD_ITEMS)
    return BAD_INPUT(file->vtu->at, "there are more points or cells than the limit of %d",
                     LIMIT_FIELD_ITEMS);
  TRY(read_array(r, p, NULL, 3 * (size_t)piece.points, &r->points[p]));
  TRY(read_array(r, p, "offsets", (size_t)piece.cells, &r->ends[p]));
  TRY(read_array(r, p, "types", (size_t)piece.cells, &r->types[p]));
  double last = 0;
  for (int i = 0; i < piece.cells; last = r->ends[p][i++]) {
    double end = r->ends[p][i];
    if (!(end > last && end == floor(end) && end + (double)r->entries <= LIMIT_FIELD_ENTRIES))
      return BAD_INPUT(file->vtu->at, "the cells' offsets must rise, up to the limit of %d",
                       LIMIT_FIELD_ENTRIES);
  }
  r->entries += (size_t)last;
  return read_array(r, p, "connectivity", (size_t)last, &r->nodes[p]);
}

static int32_t cell_type(grid_reader *r, double given, size_t nodes) {
  size_t type = given >= 0 && given < 256 ? (size_t)given : 0;
  if (type == VTK_POLYGON && (nodes == 3 || nodes == 4))
    type = nodes == 3 ? VTK_TRIANGLE : VTK_QUAD;
  bool known = type < sizeof nodes_of / sizeof *nodes_of && (size_t)nodes_of[type] == nodes;
  r->has_others |= !known;
  r->has_extent |= known && (nodes > 3 || type == VTK_TRIANGLE);
  return (int32_t)type;
}

static int join_pieces(grid_reader *r) {
  field_file *file = r->file;
  grid_values *g = &file->grid;
  size_t first_node = 0, cell = 0, entry = 0;
  for (int p = 0; p < file->vtu->piece_count; p++) {
    vtu_piece piece = file->vtu->pieces[p];
    for (size_t i = 0; i < 3 * (size_t)piece.points; i++)
      g->points[3 * first_node + i] = file->scale * r->points[p][i];
    for (size_t i = 0, k = 0; i < (size_t)piece.cells; i++, cell++) {
      size_t end = (size_t)r->ends[p][i], count = end - k;
      g->types[cell] = cell_type(r, r->types[p][i], count);
      for (; k < end; k++) {
        if (!(r->nodes[p][k] >= 0 && r->nodes[p][k] < piece.points))
          return BAD_INPUT(file->vtu->at, "cell %zu has the point %g, but there are %d points",
                           cell, r->nodes[p][k], piece.points);
        size_t node = first_node + (size_t)r->nodes[p][k];
        g->nodes[entry++] = (int32_t)node;
        for (size_t d = 0; d < 3; d++)
          file->centres[3 * cell + d] += g->points[3 * node + d] / (double)count;
      }
    }
    first_node += (size_t)piece.points;
  }
  return 0;
}

int vtu_read_grid(field_file *file, pool *memory) {
  int pieces = file->vtu->piece_count;
  grid_reader r = {.file = file, .memory = memory, .scratch = pool_child(memory)};
  r.points = POOL_NEW(r.scratch, double *, pieces);
  r.ends = POOL_NEW(r.scratch, double *, pieces);
  r.types = POOL_NEW(r.scratch, double *, pieces);
  r.nodes = POOL_NEW(r.scratch, double *, pieces);
  for (int p = 0; p < pieces; p++) TRY(read_piece(&r, p));
  if (file->grid.node_count == 0) return BAD_INPUT(file->vtu->at, "the grid has no points");
  file->grid.points = POOL_NEW(memory, double, 3 * file->grid.node_count);
  file->grid.types = POOL_NEW(memory, int32_t, file->cell_count);
  file->grid.nodes = POOL_NEW(memory, int32_t, r.entries);
  file->centres = POOL_NEW(memory, double, 3 * file->cell_count);
  TRY(join_pieces(&r));
  file->grid.element_count = r.has_extent && !r.has_others ? file->cell_count : 0;
  pool_free(r.scratch);
  return 0;
}

static int read_values(const field_file *file, const vtu_array *first, pool *memory, double *next) {
  const vtu_file *vtu = file->vtu;
  for (int p = 0; p < vtu->piece_count; p++) {
    int count = first->section == VTU_CELL_DATA ? vtu->pieces[p].cells : vtu->pieces[p].points;
    const vtu_array *array = vtu_find(vtu, p, first->section, first->name);
    double *values;
    if (count == 0) continue;
    if (!array) return BAD_INPUT(vtu->at, "piece %d lacks the field '%s'", p + 1, first->name);
    if (array->components != 1)
      return BAD_INPUT(vtu_place(vtu, array), "the field '%s' has %d components, and must have one",
                       array->name, array->components);
    TRY(vtu_decode(vtu, array, (size_t)count, memory, &values));
    for (int i = 0; i < count; i++)
      if (!isfinite(*next++ = values[i]))
        return BAD_INPUT(vtu_place(vtu, array), "value %d of the field '%s' is %g", i, array->name,
                         values[i]);
  }
  return 0;
}

/* Of a field that is on both the points and the cells, the former is taken. */
int vtu_read_field(const field_file *file, const char *name, pool *memory, suggestion *hint,
                   grid_values *field) {
  const vtu_array *found = NULL;
  for (int i = 0; i < file->vtu->array_count; i++) {
    const vtu_array *array = &file->vtu->arrays[i];
    if (array->section > VTU_CELL_DATA) continue;
    if (array->piece == 0) suggestion_offer(hint, array->name);
    if (!strcmp(array->name, name) && (!found || array->section < found->section)) found = array;
  }
  *field = file->grid;
  if (!found) return 0;
  bool on_cells = found->section == VTU_CELL_DATA;
  field->values = POOL_NEW(memory, double, on_cells ? file->cell_count : field->node_count);
  if (on_cells && field->element_count > 0) field->location = THF_ON_CELLS;
  else if (on_cells) field->points = file->centres, field->node_count = file->cell_count;
  return read_values(file, found, memory, field->values);
}
