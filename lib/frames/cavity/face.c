#include "frames/cavity/face.h"

#include "frames/cavity/cloud.h"

enum { MOST_FACE_MODES = 20000, MOST_FACE_DEGREE = 1200 };

static int check_wavenumber(const geometry *surface, double wavenumber, fault *f) {
  bool within = geometry_measure(surface) * square(wavenumber) / (4 * PI) <= MOST_FACE_MODES;
  for (int d = 0; d < AXES; d++)
    within &= factor_degree(surface, d, wavenumber) <=
              (geometry_periodic(surface, d) ? MOST_FACE_MODES : MOST_FACE_DEGREE);
  if (within) return 0;
  return FAIL(f, FAULT_INPUT, "the face has too many surface modes up to %g rad/m", wavenumber);
}

static int face_from_cloud(const cavity *cv, wall w, const cloud *c, face *fc, fault *f) {
  int count = c->section_count * c->axial.count;
  *fc = (face){.count = count, .dimension = 2};
  fc->point = NEW(double, 3 * count);
  fc->normal = NEW(double, 3 * count);
  fc->weight = NEW(double, count);
  fc->gas = NEW(gas, count);
  if (!fc->point || !fc->normal || !fc->weight || !fc->gas) return FAIL_MEMORY(f);
  for (int i = 0; i < count; i++) {
    section_node across = c->section[i % c->section_count];
    rule_node along = c->axial.node[i / c->section_count];
    double q[AXES] = {across.a, across.b, along.x}, metric[AXES][3];
    geometry_point(&cv->geometry, q, fc->point + 3 * i);
    geometry_metric(&cv->geometry, q, metric);
    for (int d = 0; d < 3; d++) fc->normal[3 * i + d] = (w.side ? 1 : -1) * metric[w.axis][d];
    fc->weight[i] = across.weight * along.weight * c->measure;
    fc->gas[i] = cv->gas;
  }
  return 0;
}

int cavity_face(const frame *fr, int port, double wavenumber, face *fc, fault *f) {
  const cavity *cv = as_cavity(fr);
  geometry surface = geometry_face(&cv->geometry, cv->wall[port]);
  *fc = (face){0};
  CHECK(check_wavenumber(&surface, wavenumber, f));
  cloud c = {.geometry = &cv->geometry, .nodes = 8};
  for (int d = 0; d < AXES; d++) {
    int degree = factor_degree(&surface, d, wavenumber);
    c.degree[d] = geometry_periodic(&surface, d) ? 2 * degree + 4 : degree;
  }
  int status = cloud_fill(&c, &(site){.kind = SITE_PORT}, cv->wall[port], f);
  if (!status) status = face_from_cloud(cv, cv->wall[port], &c, fc, f);
  if (status) face_free(fc);
  cloud_free(&c);
  return status;
}

static int evaluate(const surface_modes *modes, int points, const double *point, double *values,
                    fault *f) {
  const face_modes *own = (const face_modes *)modes;
  const factors *fs = &own->factors;
  double *room = NEW(double, fs->a.terms + fs->b->terms + fs->z.terms);
  if (!room) return FAIL_MEMORY(f);
  double *terms[AXES] = {room, room + fs->a.terms, room + fs->a.terms + fs->b->terms};
  for (int i = 0; i < points; i++) {
    double q[AXES];
    geometry_coordinates(&fs->geometry, point + 3 * i, q);
    for (int d = 0; d < AXES; d++) factor_terms(factor_along(fs, d, 0), q[d], terms[d], NULL);
    for (int j = 0; j < modes->count; j++) {
      const int *index = own->mode[j].index;
      double value = 1;
      for (int d = 0; d < AXES; d++)
        value *= factor_mode(factor_along(fs, d, index[AXIS_A]), index[d], terms[d]);
      values[at(i, j, points)] = value;
    }
  }
  free(room);
  return 0;
}

static void destroy(surface_modes *modes) {
  arena_free(&((face_modes *)modes)->memory);
  free(modes);
}

static const surface_ops face_ops = {.evaluate = evaluate, .destroy = destroy};

static int solve_face(face_modes *own, const geometry *surface, double wavenumber, fault *f) {
  for (int d = 0; d < AXES; d++) own->degree[d] = factor_degree(surface, d, wavenumber);
  CHECK(factors_solve(surface, own->degree, &own->memory, &own->factors, f));
  own->mode = factors_list(&own->factors, wavenumber, NULL, &own->memory, &own->modes.count);
  own->modes.wavenumber = SCRATCH(&own->memory, double, own->modes.count);
  if (!own->mode || !own->modes.wavenumber) return FAIL_MEMORY(f);
  for (int j = 0; j < own->modes.count; j++)
    own->modes.wavenumber[j] = sqrt(own->mode[j].eigenvalue);
  return 0;
}

static unsigned rim_bit(wall w) { return 1U << (2 * w.axis + w.side); }

unsigned cavity_shared_rim(const frame *fr, int port, int other) {
  const cavity *cv = as_cavity(fr);
  wall w = cv->wall[other];
  return w.axis == cv->wall[port].axis || geometry_flat(&cv->geometry, w.axis) ? 0 : rim_bit(w);
}

int cavity_face_modes(const frame *fr, int port, unsigned rim, double wavenumber,
                      const surface_modes **modes, fault *f) {
  const cavity *cv = as_cavity(fr);
  geometry surface = geometry_face(&cv->geometry, cv->wall[port]);
  double lowest2 = 0; /* no less than the first eigenvalue */
  for (int d = 0; d < AXES; d++) {
    for (int side = 0; side < 2; side++) surface.open[d][side] = rim & rim_bit((wall){d, side});
    if (surface.open[d][0] || surface.open[d][1])
      lowest2 += square(1.01 * PI / geometry_extent(&surface, d));
  }
  wavenumber = fmax(wavenumber, sqrt(lowest2));
  CHECK(check_wavenumber(&surface, wavenumber, f));
  face_modes *own = NEW(face_modes, 1);
  if (!own) return FAIL_MEMORY(f);
  own->modes.ops = &face_ops;
  atomic_init(&own->modes.owners, 1);
  own->kind = cv->kind;
  own->wall = cv->wall[port];
  int status = solve_face(own, &surface, wavenumber, f);
  if (status) destroy(&own->modes);
  else *modes = &own->modes;
  return status;
}

const face_modes *face_modes_behind(const terminal *t, const cavity *cv) {
  const surface_sum *sum = surface_as_sum(t->surface);
  const surface_modes *modes = sum ? sum->parent : t->surface;
  wall w = cv->wall[t->site->port];
  if (modes->ops != &face_ops) return NULL;
  const face_modes *own = (const face_modes *)modes;
  return own->kind == cv->kind && own->wall.axis == w.axis && own->wall.side == w.side ? own : NULL;
}

/* The integrals of one factor of a surface mode with the cavity's factors along that axis, which
 * are zero outside [first, last). */
typedef struct overlap {
  int first, last;
  double *value;
} overlap;

typedef struct projection {
  const face_modes *surface;
  const factors *volume;
  double *terms, *moments;
  gauss_rules rules;
  rule rule;
} projection;

/* Sets the moments to the integrals of the cavity's terms against a factor of a surface mode. The
 * cavity may have been resized since the surface modes were made; they stretch with it. */
static void integrate_terms(projection *p, int axis, const factor *own, const factor *other,
                            int mode) {
  bool radial = geometry_radial(&p->volume->geometry, axis);
  p->rule.count = 0;
  rule_append(&p->rules, 0, 1, own->terms + 2, false, &p->rule);
  ZERO(p->moments, own->terms);
  for (const rule_node *n = p->rule.node; n < p->rule.node + p->rule.count; n++) {
    double x = own->low + n->x * (own->high - own->low);
    double source = other->low + n->x * (other->high - other->low);
    double length2 = (own->high - own->low) * (other->high - other->low);
    factor_terms(own, x, p->terms, NULL);
    double weight = n->weight * sqrt(length2 * (radial ? x * source : 1));
    weight *= factor_mode(other, mode, p->terms);
    for (int i = 0; i < own->terms; i++) p->moments[i] += weight * p->terms[i];
  }
}

static void find_overlap(projection *p, const int index[AXES], int axis, overlap *o) {
  const geometry *g = &p->volume->geometry;
  const factor *own = factor_along(p->volume, axis, index[AXIS_A]);
  double scale = 1;
  if (axis == p->surface->wall.axis) {
    double x = wall_coordinate(g, p->surface->wall);
    factor_terms(own, x, p->moments, NULL);
    if (geometry_radial(g, axis)) scale = sqrt(x);
  } else if (!geometry_same_ends(g, &p->surface->factors.geometry, axis)) {
    const factor *other = factor_along(&p->surface->factors, axis, index[AXIS_A]);
    integrate_terms(p, axis, own, other, index[axis]);
  } else {
    *o = (overlap){index[axis], index[axis] + 1, o->value};
    o->value[index[axis]] = 1;
    return;
  }
  *o = (overlap){0, own->count, o->value};
  for (int i = 0; i < own->count; i++) o->value[i] = scale * factor_mode(own, i, p->moments);
}

static void add_products(const factors *fs, const overlap o[AXES], int column, triplets *products) {
  for (int z = o[AXIS_Z].first; z < o[AXIS_Z].last; z++)
    for (int b = o[AXIS_B].first; b < o[AXIS_B].last; b++)
      for (int a = o[AXIS_A].first; a < o[AXIS_A].last; a++)
        triplets_add(products, factors_slot(fs, (int[]){a, b, z}), column,
                     o[AXIS_A].value[a] * o[AXIS_B].value[b] * o[AXIS_Z].value[z]);
}

int face_products(const face_modes *surface, const factors *fs, triplets *products, fault *f) {
  int most = imax(fs->a.terms, imax(fs->b->terms, fs->z.terms));
  double *room = NEW(double, 5 * most);
  if (!room) return FAIL_MEMORY(f);
  projection p = {.surface = surface, .volume = fs, .terms = room, .moments = room + most};
  overlap o[AXES];
  for (int d = 0; d < AXES; d++) o[d].value = room + (2 + d) * most;
  for (int j = 0; j < surface->modes.count; j++) {
    for (int d = 0; d < AXES; d++) find_overlap(&p, surface->mode[j].index, d, &o[d]);
    add_products(fs, o, j, products);
  }
  bool failed = p.rules.memory.failed || products->failed;
  free(room);
  free(p.rule.node);
  arena_free(&p.rules.memory);
  return failed ? FAIL_MEMORY(f) : 0;
}
