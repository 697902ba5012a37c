/* Short ways to build duct networks in air (347 m/s, 1.17 kg/m^3). Each fails the test on an error.
 */
#ifndef SUPPORT_DUCTS_H
#define SUPPORT_DUCTS_H

#include "thermoframe.h"

#define AIR_SPEED 347.0
#define AIR_DENSITY 1.17

/* A cmocka fixture: an error handle and an empty network, and the last modes found. */
typedef struct rig {
  thf_error *error;
  thf_network *network;
  thf_modes *modes;
} rig;

int rig_setup(void **state);
int rig_teardown(void **state);
#define RIG_TEST(test) cmocka_unit_test_setup_teardown(test, rig_setup, rig_teardown)

/* These take the frame, site or response that they are given. */
void rig_subdomain(rig *r, const char *name, thf_frame *frame);
void rig_duct(rig *r, const char *name, double length, double area);
void rig_connect(rig *r, const char *first, const char *second, thf_response *impedance);
void rig_boundary(rig *r, const char *port, int32_t kind, thf_response *response);
thf_site *rig_point(rig *r, const char *subdomain, double x);
/* Q' = power e^{-s tau} u' / (1 m/s) */
void rig_flame(rig *r, const char *name, thf_site *shape, thf_site *reference, double power,
               double tau);
const thf_modes *rig_solve(rig *r, double low, double high, double growth_low, double growth_high);
/* Hands over the modes, and starts a new network. */
thf_modes *rig_restart(rig *r);
void assert_modes_match(const thf_modes *modes, const thf_modes *truth, double tolerance);

#endif
