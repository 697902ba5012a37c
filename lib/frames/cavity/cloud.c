#include "frames/cavity/cloud.h"

/* A Gaussian is cut off at this many standard deviations, where it is 3e-10. */
#define DEVIATIONS 6.6
#define NODES_PER_RADIAN 0.3

/* A disc of the cross-section, with a uniform weight or (deviation > 0) a Gaussian one. */
typedef struct disc {
  double a, b, radius, deviation;
} disc;

/* An interval that is split where the integrand has kinks. */
typedef struct pieces {
  int count;
  double edge[10];
} pieces;

static pieces pieces_about(const geometry *g, int axis, double centre, double reach) {
  if (geometry_periodic(g, axis)) return (pieces){1, {centre - reach, centre + reach}};
  pieces p = {1, {fmax(centre - reach, g->low[axis]), fmin(centre + reach, g->high[axis])}};
  return p.edge[0] < p.edge[1] ? p : (pieces){0};
}

static void pieces_split(pieces *p, double x) {
  if (p->count == 0 || !(x > p->edge[0] && x < p->edge[p->count])) return;
  int i = ++p->count;
  for (; p->edge[i - 1] > x; i--) p->edge[i] = p->edge[i - 1];
  p->edge[i] = x;
}

/* Splits where the chord of a circle about q reaches the walls of the axis `across`. */
static void pieces_split_at_walls(pieces *p, const geometry *g, double centre, int across, double q,
                                  double radius) {
  for (wall w = {across, 0}; w.side < 2; w.side++) {
    double rest = square(radius) - square(wall_coordinate(g, w) - q);
    if (!geometry_has_wall(g, w) || rest <= 0) continue;
    pieces_split(p, centre - sqrt(rest));
    pieces_split(p, centre + sqrt(rest));
  }
}

typedef enum profile { PROFILE_SMOOTH, PROFILE_GAUSSIAN, PROFILE_ROOTED } profile;

/* `turn` is the phase through which the modes go along the other axes meanwhile. */
static void add_rule(cloud *c, int axis, const pieces *p, profile shape, double turn, rule *r) {
  for (int i = 0; i < p->count; i++) {
    double phase =
        turn + mode_phase(c->geometry, axis, c->degree[axis], p->edge[i], p->edge[i + 1]);
    double nodes = c->nodes * (shape == PROFILE_GAUSSIAN ? 2 : 1) +
                   NODES_PER_RADIAN * phase * (shape == PROFILE_ROOTED ? PI / 2 : 1);
    rule_append(&c->rules, p->edge[i], p->edge[i + 1], nodes, shape == PROFILE_ROOTED, r);
  }
}

static void add_section_node(cloud *c, double a, double b, double weight) {
  section_node *grown =
      memory_grow(c->section, &c->section_capacity, c->section_count + 1, sizeof *grown);
  if (grown) (c->section = grown)[c->section_count++] = (section_node){a, b, weight};
  else c->rules.memory.failed = true;
}

static void add_axial_node(cloud *c, double z, double weight) {
  rule *r = &c->axial;
  rule_node *grown = memory_grow(r->node, &r->capacity, r->count + 1, sizeof *grown);
  if (grown) (r->node = grown)[r->count++] = (rule_node){z, weight};
  else c->rules.memory.failed = true;
}

static void end_slice(cloud *c) {
  slice *grown = memory_grow(c->slice, &c->slice_capacity, c->slice_count + 1, sizeof *grown);
  if (grown) (c->slice = grown)[c->slice_count++] = (slice){c->section_count, c->axial.count};
  else c->rules.memory.failed = true;
}

/* Half the range of the first coordinate over which the row at b lies in the disc. */
static double half_row(const geometry *g, const disc *d, double b) {
  double rest = fmax(0, square(d->radius) - square(b - d->b));
  return g->round ? 2 * asin(fmin(1, sqrt(rest / (4 * b * d->b)))) : sqrt(rest);
}

static double disc_weight(const geometry *g, const disc *d, double a, double b) {
  if (d->deviation == 0) return 1;
  double along2 = g->round ? 4 * b * d->b * square(sin((a - d->a) / 2)) : square(a - d->a);
  return exp(-(along2 + square(b - d->b)) / (2 * square(d->deviation)));
}

static void add_row(cloud *c, const disc *d, rule_node row) {
  const geometry *g = c->geometry;
  pieces p = pieces_about(g, AXIS_A, d->a, half_row(g, d, row.x));
  c->row.count = 0;
  add_rule(c, AXIS_A, &p, d->deviation > 0 ? PROFILE_GAUSSIAN : PROFILE_SMOOTH, 0, &c->row);
  for (const rule_node *n = c->row.node; n < c->row.node + c->row.count; n++)
    add_section_node(c, n->x, row.x,
                     n->weight * row.weight * (g->round ? row.x : 1) *
                         disc_weight(g, d, n->x, row.x));
}

/* The phase of the modes across a disc, along the first axis. */
static double disc_phase(const cloud *c, const disc *d) {
  pieces p = pieces_about(c->geometry, AXIS_A, d->a, half_row(c->geometry, d, d->b));
  return fmin(mode_phase(c->geometry, AXIS_A, c->degree[AXIS_A], p.edge[0], p.edge[1]),
              4 * c->wavenumber * d->radius);
}

static void add_disc(cloud *c, const disc *d) {
  const geometry *g = c->geometry;
  pieces p = pieces_about(g, AXIS_B, d->b, d->radius);
  c->rows.count = 0;
  if (d->deviation > 0) add_rule(c, AXIS_B, &p, PROFILE_GAUSSIAN, 0, &c->rows);
  else {
    if (g->round) pieces_split(&p, d->radius - d->b);
    else pieces_split_at_walls(&p, g, d->b, AXIS_A, d->a, d->radius);
    add_rule(c, AXIS_B, &p, PROFILE_ROOTED, disc_phase(c, d), &c->rows);
  }
  for (int i = 0; i < c->rows.count; i++) add_row(c, d, c->rows.node[i]);
}

static void add_gaussian_disc(cloud *c, const site *s, const double q[AXES]) {
  double deviation = site_deviation(s);
  add_disc(c, &(disc){q[AXIS_A], q[AXIS_B], DEVIATIONS * deviation, deviation});
}

static void add_gaussian(cloud *c, const site *s, const double q[AXES]) {
  double deviation = site_deviation(s);
  pieces p = pieces_about(c->geometry, AXIS_Z, q[AXIS_Z], DEVIATIONS * deviation);
  add_rule(c, AXIS_Z, &p, PROFILE_GAUSSIAN, 0, &c->axial);
  for (rule_node *n = c->axial.node; n < c->axial.node + c->axial.count; n++)
    n->weight *= exp(-square((n->x - q[AXIS_Z]) / deviation) / 2);
  add_gaussian_disc(c, s, q);
  end_slice(c);
}

/* The chord of a disc about q on a wall that runs along z. */
static void add_chord(cloud *c, const disc *d, wall face) {
  if (face.axis == AXIS_B) {
    add_row(c, d, (rule_node){d->b, 1});
    return;
  }
  pieces p = pieces_about(c->geometry, AXIS_B, d->b, d->radius);
  c->rows.count = 0;
  add_rule(c, AXIS_B, &p, PROFILE_SMOOTH, 0, &c->rows);
  for (const rule_node *n = c->rows.node; n < c->rows.node + c->rows.count; n++)
    add_section_node(c, d->a, n->x, n->weight);
}

/* A sphere as a stack of discs, or a patch on a wall along z as a stack of chords. */
static void add_stack(cloud *c, const site *s, const double q[AXES], wall face) {
  disc d = {q[AXIS_A], q[AXIS_B], s->size, 0};
  pieces p = pieces_about(c->geometry, AXIS_Z, q[AXIS_Z], s->size);
  for (int axis = AXIS_A; axis < AXIS_Z; axis++)
    if (s->kind == SITE_SPHERE || axis != face.axis)
      pieces_split_at_walls(&p, c->geometry, q[AXIS_Z], axis, q[axis], s->size);
  c->heights.count = 0;
  add_rule(c, AXIS_Z, &p, PROFILE_ROOTED, fmin(2 * c->wavenumber * s->size, 400), &c->heights);
  for (const rule_node *n = c->heights.node; n < c->heights.node + c->heights.count; n++) {
    d.radius = sqrt(fmax(0, square(s->size) - square(n->x - q[AXIS_Z])));
    if (s->kind == SITE_SPHERE) add_disc(c, &d);
    else add_chord(c, &d, face);
    add_axial_node(c, n->x, n->weight);
    end_slice(c);
  }
}

/* A rule in the fraction of the way along a line, with its profile in the weights. */
static void line_rule(cloud *c, const site *s, double phase) {
  rule *r = &c->heights;
  r->count = 0;
  for (int i = 0; i < imax(s->count - 1, 1); i++) {
    double low = s->count ? fmax(s->x[i], 0) : 0, high = s->count ? fmin(s->x[i + 1], 1) : 1;
    if (low >= high) continue;
    int first = r->count;
    double nodes = 2 + c->nodes * sqrt(high - low) + NODES_PER_RADIAN * phase * (high - low);
    rule_append(&c->rules, low, high, nodes, false, r);
    for (int n = first; s->count && n < r->count; n++) {
      double t = (r->node[n].x - s->x[i]) / (s->x[i + 1] - s->x[i]);
      r->node[n].weight *= (1 - t) * s->weight[i] + t * s->weight[i + 1];
    }
  }
}

static void add_axial_line(cloud *c, const site *s, const double q[AXES]) {
  line_rule(c, s, PI / 2 * mode_phase(c->geometry, AXIS_Z, c->degree[AXIS_Z], s->at[2], s->end[2]));
  for (const rule_node *n = c->heights.node; n < c->heights.node + c->heights.count; n++)
    add_axial_node(c, s->at[2] + n->x * (s->end[2] - s->at[2]), n->weight);
  if (s->size > 0) add_gaussian_disc(c, s, q);
  else add_section_node(c, q[AXIS_A], q[AXIS_B], 1);
  end_slice(c);
}

/* The trapezoidal rule across a line: `side` steps each way, each of `step` deviations. */
typedef struct lattice {
  int side;
  double step, level[3], rising[3]; /* one step across the line, at constant z and otherwise */
} lattice;

static void add_lattice_row(cloud *c, const lattice *l, const double centre[3], double weight) {
  for (int i = -l->side; i <= l->side; i++) {
    double point[3], q[AXES];
    for (int d = 0; d < 3; d++) point[d] = centre[d] + i * l->level[d];
    if (!geometry_holds(c->geometry, point)) continue;
    geometry_coordinates(c->geometry, point, q);
    add_section_node(c, q[AXIS_A], q[AXIS_B], exp(-square(i * l->step) / 2));
  }
  add_axial_node(c, clamp(centre[2], 0, c->geometry->high[AXIS_Z]), weight);
  end_slice(c);
}

/* The one site that is cut off at the walls only node by node. */
static void add_oblique_line(cloud *c, const site *s) {
  double run[3] = {s->end[0] - s->at[0], s->end[1] - s->at[1], s->end[2] - s->at[2]};
  double level = hypot(run[0], run[1]), length = hypot(level, run[2]);
  double step = TWO_PI / (6 + fmin(c->wavenumber * site_deviation(s), 12));
  double h = step * site_deviation(s), tilt = h * run[2] / (level * length);
  lattice l = {s->size > 0 ? (int)(DEVIATIONS / step) : 0,
               step,
               {-h * run[1] / level, h * run[0] / level, 0},
               {-tilt * run[0], -tilt * run[1], h * level / length}};
  line_rule(c, s, 1.5 * c->wavenumber * length);
  for (const rule_node *n = c->heights.node; n < c->heights.node + c->heights.count; n++)
    for (int j = -l.side; j <= l.side; j++) {
      double centre[3];
      for (int d = 0; d < 3; d++) centre[d] = s->at[d] + n->x * run[d] + j * l.rising[d];
      add_lattice_row(c, &l, centre, n->weight * exp(-square(j * step) / 2));
    }
}

static void add_whole_axis(cloud *c, const geometry *surface, int axis, rule *r) {
  pieces p = {1, {surface->low[axis], surface->high[axis]}};
  r->count = 0;
  if (p.edge[0] < p.edge[1]) add_rule(c, axis, &p, PROFILE_SMOOTH, 0, r);
  else rule_append(&c->rules, p.edge[0], p.edge[1], 1, false, r);
  if (r->count == 1) r->node[0].weight = 1;
}

static void add_face(cloud *c, wall face) {
  geometry surface = geometry_face(c->geometry, face);
  add_whole_axis(c, &surface, AXIS_A, &c->row);
  add_whole_axis(c, &surface, AXIS_B, &c->rows);
  add_whole_axis(c, &surface, AXIS_Z, &c->axial);
  for (const rule_node *b = c->rows.node; b < c->rows.node + c->rows.count; b++)
    for (const rule_node *a = c->row.node; a < c->row.node + c->row.count; a++)
      add_section_node(c, a->x, b->x, a->weight * b->weight * (surface.round ? b->x : 1));
  end_slice(c);
}

/* A point, or a patch on an end. */
static void add_level_site(cloud *c, const site *s, const double q[AXES]) {
  if (s->kind == SITE_POINT) add_section_node(c, q[AXIS_A], q[AXIS_B], 1);
  else add_disc(c, &(disc){q[AXIS_A], q[AXIS_B], s->size, 0});
  add_axial_node(c, q[AXIS_Z], 1);
  end_slice(c);
}

static void add_site(cloud *c, const site *s, wall face) {
  double q[AXES];
  geometry_coordinates(c->geometry, s->at, q);
  if (s->kind == SITE_PATCH) q[face.axis] = wall_coordinate(c->geometry, face);
  double lean = hypot(s->end[0] - s->at[0], s->end[1] - s->at[1]);
  if (s->kind == SITE_PORT) add_face(c, face);
  else if (s->kind == SITE_GAUSSIAN) add_gaussian(c, s, q);
  else if (s->kind == SITE_LINE && lean > 1e-9 * fabs(s->end[2] - s->at[2])) add_oblique_line(c, s);
  else if (s->kind == SITE_LINE) add_axial_line(c, s, q);
  else if (s->kind == SITE_SPHERE || (s->kind == SITE_PATCH && face.axis != AXIS_Z))
    add_stack(c, s, q, face);
  else add_level_site(c, s, q);
}

static double total_weight(const cloud *c) {
  double total = 0;
  for (int i = 0; i < c->slice_count; i++) {
    slice start = slice_start(c, i);
    double section = 0, axial = 0;
    for (int n = start.section_end; n < c->slice[i].section_end; n++)
      section += c->section[n].weight;
    for (int n = start.axial_end; n < c->slice[i].axial_end; n++) axial += c->axial.node[n].weight;
    total += section * axial;
  }
  return total;
}

int cloud_fill(cloud *c, const site *s, wall face, fault *f) {
  c->slice_count = c->section_count = c->axial.count = 0;
  add_site(c, s, face);
  if (c->rules.memory.failed) return FAIL_MEMORY(f);
  c->measure = total_weight(c);
  if (!(c->measure > 0))
    return FAIL(f, FAULT_INPUT, "the %s has no weight in the cavity", site_kind_name(s->kind));
  for (int n = 0; n < c->axial.count; n++) c->axial.node[n].weight /= c->measure;
  return 0;
}

void cloud_free(cloud *c) {
  free(c->slice);
  free(c->section);
  free(c->axial.node);
  free(c->heights.node);
  free(c->rows.node);
  free(c->row.node);
  arena_free(&c->rules.memory);
}
