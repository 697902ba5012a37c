/* Liners and resonators may hold a gas of their own, such as cold purge air. Its sound speed and
 * density are then their last two parameters. Their impedance is still over the port's rho c. */
#ifndef LAWS_DAMPER_H
#define LAWS_DAMPER_H

#include "responses/laws/kinds.h"

/* The gas in the holes or the damper. */
static inline gas damper_gas(const law *l) {
  const response *r = l->response;
  if (!response_has_gas(r)) return l->gas;
  return (gas){l->parameter[r->gas_parameter], l->parameter[r->gas_parameter + 1], r->gamma};
}

/* For the check of a damper's parameters, which start with this gas at `own`. */
static inline int damper_check_gas(const double *own, fault *f) {
  if (own[0] == 0 && own[1] == 0) return 0; /* it has none */
  CHECK(require_positive("sound_speed", own[0], f));
  return require_positive("density", own[1], f);
}

/* A damper in the port's gas. The last two of its `count` names are those of a gas of its own. */
int damper_create(const response_ops *ops, int count, const char *const *names,
                  const double *parameter, response **out, fault *f);

#endif
