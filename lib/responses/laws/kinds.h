/* The kinds of response, one a file. A constructor checks its arguments and gives *out one owner.
 */
#ifndef LAWS_KINDS_H
#define LAWS_KINDS_H

#include "responses/laws/response.h"

enum { RESPONSE_MOST_TERMS = 10000, RESPONSE_MOST_STATES = 256 };

typedef int32_t (*response_function)(void *context, const double s[2], double value[2]);

int response_constant(cplx constant, response **out, fault *f);
int response_n_tau(double n, double tau, double cutoff, response **out, fault *f);
int response_delays(int count, const double *n, const double *tau, const double *spread,
                    response **out, fault *f);
int response_state_space(int order, const double *a, const double *b, const double *c, double d,
                         response **out, fault *f);
/* The function is called with the response's own copy of `context`. */
int response_callback(response_function function, const void *context, size_t bytes, response **out,
                      fault *f);
int response_liner(bool quadratic, double radius, double spacing, double thickness,
                   double bias_speed, response **out, fault *f);
int response_end_correction(double length, response **out, fault *f);
int response_choked(bool inlet, double mach, response **out, fault *f);
int response_radiation(bool flanged, double radius, response **out, fault *f);
int response_resonator(double volume, double neck_area, double neck_length, double resistance,
                       response **out, fault *f);
/* A copy of a liner or resonator with its own gas, or the port's if that is NULL. */
int response_purged(const response *damper, const gas *own, double purge_speed, response **out,
                    fault *f);
int response_kinematic(bool conical, double radius, double rod_radius, double flame_speed,
                       double flow_speed, double convection, response **out, fault *f);

/* For constructors: a response of `bytes` bytes with these parameters, once they pass the checks.
 */
int response_create(size_t bytes, const response_ops *ops, int count, const char *const *names,
                    const double *parameter, response **out, fault *f);

static inline cplx reciprocal(cplx z) { return conj(z) * (1 / abs2(z)); }

/* e^{-s tau} */
static inline cplx delay_value(cplx s, double tau) {
  double gain = exp(-tau * creal(s));
  double phase = -tau * cimag(s);
  return make_cplx(gain * cos(phase), gain * sin(phase));
}

#endif
