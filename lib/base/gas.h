/* The mean state of a gas at rest. */
#ifndef BASE_GAS_H
#define BASE_GAS_H

#include "base/fault.h"

typedef struct gas {
  double sound_speed, density, gamma;
} gas;

static inline double gas_impedance(gas g) { return g.density * g.sound_speed; }
/* rho c^2 */
static inline double gas_stiffness(gas g) { return g.density * g.sound_speed * g.sound_speed; }
/* (gamma - 1) / (rho c^2): the volume flux that one watt of heat release displaces. */
static inline double gas_expansion(gas g) { return (g.gamma - 1) / gas_stiffness(g); }

static inline int gas_check(gas g, fault *f) {
  CHECK(require_positive("sound_speed", g.sound_speed, f));
  CHECK(require_positive("density", g.density, f));
  CHECK(require_finite("gamma", g.gamma, f));
  return g.gamma > 1 ? 0 : FAIL(f, FAULT_INPUT, "gamma must be above 1, not %g", g.gamma);
}

#endif
