#include "geometry/mesh/transfer.h"

#include "geometry/mesh/sample.h"

/* A field in a smaller unit covers the mesh, but is far larger and has few of its points there. */
static const double most_uncovered = 0.5, large = 5, too_large = 200;
enum { FEW_ITEMS = 30 };

typedef struct transfer {
  const mesh *m;
  const foreign_field *from;
  grid_field grid; /* of a cloud, the finder alone */
  field_sample *sample;
} transfer;

/* A plane mesh takes a plane field at any height, and a slab at its nearer face. */
static void sample_nodes(const transfer *t) {
  const mesh *m = t->m;
  const box3 *extent = &t->grid.finder.tree.bounds[1];
  for (int i = 0; i < mesh_given_nodes(m); i++) {
    double x[3];
    COPY(x, mesh_node(m, i), 3);
    if (m->dimension == 2)
      x[m->normal] = clamp(x[m->normal], extent->low[m->normal], extent->high[m->normal]);
    t->sample[i] = t->from->grid.count ? grid_field_at(&t->grid, x)
                                       : cloud_field_at(&t->grid.finder, t->from->value, x);
  }
}

static double uncovered_share(const transfer *t) {
  const mesh *m = t->m;
  double volume = 0, uncovered = 0, centre[4];
  simplex_centre(m->dimension, centre);
  for (int cell = 0; cell < m->cell_count; cell++) {
    simplex s = mesh_cell(m, cell);
    double size = simplex_chart(&s, centre).measure;
    for (int k = 0; k <= m->dimension; k++) {
      volume += size;
      uncovered += t->sample[mesh_given_corner(m, mesh_cell_nodes(m, cell)[k])].covered ? 0 : size;
    }
  }
  return uncovered / volume;
}

/* The elements or points that the mesh draws on, counted up to FEW_ITEMS. */
static int items_used(const transfer *t) {
  int seen[FEW_ITEMS], count = 0;
  for (int cell = 0; cell < t->m->cell_count && count < FEW_ITEMS; cell++) {
    int item = t->sample[mesh_given_corner(t->m, mesh_cell_nodes(t->m, cell)[0])].item, i = 0;
    while (i < count && seen[i] != item) i++;
    if (i == count) seen[count++] = item;
  }
  return count;
}

static int refuse(const transfer *t, fault *f) {
  const box3 *a = &t->grid.finder.tree.bounds[1], *b = &t->m->bounds;
  fault cause = *f;
  return FAIL(f, FAULT_INPUT,
              "%.200s, so it seems to be in another unit or place: its points span (%g, %g, %g) to "
              "(%g, %g, %g) m, and the mesh (%g, %g, %g) to (%g, %g, %g) m",
              cause.message, a->low[0], a->low[1], a->low[2], a->high[0], a->high[1], a->high[2],
              b->low[0], b->low[1], b->low[2], b->high[0], b->high[1], b->high[2]);
}

static int carry_out(transfer *t, double *uncovered, fault *f) {
  const foreign_field *from = t->from;
  if (from->grid.count == 0)
    CHECK(item_finder_of_points(from->grid.node_count, from->grid.point, &t->grid.finder, f));
  else CHECK(grid_field_create(&from->grid, from->on_elements, from->value, &t->grid, f));
  if (from->grid.count > 0 && t->grid.dimension < t->m->dimension)
    return FAIL(f, FAULT_INPUT, "the field is on a surface, and the mesh is a volume");
  double ratio = box3_diagonal(&t->grid.finder.tree.bounds[1]) / box3_diagonal(&t->m->bounds);
  fault_write(f, "the field is %.3g times as large as the mesh", ratio);
  if (!(ratio < too_large)) return refuse(t, f);
  sample_nodes(t);
  int used = items_used(t);
  if (ratio > large && used < FEW_ITEMS && t->grid.finder.tree.count > FEW_ITEMS + 10 * used)
    return refuse(t, f);
  *uncovered = uncovered_share(t);
  if (*uncovered <= most_uncovered) return 0;
  fault_write(f, "the field does not cover %.0f%% of the mesh", 100 * *uncovered);
  return refuse(t, f);
}

int mesh_transfer(const mesh *m, const foreign_field *field, double *value, double *uncovered,
                  fault *f) {
  const element_arrays *grid = &field->grid;
  CHECK(element_arrays_check(grid, f));
  if (field->on_elements && grid->count == 0)
    return FAIL(f, FAULT_INPUT, "the values are on cells, but element_count is 0");
  CHECK(require_finite_array("values", field->on_elements ? grid->count : grid->node_count,
                             field->value, f));
  transfer t = {m, field, {0}, NEW(field_sample, mesh_given_nodes(m))};
  double share = 0;
  fault cause;
  int status = t.sample ? carry_out(&t, &share, &cause) : FAIL_MEMORY(&cause);
  for (int i = 0; !status && i < mesh_given_nodes(m); i++)
    value[i] = t.sample[i].covered || !field->outside ? t.sample[i].value : *field->outside;
  if (status) *f = cause;
  else *uncovered = share;
  grid_field_free(&t.grid);
  free(t.sample);
  return status;
}
