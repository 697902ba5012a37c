#include "frames/cavity/diffusion.h"

#include "base/linalg/legendre.h"
#include "frames/cavity/cloud.h"

/* A Gaussian is negligible beyond this many deviations. */
#define TAIL 5.8
#define LADDER_RATIO 2.5
/* The radius, in spreads, up to which a series is quicker than quadrature. */
#define SERIES_LIMIT 12
/* A patch's gradient is taken at least this part of its radius from the wall. */
#define STAND_OFF 1e-7

static double normal(double x) { return exp(-x * x / 2) / sqrt(TWO_PI); }
static double normal_between(double low, double high) {
  return (erf(high * sqrt(0.5)) - erf(low * sqrt(0.5))) / 2;
}
static double dot(const double x[3], const double y[3]) {
  return x[0] * y[0] + x[1] * y[1] + x[2] * y[2];
}

/* A function of one variable, and its derivative. */
typedef struct curve {
  double value, slope;
} curve;

static jet blob(const double offset[3], double variance) {
  double value = exp(-dot(offset, offset) / (2 * variance)) / (TWO_PI * variance);
  jet s = {value / sqrt(TWO_PI * variance), {0}};
  for (int d = 0; d < 3; d++) s.gradient[d] = -offset[d] / variance * s.value;
  return s;
}

/* The part of a diffused Gaussian that came from between the walls multiplies the whole. */
static jet diffuse_gaussian(const emitter *e, const double offset[3], double spread) {
  double own = site_deviation(e->site), variance = square(own) + square(spread);
  double width = own * spread / sqrt(variance), pull = square(own) / variance;
  jet s = blob(offset, variance);
  for (int d = 0; d < 3; d++) {
    if (!e->cut[d]) continue;
    double origin = e->centre[d] + pull * offset[d];
    double low = -origin / width, high = (e->geometry->high[d] - origin) / width;
    double inside = normal_between(low, high);
    for (int i = 0; i < 3; i++) s.gradient[i] *= inside;
    s.gradient[d] += s.value * pull / width * (normal(low) - normal(high));
    s.value *= inside;
  }
  return s;
}

static jet diffuse_sphere(const emitter *e, const double offset[3], double spread) {
  double a = e->site->size;
  if (a < 0.03 * spread) return blob(offset, square(spread) + a * a / 5);
  double r = fmax(sqrt(dot(offset, offset)), 5e-4 * spread), volume = 4 * PI / 3 * a * a * a;
  double near = normal((a - r) / spread), far = normal((a + r) / spread);
  double value = normal_between(-(a + r) / spread, (a - r) / spread) - spread / r * (near - far);
  double slope = spread / (r * r) * (near - far) - a / (spread * r) * (near + far);
  jet s = {value / volume, {0}};
  for (int d = 0; d < 3; d++) s.gradient[d] = slope / volume * offset[d] / r;
  return s;
}

/* Piece i of a line's profile: from x[0] to x[1] of the way, with weights w[0] and w[1]. */
static bool line_piece(const site *s, int i, double x[2], double w[2]) {
  for (int end = 0; end < 2; end++) x[end] = s->count ? clamp(s->x[i + end], 0, 1) : end;
  if (x[0] >= x[1]) return false;
  for (int end = 0; end < 2; end++) {
    double t = s->count ? (x[end] - s->x[i]) / (s->x[i + 1] - s->x[i]) : 0;
    w[end] = s->count ? (1 - t) * s->weight[i] + t * s->weight[i + 1] : 1;
  }
  return true;
}

/* Both arguments are fractions of the line's length. */
static curve diffuse_profile(const site *s, double along, double spread) {
  curve sum = {0};
  double x[2], w[2];
  for (int i = 0; i < imax(s->count - 1, 1); i++) {
    if (!line_piece(s, i, x, w)) continue;
    double low = (x[0] - along) / spread, high = (x[1] - along) / spread;
    if (low > TAIL || high < -TAIL) continue;
    double rise = (w[1] - w[0]) / (x[1] - x[0]), inside = normal_between(low, high);
    double first = normal(low), last = normal(high);
    sum.value += (w[0] + rise * (along - x[0])) * inside + rise * spread * (first - last);
    sum.slope += rise * inside + (w[0] * first - w[1] * last) / spread;
  }
  return sum;
}

static jet diffuse_line(const emitter *e, const double offset[3], double spread) {
  double run[3], across[3];
  for (int d = 0; d < 3; d++) run[d] = e->site->end[d] - e->site->at[d];
  double length2 = dot(run, run), along = dot(offset, run) / length2;
  for (int d = 0; d < 3; d++) across[d] = offset[d] - along * run[d];
  double variance = square(site_deviation(e->site)) + square(spread);
  double exponent = dot(across, across) / (2 * variance);
  if (exponent > TAIL * TAIL / 2) return (jet){0};
  double tube = exp(-exponent) / (TWO_PI * variance * sqrt(length2));
  curve profile = diffuse_profile(e->site, along, spread / sqrt(length2));
  jet s = {tube * profile.value, {0}};
  for (int d = 0; d < 3; d++)
    s.gradient[d] = tube * profile.slope * run[d] / length2 - across[d] / variance * s.value;
  return s;
}

/* Marcum's series: the chance that a Poisson count of mean x exceeds one of mean y. The slope is by
 * y. */
static curve poisson_excess(double x, double y) {
  double exceeds = -expm1(-x), next = x * (x < 1 ? 1 - exceeds : exp(-x)), chance = exp(-y);
  double negligible = 1e-10 * exceeds;
  curve sum = {0};
  for (int j = 1; exceeds > negligible; j++) {
    sum.value += chance * exceeds;
    sum.slope -= chance * next;
    exceeds -= next;
    next *= x / (j + 1);
    chance *= y / j;
  }
  return sum;
}

/* The part of a plane Gaussian that falls on the patch, at a distance r from its centre. */
static curve part_on_disc(const emitter *e, double r, double spread) {
  double a = e->site->size;
  if (fabs(r - a) > TAIL * spread) return (curve){r < a, 0};
  if (a < SERIES_LIMIT * spread) {
    curve excess = poisson_excess(square(a / spread) / 2, square(r / spread) / 2);
    return (curve){excess.value, excess.slope * r / square(spread)};
  }
  double half_arc = asin(TAIL * spread / a) / 2;
  curve sum = {0};
  for (int i = 0; i < RIM_NODES; i++) {
    double angle = half_arc * (e->rim[i] + 1), chord = a * cos(angle);
    double weight = 2 * half_arc * e->rim[RIM_NODES + i] * chord * normal(a * sin(angle) / spread);
    double low = -(chord + r) / spread, high = (chord - r) / spread;
    sum.value += weight / spread * normal_between(low, high);
    sum.slope += weight / square(spread) * (normal(low) - normal(high));
  }
  return sum;
}

/* On a wall of curvature kappa, S gains kappa sqrt(pi t) / 2 (1 + t d^2/ds^2) S, with s the arc. */
static double curvature_gain(const emitter *e, const double offset[3], double spread, double part) {
  double bend = -2 * part, step = spread / 8;
  for (int side = -1; side <= 1; side += 2)
    bend += part_on_disc(e, hypot(offset[AXIS_A] + side * step, offset[AXIS_Z]), spread).value;
  double kappa = (e->wall.side ? 1 : -1) / e->q[AXIS_B];
  return kappa * spread * sqrt(PI / 8) * (part + square(spread / step) / 2 * bend);
}

static jet diffuse_patch(const emitter *e, const double offset[3], double spread) {
  int n = e->wall.axis;
  double a = e->site->size, depth = offset[n];
  if (fabs(depth) > TAIL * spread) return (jet){0};
  double r = sqrt(square(offset[(n + 1) % 3]) + square(offset[(n + 2) % 3]));
  curve part = part_on_disc(e, r, spread);
  if (geometry_radial(e->geometry, n)) part.value += curvature_gain(e, offset, spread, part.value);
  double density = 1 / (PI * a * a * spread), layer = density * normal(depth / spread);
  jet s = {layer * part.value, {0}};
  for (int d = 0; r > 0 && d < 3; d++) s.gradient[d] = layer * part.slope * offset[d] / r;
  if (fabs(depth) < STAND_OFF * a) {
    depth = copysign(STAND_OFF * a, depth);
    if (fabs(depth) > 1e-4 * spread) layer = density * normal(depth / spread);
  }
  s.gradient[n] = -depth / square(spread) * layer * part.value;
  return s;
}

double emitter_radius(const emitter *e) {
  return e->site->kind == SITE_GAUSSIAN ? TAIL * site_deviation(e->site) : e->site->size;
}

/* The distance to the source. */
static double clearance(const emitter *e, const double offset[3]) {
  if (e->site->kind != SITE_LINE) return sqrt(dot(offset, offset)) - emitter_radius(e);
  double distance2 = 0;
  for (int d = 0; d < 3; d++) {
    double x = e->centre[d] + offset[d];
    distance2 += square(x - clamp(x, e->low[d], e->high[d]));
  }
  return sqrt(distance2);
}

static void free_field(const emitter *e, const double offset[3], jet moment[2]) {
  static jet (*const diffuse[])(const emitter *, const double *,
                                double) = {[SITE_GAUSSIAN] = diffuse_gaussian,
                                           [SITE_SPHERE] = diffuse_sphere,
                                           [SITE_PATCH] = diffuse_patch,
                                           [SITE_LINE] = diffuse_line};
  double distance = clearance(e, offset);
  moment[0] = moment[1] = (jet){0};
  for (int i = 0; i < e->rungs && TAIL * e->spread[i] > distance; i++) {
    jet s = diffuse[e->site->kind](e, offset, e->spread[i]);
    double weight = e->weight[i] / e->mass;
    for (int m = 0; m < 2; m++, weight *= square(e->spread[i]) / 2) {
      moment[m].value += weight * s.value;
      for (int d = 0; d < 3; d++) moment[m].gradient[d] += weight * s.gradient[d];
    }
  }
}

/* The images of one coordinate that are within reach: each is x, with derivative `turn`. */
typedef struct images {
  int count;
  double x[MOST_IMAGES], turn[MOST_IMAGES], sign[MOST_IMAGES];
} images;

static void add_image(images *list, double x, double turn, double sign) {
  if (list->count == MOST_IMAGES) return;
  list->x[list->count] = x;
  list->turn[list->count] = turn;
  list->sign[list->count++] = sign;
}

static void flat_images(const geometry *g, int axis, double x, double low, double high,
                        images *list) {
  const bool *open = g->open[axis];
  double period = 2 * g->high[axis];
  for (int turn = 1; turn >= -1; turn -= 2)
    for (int n = (int)ceil((low - turn * x) / period); n * period + turn * x <= high; n++) {
      bool negative = (turn < 0 && open[0]) != (n % 2 != 0 && open[0] != open[1]);
      add_image(list, n * period + turn * x, turn, negative ? -1 : 1);
    }
}

static void radial_images(const geometry *g, double r, images *list) {
  add_image(list, r, 1, 1);
  for (wall w = {AXIS_B, 0}; w.side < 2; w.side++) {
    double mirrored = 2 * wall_coordinate(g, w) - r;
    if (mirrored > 0) add_image(list, mirrored, -1, g->open[AXIS_B][w.side] ? -1 : 1);
  }
}

/* The free field at an image, with its gradient in the directions of the axes. A patch on a curved
 * wall is unrolled. */
static void image_field(const emitter *e, const double q[AXES], jet moment[2]) {
  const geometry *g = e->geometry;
  double offset[3];
  if (e->site->kind == SITE_PATCH && geometry_radial(g, e->wall.axis)) {
    for (int d = 0; d < AXES; d++) offset[d] = q[d] - e->q[d];
    offset[AXIS_A] = remainder(offset[AXIS_A], TWO_PI) * e->q[AXIS_B];
    free_field(e, offset, moment);
    return;
  }
  geometry_point(g, q, offset);
  double x = offset[0] / q[AXIS_B], y = offset[1] / q[AXIS_B];
  for (int d = 0; d < 3; d++) offset[d] -= e->centre[d];
  free_field(e, offset, moment);
  for (jet *m = moment; g->round && m < moment + 2; m++) {
    double outward = x * m->gradient[0] + y * m->gradient[1];
    m->gradient[AXIS_A] = x * m->gradient[1] - y * m->gradient[0];
    m->gradient[AXIS_B] = outward;
  }
}

/* Those in flat walls are listed from `low` to `high`. */
static void axis_images(const geometry *g, int d, double q, double low, double high, images *list) {
  /* Just inside, so that a place on a wall and its image are on opposite sides. */
  double margin = 1e-11 * g->high[d], x = clamp(q, g->low[d] + margin, g->high[d] - margin);
  list->count = 0;
  if (geometry_periodic(g, d)) add_image(list, q, 1, 1);
  else if (geometry_radial(g, d)) radial_images(g, x, list);
  else flat_images(g, d, x, low, high, list);
}

static void find_images(const emitter *e, int d, double q, images *list) {
  axis_images(e->geometry, d, q, e->low[d] - e->reach, e->high[d] + e->reach, list);
}

int section_images(const geometry *g, double reach, double a, double b, section_image *image) {
  images list[2];
  for (int d = 0; d < 2; d++) axis_images(g, d, d ? b : a, -reach, g->high[d] + reach, list + d);
  for (int i = 0; i < list[0].count; i++)
    for (int j = 0; j < list[1].count; j++) {
      double point[3];
      geometry_point(g, (double[]){list[0].x[i], list[1].x[j], 0}, point);
      *image++ = (section_image){point[0], point[1], list[0].sign[i] * list[1].sign[j]};
    }
  return list[0].count * list[1].count;
}

void emitter_profile(const emitter *e, double r, double z, double moment[2]) {
  images list;
  find_images(e, AXIS_Z, z, &list);
  moment[0] = moment[1] = 0;
  for (int i = 0; i < list.count; i++) {
    jet part[2];
    free_field(e, (double[]){r, 0, list.x[i] - e->centre[2]}, part);
    for (int m = 0; m < 2; m++) moment[m] += list.sign[i] * part[m].value;
  }
}

void emitter_field(const emitter *e, const double q[AXES], jet moment[2]) {
  images list[AXES];
  for (int d = 0; d < AXES; d++) find_images(e, d, q[d], list + d);
  double metric[AXES][3];
  geometry_metric(e->geometry, (double[]){q[AXIS_A], 1, 0}, metric);
  moment[0] = moment[1] = (jet){0};
  for (int n = 0; n < list[0].count * list[1].count * list[2].count; n++) {
    double image[AXES], turn[AXES], sign = 1;
    for (int d = 0, rest = n; d < AXES; rest /= list[d++].count) {
      int i = rest % list[d].count;
      image[d] = list[d].x[i];
      turn[d] = list[d].turn[i];
      sign *= list[d].sign[i];
    }
    jet part[2];
    image_field(e, image, part);
    for (int m = 0; m < 2; m++) {
      moment[m].value += sign * part[m].value;
      for (int d = 0; d < AXES; d++)
        for (int i = 0; i < 3; i++)
          moment[m].gradient[i] += sign * turn[d] * part[m].gradient[d] * metric[d][i];
    }
  }
}

double emitter_gap(const emitter *e, const double low[3], const double high[3]) {
  double distance2 = 0;
  for (int d = 0; d < 3; d++)
    distance2 += square(fmax(0, fmax(low[d] - e->high[d], e->low[d] - high[d])));
  return sqrt(distance2);
}

/* Panels that shrink towards t = 0, down to the finest scale that matters. */
static void make_ladder(emitter *e, double spread, double finest) {
  double x[LADDER_NODES], w[LADDER_NODES];
  gauss_rule(LADDER_NODES, x, w);
  while (spread > 0) {
    bool last = spread < finest || e->rungs + 2 * LADDER_NODES > MOST_RUNGS;
    double next = last ? 0 : spread / LADDER_RATIO, half = (spread - next) / 2;
    for (int i = LADDER_NODES - 1; i >= 0; i--) {
      e->spread[e->rungs] = next + half * (x[i] + 1);
      e->weight[e->rungs] = half * w[i] * e->spread[e->rungs];
      e->rungs++;
    }
    spread = next;
  }
}

static void weigh_gaussian(emitter *e) {
  double own = site_deviation(e->site);
  for (int d = e->geometry->round ? AXIS_Z : 0; d < 3; d++) {
    double inside = normal_between(-e->q[d] / own, (e->geometry->high[d] - e->q[d]) / own);
    e->cut[d] = inside < 1 - 1e-9;
    e->mass *= inside;
  }
}

static void weigh_line(emitter *e) {
  double x[2], w[2];
  e->mass = 0;
  for (int i = 0; i < imax(e->site->count - 1, 1); i++)
    if (line_piece(e->site, i, x, w)) e->mass += (x[1] - x[0]) * (w[0] + w[1]) / 2;
}

void emitter_start(emitter *e, const geometry *g, const site *s, wall w, double spread) {
  *e = (emitter){.geometry = g, .site = s, .wall = w, .mass = 1, .reach = TAIL * spread};
  geometry_coordinates(g, s->at, e->q);
  if (s->kind == SITE_PATCH) e->q[w.axis] = wall_coordinate(g, w);
  geometry_point(g, e->q, e->centre);
  site_bounds(s, e->low, e->high);
  for (int d = g->round ? AXIS_Z : 0; d < 3; d++) {
    double beyond = s->kind == SITE_GAUSSIAN ? 0 : g->high[d];
    e->low[d] = fmax(e->low[d], -beyond);
    e->high[d] = fmin(e->high[d], g->high[d] + beyond);
  }
  if (s->kind == SITE_GAUSSIAN) weigh_gaussian(e);
  if (s->kind == SITE_LINE) weigh_line(e);
  if (s->kind == SITE_PATCH) gauss_rule(RIM_NODES, e->rim, e->rim + RIM_NODES);
  double finest = s->kind == SITE_PATCH ? STAND_OFF / 4 : s->kind == SITE_GAUSSIAN ? 0.03 : 0.003;
  make_ladder(e, spread, finest * fmin(s->size, spread));
}
