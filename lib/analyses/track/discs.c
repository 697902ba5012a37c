#include "analyses/track/discs.h"

#include "analyses/track/instance.h"
#include "base/lanes.h"
#include "base/linalg/small.h"

enum { SAMPLES = 32, ATTEMPTS = 7 };

#define FIRST_RADIUS 0.05 /* of |s| */
#define SHRINK 0.6
#define POLE_REACH 2.2 /* of the radius */
#define SHARED 0.1     /* a mode within this much of the radius needs no disc of its own */
/* The error of R, relative to H. That of a mode is smaller, by the square of the laws' change. */
#define SERIES_ERROR 1e-8

typedef struct survey {
  disc_set *discs;
  instance *nominal;
  int modes;
  const eigenpair *pair;
  cplx turn[SAMPLES];     /* the roots of unity */
  cplx *samples, *series; /* of R: r x r each */
  double *weight;         /* of each entry, which takes out the units of the laws */
  double scale;           /* the least |H| on the edge, so weighted */
} survey;

static const block *changing_block(const disc_set *a, const instance *in, int j) {
  return in->network.circuit->block[a->block[j]];
}

static cplx read_input(const block *b, const cplx *x) {
  return b->input->weight * x[b->input->index];
}

/* False if there are too many. */
static bool choose_poles(const survey *sv, disc *p) {
  int laws = sv->discs->laws;
  p->poles = 0;
  for (int k = 0; k < sv->modes; k++) {
    const eigenpair *e = sv->pair + k;
    if (!e->size || modulus(e->s - p->centre) > POLE_REACH * p->radius) continue;
    if (p->poles == DISC_MOST_POLES) return false;
    for (int j = 0; j < laws; j++) {
      const block *changed = changing_block(sv->discs, sv->nominal, j);
      tap out = *changed->output;
      p->b[at(j, p->poles, laws)] = out.weight * e->left[out.index];
      p->c[at(j, p->poles, laws)] = read_input(changed, e->right);
    }
    p->mode[p->poles] = k;
    p->s[p->poles++] = e->s;
  }
  return true;
}

int discs_transfer(const disc_set *a, instance *nominal, cplx s, cplx *h, fault *f) {
  nep *t = nominal->matrix;
  CHECK(t->ops->focus(t, s, f));
  CHECK(nep_factor_at(t, s, false, f));
  cplx *x = NEW(cplx, t->size);
  if (!x) return FAIL_MEMORY(f);
  for (int j = 0; j < a->laws; j++) {
    tap out = *changing_block(a, nominal, j)->output;
    ZERO(x, t->size);
    x[out.index] = out.weight;
    t->ops->solve(t, false, x);
    for (int i = 0; i < a->laws; i++)
      h[at(i, j, a->laws)] = read_input(changing_block(a, nominal, i), x);
  }
  free(x);
  return 0;
}

static void take_out_poles(const disc *p, int laws, cplx s, cplx *h) {
  for (int k = 0; k < p->poles; k++)
    for (int j = 0; j < laws; j++) {
      cplx factor = p->b[at(j, k, laws)] * reciprocal(s - p->s[k]);
      for (int i = 0; i < laws; i++) h[at(i, j, laws)] -= p->c[at(i, k, laws)] * factor;
    }
}

/* Scales the largest entry of each column to 1, and then that of each row. */
static void equilibrate(int laws, const cplx *h, double *weight) {
  for (int j = 0; j < laws; j++) {
    double largest = 0;
    for (int i = 0; i < laws; i++) largest = fmax(largest, modulus(h[at(i, j, laws)]));
    for (int i = 0; i < laws; i++) weight[at(i, j, laws)] = largest > 0 ? 1 / largest : 1;
  }
  for (int i = 0; i < laws; i++) {
    double largest = 0;
    for (int j = 0; j < laws; j++)
      largest = fmax(largest, weight[at(i, j, laws)] * modulus(h[at(i, j, laws)]));
    for (int j = 0; largest > 0 && j < laws; j++) weight[at(i, j, laws)] /= largest;
  }
}

static double weighted_norm(const survey *sv, const cplx *h) {
  double sum = 0;
  for (int i = 0; i < sv->discs->laws * sv->discs->laws; i++) sum += abs2(sv->weight[i] * h[i]);
  return sqrt(sum);
}

/* The Fourier coefficients of R on the edge. The last ones alias the negative powers. */
static int expand(survey *sv, const disc *p, fault *f) {
  int entries = sv->discs->laws * sv->discs->laws;
  sv->scale = INFINITY;
  ZERO(sv->series, SAMPLES * entries);
  for (int n = 0; n < SAMPLES; n++) {
    cplx s = p->centre + p->radius * sv->turn[n];
    CHECK(discs_transfer(sv->discs, sv->nominal, s, sv->samples, f));
    if (!n) equilibrate(sv->discs->laws, sv->samples, sv->weight);
    sv->scale = fmin(sv->scale, weighted_norm(sv, sv->samples));
    take_out_poles(p, sv->discs->laws, s, sv->samples);
    for (int d = 0; d < SAMPLES; d++)
      small_add(entries, conj(sv->turn[n * d % SAMPLES]) / SAMPLES, sv->samples,
                sv->series + at(0, d, entries));
  }
  double tail = 0;
  for (int d = DISC_TERMS; d < SAMPLES; d++)
    tail += square(weighted_norm(sv, sv->series + at(0, d, entries)));
  if (sqrt(tail) <= SERIES_ERROR * sv->scale) return 0;
  return FAIL(f, FAULT_NUMERIC, "a mode outside the window is too near");
}

static int keep_series(const survey *sv, disc *p, fault *f) {
  int entries = sv->discs->laws * sv->discs->laws;
  p->series = SCRATCH(&sv->discs->memory, double, 2 * DISC_TERMS * padded(entries));
  if (!p->series) return FAIL_MEMORY(f);
  p->reach[DISC_TERMS] = INFINITY;
  for (int d = DISC_TERMS - 1; d >= 0; d--) {
    const cplx *term = sv->series + at(0, d, entries);
    for (int i = 0; i < entries; i++) {
      p->series[at(i, 2 * d, padded(entries))] = creal(term[i]);
      p->series[at(i, 2 * d + 1, padded(entries))] = cimag(term[i]);
    }
    double negligible = square(0.1 * SERIES_ERROR * sv->scale / weighted_norm(sv, term));
    p->reach[d] = d ? fmin(p->reach[d + 1], square(p->radius) * pow(negligible, 1.0 / d)) : 0;
  }
  return 0;
}

/* FAULT_NUMERIC if no disc will do. */
static int build_disc(survey *sv, cplx centre, disc *p, fault *f) {
  arena *memory = &sv->discs->memory;
  int room = imin(DISC_MOST_POLES, sv->modes);
  *p = (disc){.centre = centre,
              .radius = FIRST_RADIUS * modulus(centre),
              .mode = SCRATCH(memory, int, room),
              .s = SCRATCH(memory, cplx, room),
              .b = SCRATCH(memory, cplx, room * sv->discs->laws),
              .c = SCRATCH(memory, cplx, room * sv->discs->laws)};
  if (memory->failed) return FAIL_MEMORY(f);
  for (int attempt = 0; attempt < ATTEMPTS; attempt++, p->radius *= SHRINK) {
    int status = choose_poles(sv, p) ? expand(sv, p, f) : FAULT_NUMERIC;
    if (status != FAULT_NUMERIC) return status ? status : keep_series(sv, p, f);
  }
  return FAULT_NUMERIC;
}

static int cover_mode(survey *sv, int mode, fault *f) {
  disc_set *a = sv->discs;
  disc *p = a->disc + a->count;
  int status = build_disc(sv, sv->pair[mode].s, p, f);
  if (status) return status == FAULT_NUMERIC ? 0 : status;
  for (int k = 0; k < p->poles; k++)
    if (a->disc_of[p->mode[k]] < 0 && modulus(p->s[k] - p->centre) < SHARED * p->radius)
      a->disc_of[p->mode[k]] = a->count;
  a->count++;
  return 0;
}

/* Two functions whose values and slopes agree to the last bit at one point are the same. */
static int find_repeats(disc_set *a, const instance *nominal, fault *f) {
  cplx s = nominal->band * make_cplx(0.0013, 0.1731), before[2] = {0};
  if (!(a->repeats = SCRATCH(&a->memory, bool, a->laws))) return FAIL_MEMORY(f);
  for (int j = 0; j < a->laws; j++) {
    block *b = nominal->network.circuit->block[a->block[j]];
    cplx own[2];
    b->ops->transfer(b, s, own, own + 1);
    a->repeats[j] = j > 0 && own[0] != 0 && own[0] == before[0] && own[1] == before[1];
    COPY(before, own, 2);
  }
  return 0;
}

int discs_build(disc_set *a, instance *nominal, int modes, const eigenpair *e, fault *f) {
  survey sv = {.discs = a, .nominal = nominal, .modes = modes, .pair = e};
  for (int n = 0; n < SAMPLES; n++) sv.turn[n] = cexp(make_cplx(0, TWO_PI * n / SAMPLES));
  a->disc = SCRATCH(&a->memory, disc, modes);
  a->disc_of = SCRATCH(&a->memory, int, modes);
  if (a->memory.failed) return FAIL_MEMORY(f);
  for (int k = 0; k < modes; k++) a->disc_of[k] = -1;
  if (!a->laws) return 0;
  CHECK(find_repeats(a, nominal, f));
  sv.samples = NEW(cplx, a->laws * a->laws);
  sv.series = NEW(cplx, SAMPLES * a->laws * a->laws);
  sv.weight = NEW(double, a->laws * a->laws);
  int status = sv.samples && sv.series && sv.weight ? 0 : FAIL_MEMORY(f);
  for (int k = 0; !status && k < modes; k++)
    if (e[k].size && a->disc_of[k] < 0) status = cover_mode(&sv, k, f);
  free(sv.samples);
  free(sv.series);
  free(sv.weight);
  return status;
}

int discs_eigenpair(const disc_set *a, int mode, eigenpair *e, fault *f) {
  const disc *p = a->disc + a->disc_of[mode];
  int k = 0;
  while (p->mode[k] != mode) k++;
  CHECK(eigenpair_reserve(e, p->poles + a->laws, f));
  e->size = p->poles + a->laws;
  e->fixed = p->poles;
  e->s = p->s[k];
  ZERO(e->right, p->poles);
  ZERO(e->left, e->size);
  e->right[k] = e->left[k] = 1;
  COPY(e->right + p->poles, p->c + at(0, k, a->laws), a->laws);
  return 0;
}
