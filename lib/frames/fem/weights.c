#include "frames/fem/weights.h"

/* Past this many thicknesses, a Gaussian is under 1e-9. */
static const double gaussian_reach = 1.94;
/* The size of the smallest pieces, by their dimension, in radii or thicknesses. */
static const double sharp_piece[4] = {0, 1e-3, 0.025, 0.17}, smooth_piece[4] = {0, 0.1, 0.25, 0.7};
/* The most that the phase of a delay turns along an edge of a piece, in radians. */
static const double largest_turn = 1;
enum { LINE_POINTS = 1024 };

typedef struct sampler {
  const mesh *m;
  site site;
  bool sharp;   /* a sphere or a patch */
  double piece; /* the size to which cells are cut where the weight varies */
  double blur;  /* half the width over which a sharp edge is spread, to be integrated smoothly */
  simplex_rule rule;
  simplex domain; /* the cell, or its side */
  int cell, side; /* side is -1 for a cell */
  double total, factor;
  place_visitor visit;
  void *context;
} sampler;

/* Part of the domain, by the place and position of each corner. */
typedef struct piece {
  double lambda[4][4], point[4][3];
  double share;
} piece;

static void pass_on(void *context, int cell, const double lambda[4], double weight) {
  sampler *s = context;
  s->total += s->factor * weight;
  if (s->factor * weight > 0) s->visit(s->context, cell, lambda, s->factor * weight);
}

static double weight_at(const sampler *s, const double lambda[4], const double point[3]) {
  const site *w = &s->site;
  if (w->kind == SITE_REGION || w->kind == SITE_PORT) return 1;
  if (w->kind == SITE_FIELD)
    return fmax(mesh_field_value(s->m, w->weight, w->on_cells, s->cell, lambda), 0);
  if (!s->sharp) return site_weight(w, 3, point);
  double t = clamp((w->size - distance3(point, w->at)) / s->blur, -1, 1);
  return 0.5 + t * (0.75 - 0.25 * t * t);
}

static void integrate(sampler *s, const piece *p) {
  double measure = 0;
  for (int q = 0; q < s->rule.count; q++) {
    double place[4] = {0};
    double lambda[4];
    double point[3];
    for (int k = 0; k <= s->domain.dimension; k++)
      for (int i = 0; i < 4; i++) place[i] += s->rule.lambda[q][k] * p->lambda[k][i];
    if (s->side < 0) COPY(lambda, place, 4);
    else side_place(s->m->dimension, s->side, place, lambda);
    simplex_point(&s->domain, place, point);
    double weight = weight_at(s, lambda, point);
    if (measure == 0 || (s->domain.order == 2 && weight > 0))
      measure = simplex_chart(&s->domain, place).measure;
    pass_on(s, s->cell, lambda,
            weight * measure * girth(s->m->radial, point) * s->rule.weight[q] * p->share);
  }
}

/* The distance from the site's centre or line, and for a line that from the nearer end's plane. */
static double distance_from(const site *w, const double point[3], double *from_end) {
  *from_end = INFINITY;
  if (w->kind != SITE_LINE) return distance3(point, w->at);
  double length = distance3(w->at, w->end);
  double along = 0;
  for (int d = 0; d < 3; d++) along += (point[d] - w->at[d]) * (w->end[d] - w->at[d]) / length;
  *from_end = fmin(along, length - along);
  return sqrt(fmax(0, square(distance3(point, w->at)) - square(along)));
}

/* The size that a piece may have: 0 if it has no weight, and infinite if its weight is even. */
static double allowed_size(const sampler *s, const piece *p) {
  int corners = s->domain.dimension + 1;
  double centre[3] = {0};
  double radius = 0;
  double from_end;
  for (int k = 0; k < corners; k++) add3(centre, 1.0 / corners, p->point[k]);
  for (int k = 0; k < corners; k++) radius = fmax(radius, distance3(centre, p->point[k]));
  if (s->domain.order == 2) radius *= 1.3;
  double distance = distance_from(&s->site, centre, &from_end);
  double reach = s->sharp ? s->site.size + s->blur : gaussian_reach * s->site.size;
  if (!(distance - radius < reach) || from_end < -radius) return 0;
  if (s->sharp && distance + radius < s->site.size - s->blur) return INFINITY;
  return from_end < radius ? fmin(s->piece, distance3(s->site.at, s->site.end)) / 4 : s->piece;
}

/* The edge along which the phase of a delay turns most, if that is too far; or NULL. */
static const int *turning_edge(const sampler *s, const piece *p) {
  const delay_field *d = s->site.delays;
  const int *edge = NULL;
  if (!s->site.part || s->side >= 0 || p->share < 1e-3) return NULL;
  double tau[4], most = largest_turn;
  for (int k = 0; k <= s->domain.dimension; k++)
    tau[k] =
        clamp(mesh_field_value(s->m, d->tau, d->on_cells, s->cell, p->lambda[k]), d->low, d->high);
  for (int e = 0; e < simplex_edges(s->domain.dimension); e++) {
    double turn = d->band * fabs(tau[simplex_edge[e][0]] - tau[simplex_edge[e][1]]);
    if (turn > most) most = turn, edge = simplex_edge[e];
  }
  return edge;
}

static void refine(sampler *s, const piece *p) {
  double allowed = s->piece > 0 ? allowed_size(s, p) : INFINITY;
  if (allowed == 0) return;
  const int *edge = simplex_edge[0];
  double longest = 0;
  for (int e = 0; e < simplex_edges(s->domain.dimension); e++) {
    double length = distance3(p->point[simplex_edge[e][0]], p->point[simplex_edge[e][1]]);
    if (length > longest) longest = length, edge = simplex_edge[e];
  }
  if (longest <= allowed) edge = turning_edge(s, p);
  if (!edge) integrate(s, p);
  for (int end = 0; edge && end < 2; end++) {
    piece half = *p;
    double *middle = half.lambda[edge[end]];
    for (int i = 0; i < 4; i++) middle[i] = (p->lambda[edge[0]][i] + p->lambda[edge[1]][i]) / 2;
    simplex_point(&s->domain, middle, half.point[edge[end]]);
    half.share /= 2;
    refine(s, &half);
  }
}

static void sample(sampler *s, int cell, int side) {
  s->cell = cell;
  s->side = side;
  s->domain = side < 0 ? mesh_cell(s->m, cell) : mesh_side(s->m, side);
  piece whole = {.share = 1};
  for (int k = 0; k <= s->domain.dimension; k++) {
    whole.lambda[k][k] = 1;
    COPY(whole.point[k], s->domain.node[k], 3);
  }
  refine(s, &whole);
}

static void sample_cell(void *context, int cell) { sample(context, cell, -1); }

static void sample_sides(sampler *s, int count, const int *side) {
  for (int i = 0; i < count; i++) sample(s, side_cell(side[i]), side[i]);
}

static void set_resolution(sampler *s) {
  s->sharp = s->site.kind == SITE_SPHERE || s->site.kind == SITE_PATCH;
  int dimension = s->m->dimension - (s->site.kind == SITE_PATCH);
  s->piece = s->site.size * (s->sharp ? sharp_piece : smooth_piece)[dimension];
  s->blur = s->piece / 6;
}

/* Below this a size is lost in the rounding of positions. */
static double least_size(const mesh *m) {
  return 1e-9 * fmax(norm3(m->bounds.low), norm3(m->bounds.high));
}

static int sample_volume(sampler *s, fault *f) {
  if (s->site.size < least_size(s->m)) return mesh_locate(s->m, s->site.at, pass_on, s, f);
  box3 query;
  set_resolution(s);
  site_bounds(&s->site, query.low, query.high);
  box_tree_search(&s->m->tree, &query, sample_cell, s);
  return s->total > 0 ? 0 : mesh_refuse_outside(s->m, site_kind_name(s->site.kind), s->site.at, f);
}

/* The centre may be in a hole, as on the axis of an annulus. One far from the mesh is in the wrong
 * unit, even if its size is too, and so reaches the mesh. */
static int sample_round(sampler *s, fault *f) {
  box3 near = box3_about(s->site.at, MESH_SLACK * box3_diagonal(&s->m->bounds));
  if (box3_meets(&near, &s->m->bounds)) return sample_volume(s, f);
  return mesh_refuse_outside(s->m, site_kind_name(s->site.kind), s->site.at, f);
}

/* A line too thin to integrate across is a row of points. Those outside the mesh are left out. */
static int sample_line(sampler *s, fault *f) {
  site *w = &s->site;
  double length = distance3(w->at, w->end);
  if (length < least_size(s->m)) return FAIL(f, FAULT_INPUT, "the line has no length in the mesh");
  if (w->size > fmax(2 * length / LINE_POINTS, least_size(s->m))) return sample_volume(s, f);
  w->size = length;
  for (int i = 0; i < LINE_POINTS; i++) {
    double t = (i + 0.5) / LINE_POINTS;
    double point[3];
    for (int d = 0; d < 3; d++) point[d] = (1 - t) * w->at[d] + t * w->end[d];
    s->factor = site_weight(w, 3, point) * girth(s->m->radial, point);
    (void)mesh_locate(s->m, point, pass_on, s, f);
  }
  return s->total > 0 ? 0 : mesh_refuse_outside(s->m, "line", w->at, f);
}

static int sample_patch(sampler *s, fault *f) {
  double *at = s->site.at;
  if (s->site.size < least_size(s->m))
    return FAIL(f, FAULT_INPUT, "a patch of radius %g m is too small for the mesh", s->site.size);
  mesh_snap_to_wall(s->m, at);
  set_resolution(s);
  sample_sides(s, s->m->wall_count, s->m->wall);
  if (s->total > 0) return 0;
  s->factor = 0;
  CHECK(mesh_locate(s->m, at, pass_on, s, f));
  return FAIL(f, FAULT_INPUT, "the patch at (%g, %g, %g) is not on the mesh's wall", at[0], at[1],
              at[2]);
}

static int sample_port(sampler *s, fault *f) {
  const mesh_group *g = &s->m->boundaries.group[s->site.port];
  sample_sides(s, g->count, g->member);
  if (g->count > 0 && s->m->radial &&
      s->total < MESH_ON_AXIS * square(box3_diagonal(&s->m->bounds)) / 100)
    return FAIL(f, FAULT_INPUT, "the group '%s' is on the axis, so it cannot be a port", g->name);
  if (g->count > 0) return 0;
  return FAIL(f, FAULT_INPUT, "the group '%s' is not on the mesh's wall, so it cannot be a port",
              g->name);
}

static int sample_region(sampler *s, fault *f) {
  const mesh_group *g;
  CHECK(mesh_find_region(s->m, s->site.name, &g, f));
  for (int i = 0; i < g->count; i++) sample_cell(s, g->member[i]);
  return s->total > 0 ? 0 : FAIL(f, FAULT_INPUT, "the group '%s' has no cells", g->name);
}

static int sample_field(sampler *s, fault *f) {
  const mesh *m = s->m;
  const site *w = &s->site;
  int count = w->on_cells ? m->cell_count : mesh_given_nodes(m);
  if (w->count != count)
    return FAIL(f, FAULT_INPUT, "the field has %d weights, but the mesh has %d %s", w->count, count,
                w->on_cells ? "cells" : "nodes");
  for (int cell = 0; cell < m->cell_count; cell++) {
    bool weighs = w->on_cells && w->weight[cell] > 0;
    for (int k = 0; !w->on_cells && k < m->cell_nodes; k++)
      weighs |= mesh_node_value(m, w->weight, mesh_cell_nodes(m, cell)[k]) > 0;
    if (weighs) sample_cell(s, cell);
  }
  if (s->total > 0 && isfinite(s->total)) return 0;
  return FAIL(f, FAULT_INPUT, "the field's integral over the cells is %g", s->total);
}

int weights_visit(const mesh *m, const site *s, place_visitor visit, void *context, fault *f) {
  sampler state = {.m = m, .site = *s, .factor = 1, .visit = visit, .context = context};
  if (s->part && s->delays->count != (s->delays->on_cells ? m->cell_count : mesh_given_nodes(m)))
    return FAIL(f, FAULT_INPUT, "the fields of n and tau are those of another mesh");
  state.rule = simplex_quadrature(m->dimension - (s->kind == SITE_PATCH || s->kind == SITE_PORT));
  mesh_flatten(m, state.site.at);
  mesh_flatten(m, state.site.end);
  switch (s->kind) {
  case SITE_POINT: return mesh_locate(m, s->at, visit, context, f);
  case SITE_GAUSSIAN:
  case SITE_SPHERE: return sample_round(&state, f);
  case SITE_LINE: return sample_line(&state, f);
  case SITE_PATCH: return sample_patch(&state, f);
  case SITE_PORT: return sample_port(&state, f);
  case SITE_REGION: return sample_region(&state, f);
  case SITE_FIELD: return sample_field(&state, f);
  default:
    return FAIL(f, FAULT_INPUT,
                "a %s suits only a duct or a ring; on a mesh, use a line or a field",
                site_kind_name(s->kind));
  }
}

double weights_factor(const mesh *m, const site *s, int cell, const double lambda[4]) {
  const delay_field *d = s->delays;
  if (!s->part) return 1;
  return mesh_field_value(m, d->n, d->on_cells, cell, lambda) *
         delay_share(d, s->part - 1, mesh_field_value(m, d->tau, d->on_cells, cell, lambda));
}

typedef struct delay_survey {
  const mesh *m;
  delay_field *d;
} delay_survey;

/* Within a cell, a field stays in the range of its nodes. */
static void include_delays(void *context, int cell, const double lambda[4], double weight) {
  (void)lambda, (void)weight;
  const delay_survey *s = context;
  for (int k = 0; k < s->m->cell_nodes; k++) {
    double tau = s->d->on_cells ? s->d->tau[cell]
                                : mesh_node_value(s->m, s->d->tau, mesh_cell_nodes(s->m, cell)[k]);
    s->d->low = fmin(s->d->low, tau);
    s->d->high = fmax(s->d->high, tau);
  }
}

int weights_find_delays(const mesh *m, const site *s, delay_field *d, fault *f) {
  if (s->kind == SITE_PORT) return FAIL(f, FAULT_INPUT, "a port is no shape for a flame's delays");
  d->low = INFINITY;
  d->high = -INFINITY;
  CHECK(weights_visit(m, s, include_delays, &(delay_survey){m, d}, f));
  return require_nonnegative("tau", d->low, f);
}
