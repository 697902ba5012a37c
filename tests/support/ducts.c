#include "ducts.h"

#include "check.h"
#include "dispersion.h"

int rig_setup(void **state) {
  rig *r = calloc(1, sizeof *r);
  assert_that(r);
  *state = r;
  r->error = thf_error_create();
  return thf_network_create(&r->network, r->error);
}

int rig_teardown(void **state) {
  rig *r = *state;
  thf_modes_destroy(r->modes);
  thf_network_destroy(r->network);
  thf_error_destroy(r->error);
  free(r);
  return 0;
}

void rig_subdomain(rig *r, const char *name, thf_frame *frame) {
  assert_done(r->error, thf_add_frame_subdomain(r->network, name, frame, r->error));
  thf_frame_destroy(frame);
}

void rig_duct(rig *r, const char *name, double length, double area) {
  thf_frame *frame = NULL;
  assert_done(r->error,
              thf_frame_duct(length, area, AIR_SPEED, AIR_DENSITY, 1.4, &frame, r->error));
  rig_subdomain(r, name, frame);
}

void rig_connect(rig *r, const char *first, const char *second, thf_response *impedance) {
  assert_done(r->error, thf_connect(r->network, first, second, impedance, r->error));
  thf_response_destroy(impedance);
}

void rig_boundary(rig *r, const char *port, int32_t kind, thf_response *response) {
  assert_done(r->error, thf_add_boundary(r->network, port, kind, response, r->error));
  thf_response_destroy(response);
}

thf_site *rig_point(rig *r, const char *subdomain, double x) {
  thf_site *site = NULL;
  assert_done(r->error, thf_site_point(subdomain, x, 0, 0, &site, r->error));
  return site;
}

void rig_flame(rig *r, const char *name, thf_site *shape, thf_site *reference, double power,
               double tau) {
  thf_response *ftf = NULL;
  assert_done(r->error, thf_response_n_tau(1, tau, 0, &ftf, r->error));
  assert_done(r->error, thf_add_pbf_flame(r->network, name, shape, reference, THF_VELOCITY, ftf,
                                          power, 1, r->error));
  thf_response_destroy(ftf);
  thf_site_destroy(shape);
  thf_site_destroy(reference);
}

const thf_modes *rig_solve(rig *r, double low, double high, double growth_low, double growth_high) {
  thf_modes_destroy(r->modes);
  r->modes = NULL;
  assert_done(r->error,
              thf_eigensolve(r->network, low, high, growth_low, growth_high, &r->modes, r->error));
  if (!thf_modes_complete(r->modes)) FAIL_TEST("incomplete: %s\n", thf_modes_warnings(r->modes));
  return r->modes;
}

thf_modes *rig_restart(rig *r) {
  thf_modes *modes = r->modes;
  r->modes = NULL;
  thf_network_destroy(r->network);
  assert_done(r->error, thf_network_create(&r->network, r->error));
  return modes;
}

void assert_modes_match(const thf_modes *modes, const thf_modes *truth, double tolerance) {
  assert_that(thf_modes_count(truth) > 0);
  assert_int_equal(thf_modes_count(modes), thf_modes_count(truth));
  for (int m = 0; m < thf_modes_count(modes); m++)
    assert_close(eigenvalue_of(modes, m), eigenvalue_of(truth, m), tolerance);
}
