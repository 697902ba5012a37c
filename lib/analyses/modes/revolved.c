/* Orders above those that the gas can carry may still hold modes of a flame or a liner. So more are
 * taken for as long as the highest has one in the window. */
#include "analyses/modes/machine.h"
#include "network/sectors/harmonics.h"

enum { MOST_DOUBLINGS = 2 };

static int solve_orders(const network *net, int highest, const window *w, bool may_narrow,
                        spectrum *sp, fault *f) {
  network all;
  CHECK(network_clone(net, &all, f));
  int status = harmonics_add(&all, highest, f);
  if (!status) status = spectrum_solve(&all, w, may_narrow, sp, f);
  network_free(&all);
  return status;
}

static bool has_order(const spectrum *sp, int order) {
  for (int k = 0; k < sp->count; k++)
    if (sp->mode[k].harmonic == order) return true;
  return false;
}

int spectrum_solve_revolved(network *net, const window *w, bool may_narrow, spectrum *sp,
                            fault *f) {
  CHECK(network_prepare(net, window_band(w), f));
  int highest = harmonics_needed(net, window_band(w));
  for (int doublings = 0;; doublings++) {
    CHECK(solve_orders(net, highest, w, may_narrow, sp, f));
    if (!has_order(sp, highest)) return 0;
    if (doublings == MOST_DOUBLINGS || highest == MOST_HARMONICS) break;
    spectrum_free(sp);
    highest = imin(2 * highest + 2, MOST_HARMONICS);
  }
  sp->complete = false;
  notes_add(&sp->warnings,
            "azimuthal order %d, the highest that was solved, still has modes in the window, so "
            "higher ones may too: try a narrower range of growth rates",
            highest);
  return 0;
}
