#include "frames/frame/products.h"

#include "base/linalg/dense.h"

enum { BATCH = 4096 };

static void flush(products *sums) {
  int n = sums->size;
  for (int heat = 0; heat < 2; heat++) {
    for (int q = 0; q < sums->waiting; q++) {
      double weight = sums->weight[q] * (heat ? sums->expansion[q] : 1);
      for (int i = 0; i < n; i++) sums->scaled[at(i, q, n)] = weight * sums->value[at(i, q, n)];
    }
    dense_multiply("NT", n, n, sums->waiting, 1, sums->scaled, sums->value, 1,
                   heat ? sums->heat : sums->plain);
  }
  sums->waiting = 0;
}

double *products_place(products *sums, double weight, double expansion) {
  if (sums->waiting == BATCH) flush(sums);
  sums->weight[sums->waiting] = weight;
  sums->expansion[sums->waiting] = expansion;
  double *value = sums->value + at(0, sums->waiting++, sums->size);
  value[sums->size - 1] = 1;
  return value;
}

/* The functions are real, so one complex field gives two of them. */
int products_add_points(products *sums, const basis *b, int count, const weighted_point *place,
                        fault *f) {
  double *points = SCRATCH(&sums->memory, double, 3 * BATCH);
  cplx *field = SCRATCH(&sums->memory, cplx, 4 * BATCH);
  cplx *amplitude = SCRATCH(&sums->memory, cplx, b->size + 1);
  if (sums->memory.failed) return FAIL_MEMORY(f);
  for (; count > 0; count -= BATCH, place += imin(BATCH, count + BATCH)) {
    int batch = imin(count, BATCH);
    flush(sums);
    for (int q = 0; q < batch; q++) {
      COPY(points + at(0, q, 3), place[q].point, 3);
      products_place(sums, place[q].weight, place[q].expansion);
    }
    for (int n = 0; n < b->size; n += 2) {
      ZERO(amplitude, b->size);
      amplitude[n] = 1, amplitude[n + 1] = I;
      CHECK(b->ops->field(b, amplitude, batch, points, field, field + BATCH, f));
      for (int q = 0; q < batch; q++) {
        sums->value[at(n, q, sums->size)] = creal(field[q]);
        if (n + 1 < b->size) sums->value[at(n + 1, q, sums->size)] = cimag(field[q]);
      }
    }
  }
  return 0;
}

int products_compute(const basis *b, const site *s, double band, products *sums, fault *f) {
  int n = b->size + 1;
  *sums = (products){.size = n};
  sums->plain = SCRATCH(&sums->memory, double, at(0, n, n));
  sums->heat = SCRATCH(&sums->memory, double, at(0, n, n));
  sums->value = SCRATCH(&sums->memory, double, at(0, BATCH, n));
  sums->scaled = SCRATCH(&sums->memory, double, at(0, BATCH, n));
  sums->weight = SCRATCH(&sums->memory, double, BATCH);
  sums->expansion = SCRATCH(&sums->memory, double, BATCH);
  if (sums->memory.failed) return FAIL_MEMORY(f);
  CHECK(b->frame->ops->products(b, s, band, sums, f));
  flush(sums);
  return 0;
}
