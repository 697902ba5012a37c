#include "analyses/transient/span.h"

#include "base/lanes.h"
#include "base/memory.h"
#include "base/numbers.h"

/* What is left of a vector below this is the error of the others. */
#define DEPENDENT 1e-9
/* The trace is far above rounding, and far below anything that shows. */
#define TRACE 1e-10
/* More than stable modes can gain for a while, by not being orthogonal. */
#define SURE_GROWTH 1e4

int span_create(int size, int states, int room, span *sp, fault *f) {
  *sp = (span){size, states, .vector = NEW(double, at(0, room, size))};
  return sp->vector ? 0 : FAIL_MEMORY(f);
}

int span_copy(const span *from, span *sp, fault *f) {
  *sp = *from;
  if (!(sp->vector = NEW(double, at(0, from->count, from->size)))) return FAIL_MEMORY(f);
  if (from->count) COPY(sp->vector, from->vector, at(0, from->count, from->size));
  return 0;
}

void span_free(span *sp) {
  free(sp->vector);
  *sp = (span){0};
}

/* BLAS would be as fast, but may allocate, and its result may depend on its threads. */
HOT_LOOP static double inner_product(int count, const double *x, const double *y) {
  lanes sums = {0};
  int i = 0;
  for (; i + LANES <= count; i += LANES) sums += LANES_AT(x + i) * LANES_AT(y + i);
  double sum = sums[0] + sums[1] + sums[2] + sums[3];
  for (; i < count; i++) sum += x[i] * y[i];
  return sum;
}

/* to += sign (the projection of x), which is Gram-Schmidt if `to` is x. */
HOT_LOOP static void add_projection(const span *sp, double sign, const double *x, double *to) {
  for (int k = 0; k < sp->count; k++) {
    const double *q = sp->vector + at(0, k, sp->size);
    double weight = sign * inner_product(sp->states, q, x);
    int i = 0;
    for (; i + LANES <= sp->size; i += LANES) LANES_AT(to + i) += weight * LANES_AT(q + i);
    for (; i < sp->size; i++) to[i] += weight * q[i];
  }
}

void span_add(span *sp, const double *x, int stride) {
  double *q = sp->vector + at(0, sp->count, sp->size);
  for (int i = 0; i < sp->size; i++) q[i] = x[at(0, i, stride)];
  double before = sqrt(inner_product(sp->states, q, q));
  for (int pass = 0; pass < 2; pass++) add_projection(sp, -1, q, q);
  double after = sqrt(inner_product(sp->states, q, q));
  if (!(after > DEPENDENT * before)) return;
  for (int i = 0; i < sp->size; i++) q[i] /= after;
  sp->count++;
}

bool span_confine(span *sp, double *z, double *work) {
  COPY(work, z, sp->size);
  add_projection(sp, -1, z, work);
  double outside = sqrt(inner_product(sp->states, work, work));
  if (outside == 0) return false;
  sp->growth = sp->trace > 0 ? clamp(sp->growth * (outside / sp->trace), 1, SURE_GROWTH) : 1;
  for (int i = 0; i < sp->size; i++) z[i] -= work[i];
  sp->trace = TRACE * sqrt(inner_product(sp->states, z, z));
  for (int i = 0; i < sp->size; i++) z[i] += sp->trace / outside * work[i];
  return sp->growth == SURE_GROWTH;
}
