#include "geometry/mesh/locate.h"

/* A barycentric coordinate under this is zero. Gmsh writes 16 digits, but other programs fewer. */
static const double touching = 1e-8;

typedef struct finder {
  const mesh *m;
  double point[3];
  double share; /* of the ball, in the cells that touch the point */
  /* If none does: the nearest place on a cell. */
  int nearest;
  double distance, lambda[4];
  place_visitor visit;
  void *context;
} finder;

/* The angle of the cone that the sides through a place enclose, over the full angle. */
static double cone_share(const simplex *s, const double lambda[4]) {
  chart c = simplex_chart(s, lambda);
  double normal[4][3];
  int sides = 0;
  for (int k = 0; k <= s->dimension; k++)
    if (lambda[k] < touching) chart_gradient(&c, k, normal[sides++]);
  double turn = 0;
  for (int b = 1; b < sides; b++)
    for (int a = 0; a < b; a++)
      turn += acos(clamp(dot3(normal[a], normal[b]) / norm3(normal[a]) / norm3(normal[b]), -1, 1));
  if (sides == 0) return 1;
  return sides < 3 ? 0.5 - turn / TWO_PI : 0.5 - turn / (2 * TWO_PI);
}

/* Finds the place in the cell nearest to the point, and returns its distance, in cell sizes. */
static double approach(const simplex *s, const double point[3], double lambda[4], bool *inside) {
  double reached[3];
  simplex_invert(s, point, lambda);
  *inside = true;
  for (int k = 0; k <= s->dimension; k++) *inside &= lambda[k] > -touching;
  simplex_clamp(s->dimension, lambda);
  simplex_point(s, lambda, reached);
  return distance3(reached, point) / simplex_size(s);
}

static void try_cell(void *context, int cell) {
  finder *search = context;
  simplex s = mesh_cell(search->m, cell);
  double lambda[4];
  bool inside;
  double distance = approach(&s, search->point, lambda, &inside);
  if (inside && distance < 100 * touching) {
    double share = cone_share(&s, lambda);
    if (search->visit) search->visit(search->context, cell, lambda, share / search->share);
    else search->share += share;
  } else if (distance < search->distance) {
    search->nearest = cell;
    search->distance = distance;
    COPY(search->lambda, lambda, 4);
  }
}

int mesh_locate(const mesh *m, const double point[3], place_visitor visit, void *context,
                fault *f) {
  finder search = {.m = m, .nearest = -1, .distance = MESH_SLACK, .context = context};
  COPY(search.point, point, 3);
  mesh_flatten(m, search.point);
  box3 query = box3_about(search.point, 0);
  box_tree_search(&m->tree, &query, try_cell, &search);
  search.visit = visit;
  if (search.share > 0) box_tree_search(&m->tree, &query, try_cell, &search);
  else if (search.nearest >= 0) visit(context, search.nearest, search.lambda, 1);
  else return mesh_refuse_outside(m, "point", point, f);
  return 0;
}

int mesh_refuse_outside(const mesh *m, const char *what, const double point[3], fault *f) {
  const box3 *b = &m->bounds;
  return FAIL(f, FAULT_INPUT,
              "the %s at (%g, %g, %g) is outside the mesh, which spans (%g, %g, %g) to (%g, %g, "
              "%g); positions are in metres, so check the mesh's scale",
              what, point[0], point[1], point[2], b->low[0], b->low[1], b->low[2], b->high[0],
              b->high[1], b->high[2]);
}

bool mesh_snap_to_wall(const mesh *m, double point[3]) {
  double given[3] = {point[0], point[1], point[2]};
  mesh_flatten(m, given);
  double least = INFINITY;
  for (int i = 0; i < m->wall_count; i++) {
    simplex s = mesh_side(m, m->wall[i]);
    double size = simplex_size(&s);
    if (distance3(s.node[0], given) > 3 * size) continue;
    double lambda[4];
    bool inside;
    double distance = approach(&s, given, lambda, &inside);
    if (distance > 0.25 || distance * size >= least) continue;
    least = distance * size;
    simplex_point(&s, lambda, point);
  }
  return isfinite(least);
}
