#include "analyses/modes/doubts.h"
#include "analyses/modes/mode_vector.h"
#include "analyses/track/bundle.h"
#include "analyses/track/tracker.h"
#include "base/linalg/small.h"

static int add_mode(spectrum *sp, stage *st, cplx s, const eigenpair *e, fault *f) {
  pencil *p = &st->pencil;
  CHECK(p->ops->focus(p, e->s, f));
  if (p->size != e->size) return FAIL(f, FAULT_NUMERIC, "a mode's shape could not be found");
  CHECK(p->ops->evaluate(p, e->s, false, f));
  condensed_apply(st->matrix, false, false, e->right, st->work);
  mode *m = &sp->mode[sp->count++];
  m->s = s;
  m->residual = sqrt(small_norm2(e->size, st->work) / small_norm2(e->size, e->right)) /
                condensed_norm(st->matrix);
  double error = condensed_exposure(st->matrix, e->left, e->right) / modulus(s);
  note_doubts(&st->network, error, m, &sp->warnings);
  return mode_vector_store(&st->network, st->matrix, e->right, m, f);
}

static int fill(tracker *t, continuation *c, eigenpair *pair, spectrum *sp, fault *f) {
  stage *st = NULL;
  CHECK(tracker_modal_stage(t, c, &st, f));
  CHECK(bundles_polish(&c->corrector, &st->pencil, t->count, t->s, pair, f));
  CHECK(network_clone(&st->network, &sp->network, f));
  CHECK(network_prepare(&sp->network, t->band, f));
  network_warnings(&sp->network, sp->window.omega_low, sp->window.omega_high, &sp->warnings);
  sp->mode = NEW(mode, t->count);
  if (!sp->mode) return FAIL_MEMORY(f);
  for (int k = 0; k < t->count; k++) {
    if (pair[k].size) CHECK(add_mode(sp, st, t->s[k], pair + k, f));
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
  continuation *c = NULL;
  *sp = (spectrum){
      .window = t->origin->window, .complete = t->counted, .amplitudes = mode_vector_amplitudes};
  CHECK(tracker_continuation(t, &c, f));
  eigenpair *pair = NEW(eigenpair, t->count);
  int status = pair ? fill(t, c, pair, sp, f) : FAIL_MEMORY(f);
  eigenpair_free_all(pair, t->count);
  if (status) spectrum_free(sp);
  else spectrum_sort(sp);
  return status;
}
