#include "network/blocks/law_block.h"

typedef struct law_block {
  block block;
  const law *law;
  const double *gain;
  passivity keep;
} law_block;

static double gain_of(const law_block *lb) { return lb->gain ? *lb->gain : 1; }

static void transfer(block *b, cplx s, cplx *value, cplx *slope) {
  const law_block *lb = (const law_block *)b;
  cplx derivative = 0;
  *value = gain_of(lb) * law_value(lb->law, s, &derivative);
  if (slope) *slope = gain_of(lb) * derivative;
}

static void clear_poles(const block *b, cplx s, product *determinant) {
  cplx logarithm = law_log_denominator(((const law_block *)b)->law, s);
  determinant->log_scale += creal(logarithm);
  if (cimag(logarithm) != 0) determinant->mantissa *= cexp(I * cimag(logarithm));
}

state_block states_of(const realisation *r, double gain, int outputs) {
  state_block states = {.states = r->order, .inputs = 1, .outputs = outputs, .error = r->error};
  for (int j = 0; j < r->order; j++) {
    for (int i = 0; i < r->order; i++) triplets_add(&states.a, i, j, r->a[at(i, j, r->order)]);
    triplets_add(&states.b, j, 0, r->b[j]);
  }
  for (int i = 0; i < outputs; i++) {
    for (int j = 0; j < r->order; j++) triplets_add(&states.c, i, j, gain * r->c[j]);
    triplets_add(&states.d, i, 0, gain * r->d);
    triplets_add(&states.m, i, 0, gain * r->mass);
  }
  return states;
}

static int realise(const block *b, const fit_band *band, state_block *states, fault *f) {
  const law_block *lb = (const law_block *)b;
  realisation_request request = {.low = band->low,
                                 .high = band->high,
                                 .tolerance = band->tolerance,
                                 .passivity = lb->keep,
                                 .pin_count = band->pin_count,
                                 .pin = band->pin};
  realisation r = {0};
  CHECK(lb->law->response->ops->realise(lb->law, &request, &r, f));
  *states = states_of(&r, gain_of(lb), 1);
  realisation_free(&r);
  return 0;
}

static double uncertainty(const block *b, cplx s) {
  const law_block *lb = (const law_block *)b;
  return fabs(gain_of(lb)) * law_uncertainty(lb->law, s);
}

static const block_ops law_ops = {block_keeps_nothing, transfer,   clear_poles, realise,
                                  block_is_current,    uncertainty};

block *law_block_new(const law *l, const double *gain, passivity keep) {
  law_block *lb = (law_block *)block_new(sizeof *lb, &law_ops, 1, 1);
  if (!lb) return NULL;
  lb->law = l;
  lb->gain = gain;
  lb->keep = keep;
  lb->block.impedance = keep == PASSIVITY_IMPEDANCE;
  return &lb->block;
}
