#include "analyses/transient/fits.h"

#include "analyses/modes/spectrum.h"

/* A focus this near to a mode's frequency is on that mode. */
#define ON_MODE 1e-3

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
  cplx pin[PBF_MOST_PINS];
  fit_band pinned = {band->low, band->high, band->tolerance, .pin = pin};
  if (focus > 0) CHECK(find_pins(net, band, focus, pin, &pinned.pin_count, f));
  return circuit_assemble(net->circuit, &pinned, focus, system, report, f);
}
