/* A Helmholtz resonator behind a port of area S. Over rho c of the resonator's own gas,
 *   Z = (S / neck_area) (resistance + (purge_speed + s neck_length) / c) + c S / (s volume). */
#include "responses/laws/damper.h"
#include "responses/laws/realisation.h"

enum { VOLUME, NECK_AREA, NECK_LENGTH, RESISTANCE, PURGE_SPEED, OWN_GAS };
static const char *const names[] = {"volume",      "neck_area",       "neck_length", "resistance",
                                    "purge_speed", "gas.sound_speed", "gas.density"};

typedef struct oscillator {
  double resistance, mass, stiffness;
} oscillator;

static oscillator oscillator_of(const law *l) {
  const double *p = l->parameter;
  gas own = damper_gas(l);
  double c = own.sound_speed, area = l->area * gas_impedance(own) / gas_impedance(l->gas);
  return (oscillator){.resistance = area / p[NECK_AREA] * (p[RESISTANCE] + p[PURGE_SPEED] / c),
                      .mass = area / p[NECK_AREA] * p[NECK_LENGTH] / c,
                      .stiffness = c * area / p[VOLUME]};
}

static cplx value(const law *l, cplx s, cplx *slope) {
  oscillator o = oscillator_of(l);
  cplx inverse = reciprocal(s);
  *slope = o.mass - o.stiffness * inverse * inverse;
  return o.resistance + o.mass * s + o.stiffness * inverse;
}

static cplx log_denominator(const law *l, cplx s) {
  (void)l;
  return clog(s);
}

/* The one state is the pressure in the volume. */
static int realise(const law *l, const realisation_request *request, realisation *r, fault *f) {
  (void)request;
  oscillator o = oscillator_of(l);
  CHECK(realisation_new(1, r, f));
  r->b[0] = o.stiffness;
  r->c[0] = 1;
  r->d = o.resistance;
  r->mass = o.mass;
  return 0;
}

static int check(const double *p, fault *f) {
  CHECK(require_positive("volume", p[VOLUME], f));
  CHECK(require_positive("neck_area", p[NECK_AREA], f));
  CHECK(require_nonnegative("neck_length", p[NECK_LENGTH], f));
  CHECK(require_nonnegative("purge_speed", p[PURGE_SPEED], f));
  CHECK(damper_check_gas(p + OWN_GAS, f));
  return require_nonnegative("resistance", p[RESISTANCE], f);
}

static const response_ops ops = {"resonator", value, log_denominator, realise, check, NULL, NULL};

int response_resonator(double volume, double neck_area, double neck_length, double resistance,
                       response **out, fault *f) {
  double parameter[] = {volume, neck_area, neck_length, resistance, 0, 0, 0};
  return damper_create(&ops, COUNT_OF(names), names, parameter, out, f);
}
