#include "analyses/track/stencil.h"

#include "base/linalg/small.h"

enum { POINTS = 4 };

#define STEP 1e-5
/* A greater roughness than the first tries another stencil, and than the second gives NaN. They are
 * relative to the derivative, or to FLAT |s| if that is more. */
#define SMOOTH 1e-6
#define ROUGH 1e-3
#define FLAT 1e-2

typedef struct stencil {
  double step[POINTS], weight[POINTS], roughness[POINTS];
} stencil;

/* A parameter next to a jump or at the end of its range, such as a damping of 0, moves one way. */
static const stencil stencils[] = {
    {{1, -1, 2, -2}, {2.0 / 3, 2.0 / 3, -1.0 / 6, -1.0 / 6}, {1, 1, -1, -1}},
    {{1, 2, 3, 4}, {4, -6, 4, -1}, {1, -3, 3, -1}},
    {{-1, -2, -3, -4}, {4, -6, 4, -1}, {1, -3, 3, -1}}};

/* One mode's sums over a stencil, and the best result so far. */
typedef struct slope {
  cplx sum, roughness, best;
  double best_roughness;
} slope;

double parameter_scale(parameter p, double value, double band) {
  double scale = fmax(fabs(value), fmax(p.ops->least_scale, p.ops->band_scale * band));
  return scale > 0 ? scale : 1;
}

static int add_stencil(const quotients *q, const stencil *st, slope *all, cplx *rate, fault *f) {
  for (int k = 0; k < q->count; k++) all[k].sum = all[k].roughness = 0;
  for (int point = 0; point < POINTS; point++) {
    CHECK(q->take(q->context, st->step[point] * STEP, !point, rate, f));
    for (int k = 0; k < q->count; k++) {
      all[k].sum += st->weight[point] * rate[k];
      all[k].roughness += st->roughness[point] * rate[k];
    }
  }
  return 0;
}

/* Returns whether every mode now has a smooth result. */
static bool keep_best(const quotients *q, slope *all) {
  bool smooth = true;
  for (int k = 0; k < q->count; k++) {
    slope *own = all + k;
    if (!cplx_finite(q->s[k])) continue;
    double roughness = modulus(own->roughness) / fmax(modulus(own->sum), FLAT * modulus(q->s[k]));
    if (roughness < own->best_roughness) {
      own->best = own->sum;
      own->best_roughness = roughness;
    }
    smooth = smooth && own->best_roughness <= SMOOTH;
  }
  return smooth;
}

static int extrapolate(const quotients *q, slope *all, cplx *rate, fault *f) {
  bool moved = false;
  for (int k = 0; k < q->count; k++)
    all[k] = (slope){.best = make_cplx(NAN, NAN), .best_roughness = ROUGH};
  for (int k = 0; k < COUNT_OF(stencils); k++) {
    int status = add_stencil(q, stencils + k, all, rate, f);
    if (status == FAULT_INPUT) continue;
    if (status || keep_best(q, all)) return status;
    moved = true;
  }
  return moved ? 0 : FAULT_INPUT;
}

int stencil_derivatives(const quotients *q, cplx *derivative, fault *f) {
  slope *all = NEW(slope, q->count);
  cplx *rate = NEW(cplx, q->count);
  int status = all && rate ? extrapolate(q, all, rate, f) : FAIL_MEMORY(f);
  for (int k = 0; !status && k < q->count; k++) derivative[k] = all[k].best;
  free(all);
  free(rate);
  return status;
}
