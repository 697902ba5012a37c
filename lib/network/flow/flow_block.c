#include "network/flow/flow_block.h"

#include "network/blocks/law_block.h"
#include "responses/laws/kinds.h"
#include "responses/laws/realisation.h"

enum { USUAL_TAPS = 4 };

bool flow_block_tap(flow_block *b, int wave, tap t) {
  int count = b->block.outputs;
  if (count == b->capacity) {
    int capacity = 2 * count + USUAL_TAPS;
    tap *taps = SCRATCH(&b->block.memory, tap, capacity);
    int *waves = SCRATCH(&b->block.memory, int, capacity);
    if (!taps || !waves) return false;
    if (count) COPY(taps, b->block.output, count), COPY(waves, b->block.wave, count);
    b->block.output = taps;
    b->block.wave = waves;
    b->capacity = capacity;
  }
  b->block.wave[count] = wave;
  b->block.output[b->block.outputs++] = t;
  return true;
}

void flow_block_has_no_poles(const block *b, cplx s, product *determinant) {
  (void)b, (void)s, (void)determinant;
}

typedef struct delay_block {
  flow_block base;
  delay delay;
} delay_block;

static void transfer(block *b, cplx s, cplx *value, cplx *slope) {
  delay d = ((const delay_block *)b)->delay;
  cplx passed = b->outputs ? delay_factor(d, s) : 0;
  for (int i = 0; i < b->outputs; i++) value[i] = passed;
  for (int i = 0; slope && i < b->outputs; i++) slope[i] = (square(d.spread) * s - d.time) * passed;
}

static int realise_spread(delay d, const realisation_request *request, realisation *r, fault *f) {
  response *pulse = NULL;
  CHECK(response_delays(1, &(double){1}, &d.time, &d.spread, &pulse, f));
  law l = law_of(pulse);
  int status = pulse->ops->realise(&l, request, r, f);
  response_release(pulse);
  return status;
}

/* A Pade form's states are the Legendre coefficients of the wave in the duct. It gets at least
 * three, so that it cannot be taken for a mode. */
static int realise(const block *b, const fit_band *band, state_block *states, fault *f) {
  delay d = ((const delay_block *)b)->delay;
  realisation_request request = {
      .low = band->low, .high = band->high, .tolerance = band->tolerance};
  realisation r = {.d = 1};
  bool passes = d.gain != 0 && b->outputs;
  if (passes && d.spread > 0) CHECK(realise_spread(d, &request, &r, f));
  else if (passes && d.time > 0) {
    request.high = fmax(band->high, 0.5 / d.time);
    CHECK(realise_pade(d.time, &request, &r, f));
    for (int i = 0; i < r.order; i++) r.b[i] *= sqrt(2 * d.time), r.c[i] /= sqrt(2 * d.time);
  }
  *states = states_of(&r, d.gain, b->outputs);
  realisation_free(&r);
  return 0;
}

flow_block *delay_block_new(void) {
  static const block_ops ops = {block_keeps_nothing,     transfer,
                                flow_block_has_no_poles, realise,
                                block_is_current,        block_has_no_noise};
  return (flow_block *)block_new(sizeof(delay_block), &ops, 1, 0);
}

void delay_block_set(flow_block *b, delay d) { ((delay_block *)b)->delay = d; }
