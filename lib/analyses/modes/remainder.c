#include "analyses/modes/remainder.h"

#include "network/blocks/condensed.h"

static int log_ratio(void *context, const cplx s[2], cplx value[2], fault *f) {
  const circuit_remainder *r = context;
  analytic part = nep_determinant(r->t);
  cplx divisor[2];
  CHECK(part.logarithms(part.context, s, divisor, f));
  CHECK(r->whole.logarithms(r->whole.context, s, value, f));
  for (int k = 0; k < 2; k++) value[k] -= divisor[k];
  return 0;
}

int remainder_divide(circuit_remainder *r, const circuit *c, box region, root_search *search,
                     fault *f) {
  int large = 0;
  for (int i = 0; i < c->count; i++) large += block_is_large(c->block[i]);
  if (!large) return 0;
  r->circuit = (circuit){.wiring = c->wiring, .block = NEW(block *, c->count)};
  if (!r->circuit.block) return FAIL_MEMORY(f);
  for (int i = 0; i < c->count; i++)
    if (!block_is_large(c->block[i])) r->circuit.block[r->circuit.count++] = c->block[i];
  CHECK(condensed_create(&r->circuit, FOCUS_RADIUS, &r->t, f));
  root_search own = {
      .function = nep_determinant(r->t), .scale = search->scale, .progress = search->progress};
  tally zeros = {0};
  int status = roots_count(&own, region, &zeros, f);
  if (status || !zeros.valid || zeros.count > 0) return status == FAULT_NUMERIC ? 0 : status;
  r->whole = search->function;
  search->function = (analytic){log_ratio, r};
  return 0;
}

void remainder_free(circuit_remainder *r) {
  condensed_destroy(r->t);
  free(r->circuit.block);
}
