/* A uniform, subsonic stream of a perfect gas, and its disturbances to first order. These are
 * linear in P = p' / (rho c^2), U = u' / c and S = (entropy)' / c_p. */
#ifndef FLOW_STREAM_H
#define FLOW_STREAM_H

#include "base/gas.h"
#include "network/blocks/block.h"

typedef struct stream {
  gas gas;
  double mass_flow, area, pressure, speed;
  double enthalpy; /* total: H = c^2 / (gamma - 1) + u^2 / 2 */
  bool entropic;   /* something upstream can send it entropy waves */
} stream;

static inline double stream_mach(const stream *s) { return s->speed / s->gas.sound_speed; }
/* q = rho u^2 / 2 */
static inline double stream_head(const stream *s) { return s->gas.density * square(s->speed) / 2; }
static inline double stream_impulse(const stream *s) { return s->pressure + 2 * stream_head(s); }
/* c_p T */
static inline double static_enthalpy(const stream *s) { return s->enthalpy - square(s->speed) / 2; }
double total_pressure(const stream *s);

/* Each of these completes a stream of known gamma, mass flow, area and total enthalpy, with the
 * least Mach number that meets its condition. They return false if none is below 1. */
void stream_at_rest(stream *s, double pressure);
/* p_t + loss q = total */
bool stream_of_total_pressure(stream *s, double total, double loss);
/* p + 2 q = impulse */
bool stream_of_impulse(stream *s, double impulse);
/* The same, but it sets the total enthalpy, from c_p T. */
bool stream_of_temperature(stream *s, double impulse, double static_enthalpy);

/* p P + u U + s S. An acoustic form has no term in S, whatever the stream. */
typedef struct form {
  double p, u, s;
  bool entropic;
} form;

static inline form form_sum(form a, double weight, form b) {
  return (form){a.p + weight * b.p, a.u + weight * b.u, a.s + weight * b.s,
                a.entropic || b.entropic};
}

static inline form form_scaled(double weight, form a) { return form_sum((form){0}, weight, a); }

static inline form pressure_form(const stream *s) { return (form){.p = gas_stiffness(s->gas)}; }
static inline form velocity_form(const stream *s) { return (form){.u = s->gas.sound_speed}; }
static inline form entropy_form(void) { return (form){.s = 1, .entropic = true}; }

/* The flux of acoustic energy is the product of these two: p' + rho u u', and A (u' + u P). */
static inline form stagnation_form(const stream *s) {
  return form_scaled(gas_stiffness(s->gas), (form){.p = 1, .u = stream_mach(s)});
}

static inline form flux_form(const stream *s) {
  return form_scaled(s->area, (form){.p = s->speed, .u = s->gas.sound_speed});
}

static inline form mass_form(const stream *s) {
  return form_scaled(s->mass_flow, (form){1, 1 / stream_mach(s), -1, true});
}

static inline form enthalpy_form(const stream *s) {
  return form_scaled(square(s->gas.sound_speed),
                     (form){1, stream_mach(s), 1 / (s->gas.gamma - 1), true});
}

/* (m H)' / m, less the part that goes with m' at the enthalpy of another stream. */
static inline form energy_form(const stream *s, const stream *other) {
  return form_sum(enthalpy_form(s), (s->enthalpy - other->enthalpy) / s->mass_flow, mass_form(s));
}

static inline form head_form(const stream *s) {
  return form_scaled(stream_head(s), (form){1, 2 / stream_mach(s), -1, true});
}

static inline form impulse_form(const stream *s) {
  return form_sum(pressure_form(s), 2, head_form(s));
}

/* p_t' / p_t = gamma / (gamma - 1) (H' / H - S), written so that nothing cancels at low M. */
static inline form total_pressure_form(const stream *s) {
  double mach = stream_mach(s);
  return form_scaled(s->gas.gamma * total_pressure(s) * static_enthalpy(s) / s->enthalpy,
                     (form){1, mach, -square(mach) / 2, true});
}

/* Waves are scaled so that their squares are powers. Those of sound are a, with the flow, and b:
 *     P, U = (a / (1 + M) +/- b / (1 - M)) / unit,     S = (entropy wave) / (M unit). */
static inline double wave_unit(const stream *s) {
  return s->gas.sound_speed * sqrt(s->area * gas_impedance(s->gas));
}

static inline void form_on_waves(const stream *s, form f, double weight[3]) {
  double mach = stream_mach(s), over_unit = 1 / wave_unit(s);
  weight[FORWARD] = (f.p + f.u) * over_unit / (1 + mach);
  weight[BACKWARD] = (f.p - f.u) * over_unit / (1 - mach);
  weight[ENTROPY] = f.s * over_unit / mach;
}

#endif
