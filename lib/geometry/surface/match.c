#include "geometry/surface/match.h"

#include "geometry/mesh/vector3.h"
#include "geometry/surface/space.h"

typedef struct face_pair {
  const face *small, *large;
  item_finder points;       /* of the large face's quadrature */
  const trace_space *cells; /* of the large face, or NULL */
  double slack;             /* the gap that the faces' cells may leave between them */
  double spacing;           /* no place on the large face is further from its quadrature */
} face_pair;

/* How well the small face lies on the large one. */
typedef struct contact {
  double covered; /* the fraction of its area that does */
  double cosine;  /* the mean product of their normals there */
} contact;

/* A straight cell that spans an eighth of a circle leaves it by a tenth of its own length. */
static double face_slack(const face *fc) {
  if (!fc->cell_count) return 1e-4 * sqrt(face_area(fc));
  return (fc->cell_nodes > fc->dimension + 1 ? 0.03 : 0.15) * face_cell_size(fc);
}

static bool lies_on_cells(const face_pair *pair, const double *point) {
  double lambda[4], nearest[3];
  int cell = trace_space_locate(pair->cells, point, lambda);
  simplex_point(&pair->cells->cell[cell], lambda, nearest);
  return distance3(point, nearest) <= pair->slack;
}

/* A chord of a plane or a cylinder is at right angles to the mean of the normals at its ends. */
static bool lies_beside(const face_pair *pair, const double *point, const double *normal, int q) {
  const double *near = pair->large->point + 3 * q, *near_normal = pair->large->normal + 3 * q;
  double side = copysign(1, dot3(normal, near_normal)), height = 0;
  for (int d = 0; d < 3; d++)
    height += (point[d] - near[d]) * (near_normal[d] + side * normal[d]) / 2;
  return fabs(height) <= pair->slack;
}

static contact measure_contact(const face_pair *pair, const double shift[3]) {
  const face *small = pair->small;
  double area = 0, cosine = 0;
  for (int p = 0; p < small->count; p++) {
    const double *normal = small->normal + 3 * p;
    double point[3];
    for (int d = 0; d < 3; d++) point[d] = small->point[3 * p + d] + shift[d];
    int q = item_nearest(&pair->points, point, pair->spacing + pair->slack, NULL, NULL);
    if (q < 0) continue;
    if (!(pair->cells ? lies_on_cells(pair, point) : lies_beside(pair, point, normal, q))) continue;
    area += small->weight[p];
    cosine += small->weight[p] * dot3(normal, pair->large->normal + 3 * q);
  }
  return (contact){area / face_area(small), area > 0 ? cosine / area : 0};
}

/* The shifts of the small face to try, in order. Returns how many. */
static int list_shifts(const face_pair *pair, bool whole, double shift[3][3]) {
  if (!whole && pair->small->cell_count && pair->large->cell_count) return 1;
  double from[3], to[3], normal[3];
  face_mean(pair->small, pair->small->point, from);
  face_mean(pair->large, pair->large->point, to);
  face_mean(pair->large, pair->large->normal, normal);
  bool plane = dot3(normal, normal) > 1 - 1e-9;
  for (int d = 0; d < 3; d++) shift[1 + plane][d] = to[d] - from[d];
  for (int d = 0; plane && d < 3; d++) shift[1][d] = dot3(shift[2], normal) * normal[d];
  return 2 + plane;
}

static int refuse(const face_pair *pair, contact best, fault *f) {
  if (best.covered >= 0.99)
    return FAIL(f, FAULT_INPUT,
                "the surfaces do not face each other: their outward normals are not opposite");
  return FAIL(f, FAULT_INPUT,
              "the surfaces do not face each other: only %.0f%% of the smaller (area %.4g) lies on "
              "the larger (area %.4g)",
              floor(100 * best.covered), face_area(pair->small), face_area(pair->large));
}

static int find_shift(const face_pair *pair, face_match *match, fault *f) {
  double shift[3][3] = {{0}};
  contact best = {0};
  int count = list_shifts(pair, match->whole, shift);
  for (int k = 0; k < count; k++) {
    contact c = measure_contact(pair, shift[k]);
    if (c.covered > best.covered) best = c;
    if (c.covered < 0.99 || c.cosine > -0.8) continue;
    for (int d = 0; d < 3; d++) match->shift[d] = match->smaller ? -shift[k][d] : shift[k][d];
    return 0;
  }
  return refuse(pair, best, f);
}

/* A point stands for a patch of its weight, which is one step wide. */
static double quadrature_spacing(const face *fc) {
  double spacing = 0;
  for (int q = 1; q + 1 < fc->count; q++) {
    const double *point = fc->point + 3 * q;
    double step = fmin(distance3(point, point - 3), distance3(point, point + 3));
    spacing = fmax(spacing, 0.6 * hypot(step, fc->weight[q] / step));
  }
  return spacing;
}

static bool is_line(const face *fc) { return fc->cell_count && fc->dimension == 1; }

int faces_match(const face *first, const face *second, face_match *match, fault *f) {
  if (is_line(first) != is_line(second))
    return FAIL(f, FAULT_INPUT, "the edge of a plane mesh cannot meet the face of a volume");
  if (first->radial != second->radial)
    return FAIL(f, FAULT_INPUT,
                "the face of an axisymmetric mesh can meet only another's, about the same axis");
  double ratio = face_area(second) / face_area(first);
  double agreement = first->cell_count || second->cell_count ? 0.03 : 1e-6;
  *match = (face_match){.smaller = ratio < 1, .whole = fabs(log(ratio)) < agreement};
  face_pair pair = {.small = match->smaller ? second : first,
                    .large = match->smaller ? first : second,
                    .slack = fmax(face_slack(first), face_slack(second))};
  pair.spacing = (pair.large->cell_count ? 4 : 1) * quadrature_spacing(pair.large);
  int status = item_finder_of_points(pair.large->count, pair.large->point, &pair.points, f);
  if (!status && pair.large->cell_count) status = trace_space_new(pair.large, &pair.cells, f);
  if (!status) status = find_shift(&pair, match, f);
  item_finder_free(&pair.points);
  trace_space_release(pair.cells);
  return status;
}
