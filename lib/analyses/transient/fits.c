#include "analyses/transient/fits.h"

#include "analyses/modes/spectrum.h"

#define FOCUSED_ERROR 1e-4
/* A focus this near to a mode's frequency is on that mode. */
#define ON_MODE 1e-3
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
  bool narrow = w->focus > 0 && !band.pin_count && states->error > POOR_FIT_ERROR;
  for (int k = 0; narrow && k < MOST_NARROWINGS && states->error > FOCUSED_ERROR; k++) {
    band.low = sqrt(fmax(band.low, w->focus / 16) * w->focus);
    band.high = sqrt(band.high * w->focus);
    state_block_free(states);
    CHECK(b->ops->realise(b, &band, states, f));
  }
  *w->report = (fit_report){fmax(w->report->low, band.low), fmin(w->report->high, band.high),
                            fmax(w->report->error, states->error), band.pin_count > 0};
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

/* The mode that grows fastest, of those that grow more slowly than `below` and lie within `reach`
 * of a frequency. NULL if there is none. */
static const mode *fastest_mode(const spectrum *sp, double below, double omega, double reach) {
  const mode *best = NULL;
  for (const mode *m = sp->mode; m < sp->mode + sp->count; m++)
    if (creal(m->s) < below && fabs(cimag(m->s) - omega) <= reach &&
        (!best || creal(m->s) > creal(best->s)))
      best = m;
  return best;
}

/* The mode in focus, and then the others by falling growth rate. The focus itself, for a tone or a
 * limit cycle, comes before those that decay. */
static int choose_pins(const spectrum *sp, double focus, cplx *pin) {
  const mode *first = fastest_mode(sp, INFINITY, focus, ON_MODE * focus);
  if (!first) return 0;
  int count = 0;
  pin[count++] = first->s;
  for (double below = INFINITY; count < PBF_MOST_PINS;) {
    const mode *m = fastest_mode(sp, below, 0, INFINITY);
    if (below > 0 && (!m || creal(m->s) <= 0)) pin[count++] = make_cplx(0, focus);
    if (!m) break;
    if (m != first && count < PBF_MOST_PINS) pin[count++] = m->s;
    below = creal(m->s);
  }
  return count;
}

/* A network whose modes cannot be found can still be stepped. */
static int find_pins(const network *net, const fit_band *band, double focus, cplx *pin, int *count,
                     fault *f) {
  network copy = network_empty();
  spectrum sp;
  window all = {-band->high / 2, band->high / 2, band->low, band->high};
  int status = network_clone(net, &copy, f);
  if (!status) status = spectrum_solve(&copy, &all, true, &sp, f);
  network_free(&copy);
  if (status) return status == FAULT_NUMERIC ? 0 : status;
  *count = choose_pins(&sp, focus, pin);
  spectrum_free(&sp);
  return 0;
}

int fits_assemble(const network *net, const fit_band *band, double focus, descriptor *system,
                  fit_report *report, fault *f) {
  const circuit *c = net->circuit;
  cplx pin[PBF_MOST_PINS];
  fit_band pinned = {band->low, band->high, band->tolerance, .pin = pin};
  if (focus > 0) CHECK(find_pins(net, band, focus, pin, &pinned.pin_count, f));
  *report = (fit_report){band->low, band->high, 0, false};
  fitting w = {&pinned, focus, report, NEW(state_block, c->count), NEW(bool, c->count)};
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
