#include "published/published.h"

int published_solve(network *net, const window *w, spectrum *sp, fault *f) {
  (void)net;
  (void)w;
  *sp = (spectrum){0};
  return FAIL(f, FAULT_UNSUPPORTED, "the published formulation cannot express this network");
}
