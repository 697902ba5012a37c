#include "network/blocks/circuit.h"

#include "responses/laws/response.h"

#define FOCUSED_ERROR 1e-4
enum { MOST_NARROWINGS = 6 };

void circuit_free(circuit *c) {
  for (int i = 0; i < c->count; i++) block_free(c->block[i]);
  free(c->block);
  triplets_free(&c->wiring.direct);
  *c = (circuit){0};
}

/* Each try halves the band's width about the focus, on a logarithmic scale. */
static int realise(const block *b, fit_band band, double focus, state_block *states,
                   fit_report *report, fault *f) {
  CHECK(b->ops->realise(b, &band, states, f));
  bool narrow = focus > 0 && !band.pin_count && states->error > POOR_FIT_ERROR;
  for (int k = 0; narrow && k < MOST_NARROWINGS && states->error > FOCUSED_ERROR; k++) {
    band.low = sqrt(fmax(band.low, focus / 16) * focus);
    band.high = sqrt(band.high * focus);
    state_block_free(states);
    CHECK(b->ops->realise(b, &band, states, f));
  }
  *report = (fit_report){fmax(report->low, band.low), fmin(report->high, band.high),
                         fmax(report->error, states->error), band.pin_count > 0};
  return 0;
}

int circuit_assemble(const circuit *c, const fit_band *band, double focus, descriptor *system,
                     fit_report *report, fault *f) {
  state_block *blocks = NEW(state_block, c->count);
  if (!blocks) return FAIL_MEMORY(f);
  int status = 0;
  *report = (fit_report){band->low, band->high, 0, false};
  for (int i = 0; !status && i < c->count; i++) {
    if (c->block[i]->repeats) blocks[i] = blocks[i - 1];
    else status = realise(c->block[i], *band, focus, &blocks[i], report, f);
    blocks[i].input = c->block[i]->input;
    blocks[i].output = c->block[i]->output;
  }
  if (!status) status = assembly_join(&c->wiring, c->count, blocks, system, f);
  for (int i = 0; i < c->count; i++)
    if (!c->block[i]->repeats) state_block_free(&blocks[i]);
  free(blocks);
  return status;
}
