#include "network/sectors/phased.h"

static int focus(block *b, cplx s, double radius) {
  block *inner = ((phased_block *)b)->inner;
  return b->kept = inner ? inner->ops->focus(inner, s, radius) : 0;
}

static void apply_factors(const phased_block *p, cplx *g) {
  const block *b = &p->block;
  int rows = b->outputs + b->kept;
  for (int j = 0; j < b->inputs; j++)
    for (int i = 0; p->factor[j] != 1 && i < rows; i++) g[at(i, j, rows)] *= p->factor[j];
  for (int i = 0; i < b->outputs; i++) {
    cplx factor = p->factor[b->inputs + i];
    for (int j = 0; factor != 1 && j < b->inputs + b->kept; j++) g[at(i, j, rows)] *= factor;
  }
}

static void transfer(block *b, cplx s, cplx *value, cplx *slope) {
  const phased_block *p = (const phased_block *)b;
  if (p->inner) p->inner->ops->transfer(p->inner, s, value, slope);
  else *value = 1;
  if (!p->inner && slope) *slope = 0;
  apply_factors(p, value);
  if (slope) apply_factors(p, slope);
}

static void clear_poles(const block *b, cplx s, product *determinant) {
  const block *inner = ((const phased_block *)b)->inner;
  if (inner) inner->ops->clear_poles(inner, s, determinant);
}

static int realise(const block *b, const fit_band *band, state_block *states, fault *f) {
  (void)b, (void)band, (void)states;
  return FAIL(f, FAULT_UNSUPPORTED, "one azimuthal order has no real state space");
}

static double uncertainty(const block *b, cplx s) {
  const block *inner = ((const phased_block *)b)->inner;
  return inner ? inner->ops->uncertainty(inner, s) : 0;
}

phased_block *phased_block_new(block *inner) {
  static const block_ops ops = {focus,   transfer,         clear_poles,
                                realise, block_is_current, uncertainty};
  int inputs = inner ? inner->inputs : 1, outputs = inner ? inner->outputs : 1;
  phased_block *p = (phased_block *)block_new(sizeof *p, &ops, inputs, outputs);
  if (!p) return NULL;
  p->inner = inner;
  p->block.name = inner ? inner->name : NULL;
  p->block.accuracy = inner ? inner->accuracy : 0;
  if ((p->factor = SCRATCH(&p->block.memory, cplx, inputs + outputs))) return p;
  block_free(&p->block);
  return NULL;
}
