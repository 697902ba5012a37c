#include "transient/fits.h"

#define FOCUSED_ERROR 1e-4
enum { MOST_NARROWINGS = 6 };

typedef struct fitting {
  const fit_band *band;
  double focus;
  fit_report *report;
  state_block *blocks;
  bool *copied; /* from the block before, whose matrices it shares */
} fitting;

/* Each try halves the band's width about the focus, on a logarithmic scale. */
static int realise_block(const fitting *w, const block *b, state_block *states, fault *f) {
  fit_band band = *w->band;
  CHECK(b->ops->realise(b, &band, states, f));
  bool narrow = w->focus > 0 && states->error > POOR_FIT_ERROR;
  for (int k = 0; narrow && k < MOST_NARROWINGS && states->error > FOCUSED_ERROR; k++) {
    band.low = sqrt(fmax(band.low, w->focus / 16) * w->focus);
    band.high = sqrt(band.high * w->focus);
    state_block_free(states);
    CHECK(b->ops->realise(b, &band, states, f));
  }
  *w->report = (fit_report){fmax(w->report->low, band.low), fmin(w->report->high, band.high),
                            fmax(w->report->error, states->error)};
  return 0;
}

/* An impedance on a face has one block for each surface mode, and one fit serves them all. */
static void mark_copies(const network *net, bool *copied) {
  for (int k = 0; k < net->element_count; k++) {
    const element *e = &net->element[k];
    int end = k + 1 < net->element_count ? e[1].first_block : net->circuit->count;
    if (e->kind == ELEMENT_CONNECTION || e->kind == ELEMENT_BOUNDARY)
      for (int i = e->first_block + 1; i < end; i++) copied[i] = true;
  }
}

static int realise_and_join(const fitting *w, const circuit *c, descriptor *system, fault *f) {
  for (int i = 0; i < c->count; i++) {
    if (w->copied[i]) w->blocks[i] = w->blocks[i - 1];
    else CHECK(realise_block(w, c->block[i], &w->blocks[i], f));
    w->blocks[i].input = c->block[i]->input;
    w->blocks[i].output = c->block[i]->output;
  }
  return assembly_join(&c->wiring, c->count, w->blocks, system, f);
}

int fits_assemble(const network *net, const fit_band *band, double focus, descriptor *system,
                  fit_report *report, fault *f) {
  const circuit *c = net->circuit;
  *report = (fit_report){band->low, band->high, 0};
  fitting w = {band, focus, report, NEW(state_block, c->count), NEW(bool, c->count)};
  int status = w.blocks && w.copied ? 0 : FAIL_MEMORY(f);
  if (!status) {
    mark_copies(net, w.copied);
    status = realise_and_join(&w, c, system, f);
    for (int i = 0; i < c->count; i++)
      if (!w.copied[i]) state_block_free(&w.blocks[i]);
  }
  free(w.blocks);
  free(w.copied);
  return status;
}
