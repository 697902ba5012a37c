#include "analyses/track/tracker.h"

/* The eigenvalue stays as it was tracked. */
static int add_mode(spectrum *sp, nep *t, cplx s, const eigenpair *e, fault *f) {
  double error = 0;
  CHECK(t->ops->focus(t, e->s, f));
  if (t->size != e->size) return FAIL(f, FAULT_NUMERIC, "a mode's shape could not be found");
  CHECK(spectrum_add(sp, NULL, t, e, &error, f));
  sp->mode[sp->count - 1].s = s;
  return 0;
}

static int fill(tracker *t, path *c, eigenpair *pair, spectrum *sp, fault *f) {
  instance *st = NULL;
  CHECK(tracker_modal_instance(t, c, &st, f));
  CHECK(tracker_polish(t, c, st->matrix, pair, f));
  CHECK(network_clone(&st->network, &sp->network, f));
  CHECK(network_prepare(&sp->network, t->band, f));
  network_warnings(&sp->network, sp->window.omega_low, sp->window.omega_high, &sp->warnings);
  for (int k = 0; k < t->count; k++) {
    if (pair[k].size) CHECK(add_mode(sp, st->matrix, t->s[k], pair + k, f));
    else if (tracker_state(t, k) != LOST) {
      sp->complete = false;
      notes_add(&sp->warnings, "the mode at %.6g Hz is left out, as its shape could not be found",
                cimag(t->s[k]) / TWO_PI);
    }
  }
  if (!t->counted)
    notes_add(&sp->warnings, "these modes were tracked, and others may have entered the window");
  return 0;
}

int tracker_spectrum(tracker *t, spectrum *sp, fault *f) {
  path *c = NULL;
  *sp = (spectrum){
      .window = t->nominal->window, .complete = t->counted, .ceiling = t->nominal->ceiling};
  CHECK(tracker_path(t, &c, f));
  eigenpair *pair = NEW(eigenpair, t->count);
  int status = pair ? fill(t, c, pair, sp, f) : FAIL_MEMORY(f);
  eigenpair_free_all(pair, t->count);
  if (status) spectrum_free(sp);
  else spectrum_sort(sp);
  return status;
}
