#include "linalg/small.h"
#include "solver/doubts.h"
#include "solver/mode_vector.h"
#include "track/tracker.h"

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

static int fill(tracker *t, stage *st, spectrum *sp, fault *f) {
  CHECK(network_clone(&st->network, &sp->network, f));
  CHECK(network_prepare(&sp->network, t->band, f));
  network_warnings(&sp->network, sp->window.omega_low, sp->window.omega_high, &sp->warnings);
  sp->mode = NEW(mode, t->count);
  if (!sp->mode) return FAIL_MEMORY(f);
  for (int k = 0; k < t->count; k++)
    if (t->pair[k].size) CHECK(add_mode(sp, st, t->s[k], t->pair + k, f));
  if (!t->counted)
    notes_add(&sp->warnings, "these modes were tracked, and others may have entered the window");
  return 0;
}

int tracker_spectrum(tracker *t, spectrum *sp, fault *f) {
  continuation *c = NULL;
  *sp = (spectrum){
      .window = t->origin->window, .complete = t->counted, .amplitudes = mode_vector_amplitudes};
  CHECK(tracker_vectors(t, &c, f));
  int status = fill(t, &c->end.here, sp, f);
  if (status) spectrum_free(sp);
  else spectrum_sort(sp);
  return status;
}
