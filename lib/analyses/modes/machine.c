#include "analyses/modes/machine.h"

#include "geometry/mesh/vector3.h"
#include "network/sectors/sectors.h"

int machine_next_piece(const network *net, int index) {
  int next = sectors_next_copy(net, index);
  return next >= 0 && sectors_turn(net, next) != 0 ? next : -1;
}

void turn_velocities(double angle, int count, cplx *velocity) {
  double cosine = cos(angle), sine = sin(angle);
  for (cplx *u = velocity; angle != 0 && u < velocity + at(0, count, 3); u += 3) {
    cplx x = u[0];
    u[0] = cosine * x - sine * u[1];
    u[1] = sine * x + cosine * u[1];
  }
}

static int locate_point(const frame *fr, const double *point, place *where, fault *f) {
  site s = {.kind = SITE_POINT};
  COPY(s.at, point, 3);
  return fr->ops->locate(fr, &s, TERMINAL_PRESSURE, where, f);
}

typedef struct sampler {
  const spectrum *sp;
  int mode, count;
  const double *points;
  cplx *pressure, *velocity;
  /* Of the points in one piece: */
  int *which;
  double *local;
  cplx *values;
} sampler;

/* Takes the points that have no value yet and lie inside, or with `all` every one of them. */
static int sample_piece(const sampler *s, int index, bool all, fault *f) {
  const network *net = &s->sp->network;
  double angle = sectors_turn(net, index);
  int inside = 0;
  for (int i = 0; i < s->count; i++) {
    if (cplx_finite(s->pressure[i])) continue;
    double *point = COPY(s->local + at(0, inside, 3), s->points + at(0, i, 3), 3);
    turn_about_z(-angle, 1, point);
    if (all || !locate_point(net->subdomain[index].frame, point, &(place){0}, f))
      s->which[inside++] = i;
  }
  if (!inside && !all) return 0;
  cplx *velocity = s->values + inside;
  CHECK(spectrum_shape(s->sp, s->mode, index, inside, s->local, s->values, velocity, f));
  turn_velocities(angle, inside, velocity);
  for (int k = 0; k < inside; k++) {
    s->pressure[s->which[k]] = s->values[k];
    COPY(s->velocity + at(0, s->which[k], 3), velocity + at(0, k, 3), 3);
  }
  return 0;
}

/* A point that is in no piece is left for the first to refuse. */
int machine_shape(const spectrum *sp, int m, int index, bool whole, bool lenient, int count,
                  const double *points, cplx *pressure, cplx *velocity, fault *f) {
  const network *net = &sp->network;
  arena memory = {0};
  sampler s = {sp,
               m,
               count,
               points,
               pressure,
               velocity,
               SCRATCH(&memory, int, count),
               SCRATCH(&memory, double, at(0, count, 3)),
               SCRATCH(&memory, cplx, at(0, count, 4))};
  int status = memory.failed ? FAIL_MEMORY(f) : 0;
  whole &= machine_next_piece(net, index) >= 0;
  for (int i = 0; i < count; i++) pressure[i] = NAN;
  for (int i = index; !status && i >= 0 && (whole || lenient);
       i = whole ? machine_next_piece(net, i) : -1)
    status = sample_piece(&s, i, false, f);
  if (!status && !lenient) status = sample_piece(&s, index, true, f);
  arena_free(&memory);
  return status;
}

enum { ALONG_DUCT = 12, IN_VOLUME = 48, MOST_SAMPLES = IN_VOLUME };

/* Points in the first sector, each with its share of the subdomain. */
typedef struct quadrature {
  int count;
  double point[MOST_SAMPLES][3], share[MOST_SAMPLES];
} quadrature;

/* In a volume they are the cells that the golden ratio spreads through its grid. */
static int choose_points(const frame *fr, quadrature *q, fault *f) {
  *q = (quadrature){.count = fr->dimension == 1 ? ALONG_DUCT : fr->ops->grid ? IN_VOLUME : 0};
  for (int i = 0; fr->dimension == 1 && i < q->count; i++) {
    q->point[i][0] = (i + 0.5) / q->count;
    q->share[i] = 1.0 / q->count;
  }
  if (fr->dimension == 1 || !q->count) return 0;
  grid g;
  CHECK(fr->ops->grid(fr, 0, &g, f));
  double total = 0;
  for (int i = 0; i < q->count; i++) {
    int cell = (int)(fmod(i * 0.6180339887498949, 1) * g.cell_count);
    grid_centre(&g, cell, q->point[i]);
    total += q->share[i] = grid_measure(&g, cell);
  }
  for (int i = 0; i < q->count; i++) q->share[i] /= total;
  grid_free(&g);
  return 0;
}

/* Pressure and three velocities at each point of sector k, scaled so that squares are energies. */
static int sample_sector(const spectrum *sp, int m, int index, int k, const quadrature *q,
                         cplx *field, fault *f) {
  const network *net = &sp->network;
  const subdomain *sub = net->subdomain + index;
  int parts = sub->shared ? net->sectors->count : 1;
  double points[MOST_SAMPLES][3], angle = sub->shared ? TWO_PI * k / parts : 0;
  double compliance = sub->formulation->compliance(net, index) / parts;
  cplx pressure[MOST_SAMPLES], velocity[MOST_SAMPLES][3];
  COPY(points, q->point, q->count);
  if (sub->frame->dimension == 1) {
    for (int i = 0; i < q->count; i++)
      points[i][0] = duct_end((const duct *)sub->frame) * (points[i][0] + k % parts) / parts;
    angle = 0;
  } else angle += sectors_turn(net, index);
  turn_about_z(angle, q->count, *points);
  CHECK(machine_shape(sp, m, index, false, true, q->count, *points, pressure, *velocity, f));
  turn_about_z(-angle, q->count, *points);
  for (int i = 0; i < q->count; i++, field += 4) {
    place here;
    ZERO(field, 4);
    if (!cplx_finite(pressure[i]) || locate_point(sub->frame, points[i], &here, f)) continue;
    double scale = sqrt(compliance * q->share[i]);
    turn_velocities(-angle, 1, velocity[i]);
    field[0] = scale * pressure[i];
    for (int d = 0; d < 3; d++) field[1 + d] = scale * gas_impedance(here.gas) * velocity[i][d];
  }
  return 0;
}

typedef struct harmonics {
  int count;
  cplx *root, *field; /* of unity; and the samples of each sector */
  double *energy;     /* of each |m| */
} harmonics;

static int add_subdomain(const spectrum *sp, int m, int first, const harmonics *h, fault *f) {
  const network *net = &sp->network;
  quadrature q;
  CHECK(choose_points(net->subdomain[first].frame, &q, f));
  int n = h->count, values = 4 * q.count;
  for (int k = 0, index = first; values && k < n; k++) {
    CHECK(sample_sector(sp, m, index, k, &q, h->field + at(0, k, values), f));
    if (!net->subdomain[first].shared) index = sectors_next_copy(net, index);
  }
  for (int j = 0; j < values; j++)
    for (int order = 0; order < n; order++) {
      cplx sum = 0;
      for (int k = 0; k < n; k++) sum += h->field[at(j, k, values)] * h->root[order * k % n];
      h->energy[imin(order, n - order)] += abs2(sum);
    }
  return 0;
}

int machine_order(const spectrum *sp, int m, int *order, fault *f) {
  const network *net = &sp->network;
  int best = 0, n = net->sectors ? net->sectors->count : 0;
  if (!n) return *order = net->harmonics ? abs(sp->mode[m].harmonic) : -1, 0;
  if (net->circuit && sp->mode[m].order >= 0) return *order = sp->mode[m].order, 0;
  arena memory = {0};
  harmonics h = {n, SCRATCH(&memory, cplx, n), SCRATCH(&memory, cplx, 4 * MOST_SAMPLES * n),
                 SCRATCH(&memory, double, n)};
  int status = memory.failed ? FAIL_MEMORY(f) : 0;
  for (int k = 0; !status && k < n; k++) h.root[k] = cexp(make_cplx(0, TWO_PI * k / n));
  for (int i = 0; !status && i < net->subdomain_count && !net->subdomain[i].harmonic.order; i++)
    if (net->subdomain[i].shared || net->subdomain[i].copy.number == 1)
      status = add_subdomain(sp, m, i, &h, f);
  for (int k = 1; !status && k <= n / 2; k++)
    if (h.energy[k] > h.energy[best]) best = k;
  if (!status) *order = best;
  arena_free(&memory);
  return status;
}
