/* Responses given by a formula. */
#include "response_handle.h"
#include "responses/laws/damper.h"

thf_status thf_response_constant(double real, double imag, thf_response **response,
                                 thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  CHECK(dense_check_interface(f));
  REQUIRE_POINTER(response, f);
  struct response *made;
  return deliver_response(response_constant(make_cplx(real, imag), &made, f), &made, response);
}

thf_status thf_response_n_tau(double n, double tau, double cutoff, thf_response **response,
                              thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  CHECK(dense_check_interface(f));
  REQUIRE_POINTER(response, f);
  struct response *made;
  return deliver_response(response_n_tau(n, tau, cutoff, &made, f), &made, response);
}

thf_status thf_response_delays(int32_t count, const double *n, const double *tau,
                               const double *spread, thf_response **response, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  CHECK(dense_check_interface(f));
  REQUIRE_POINTER(response, f);
  struct response *made;
  return deliver_response(response_delays(count, n, tau, spread, &made, f), &made, response);
}

thf_status thf_response_state_space(int32_t order, const double *a, const double *b,
                                    const double *c, double d, thf_response **response,
                                    thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  CHECK(dense_check_interface(f));
  REQUIRE_POINTER(response, f);
  struct response *made;
  return deliver_response(response_state_space(order, a, b, c, d, &made, f), &made, response);
}

thf_status thf_response_callback(thf_response_fn function, void *context, thf_response **response,
                                 thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  CHECK(dense_check_interface(f));
  REQUIRE_POINTER(response, f);
  REQUIRE_POINTER(function, f);
  host_response host = {function, context, host_environment};
  struct response *made;
  return deliver_response(response_callback(call_response, &host, sizeof host, &made, f), &made,
                          response);
}

thf_status thf_response_liner(int32_t model, double radius, double spacing, double thickness,
                              double bias_speed, thf_response **response, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  CHECK(dense_check_interface(f));
  REQUIRE_POINTER(response, f);
  CHECK(require_choice("model", model, 2, "THF_HOWE or THF_HOWE_QUADRATIC", f));
  struct response *made;
  return deliver_response(
      response_liner(model == THF_HOWE_QUADRATIC, radius, spacing, thickness, bias_speed, &made, f),
      &made, response);
}

thf_status thf_response_end_correction(double length, thf_response **response, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  CHECK(dense_check_interface(f));
  REQUIRE_POINTER(response, f);
  struct response *made;
  return deliver_response(response_end_correction(length, &made, f), &made, response);
}

thf_status thf_response_choked(int32_t end, double mach, thf_response **response,
                               thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  CHECK(dense_check_interface(f));
  REQUIRE_POINTER(response, f);
  CHECK(require_choice("end", end, 2, "THF_CHOKED_INLET or THF_CHOKED_OUTLET", f));
  struct response *made;
  return deliver_response(response_choked(end == THF_CHOKED_INLET, mach, &made, f), &made,
                          response);
}

thf_status thf_response_radiation(int32_t end, double radius, thf_response **response,
                                  thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  CHECK(dense_check_interface(f));
  REQUIRE_POINTER(response, f);
  CHECK(require_choice("end", end, 2, "THF_UNFLANGED or THF_FLANGED", f));
  struct response *made;
  return deliver_response(response_radiation(end == THF_FLANGED, radius, &made, f), &made,
                          response);
}

thf_status thf_response_resonator(double volume, double neck_area, double neck_length,
                                  double resistance, thf_response **response, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  CHECK(dense_check_interface(f));
  REQUIRE_POINTER(response, f);
  struct response *made;
  return deliver_response(response_resonator(volume, neck_area, neck_length, resistance, &made, f),
                          &made, response);
}

thf_status thf_response_purged(const thf_response *damper, double sound_speed, double density,
                               double gamma, double purge_speed, thf_response **response,
                               thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  CHECK(dense_check_interface(f));
  REQUIRE_POINTER(damper, f);
  REQUIRE_POINTER(response, f);
  gas own = {.sound_speed = sound_speed, .density = density, .gamma = gamma};
  const gas *given = sound_speed != 0 || density != 0 ? &own : NULL;
  struct response *made;
  return deliver_response(response_purged(response_of(damper), given, purge_speed, &made, f), &made,
                          response);
}

thf_status thf_response_kinematic(int32_t shape, double radius, double rod_radius,
                                  double flame_speed, double flow_speed, double convection,
                                  thf_response **response, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  CHECK(dense_check_interface(f));
  REQUIRE_POINTER(response, f);
  CHECK(require_choice("shape", shape, 2, "THF_CONICAL or THF_V_FLAME", f));
  struct response *made;
  return deliver_response(response_kinematic(shape == THF_CONICAL, radius, rod_radius, flame_speed,
                                             flow_speed, convection, &made, f),
                          &made, response);
}

int law_at_port(const thf_response *response, const double *port, law *l, fault *f) {
  REQUIRE_POINTER(response, f);
  *l = law_of(response_of(response));
  if (!l->response->needs_port) return 0;
  if (!port)
    return FAIL(f, FAULT_INPUT, "a response of kind '%s' needs a port: sound speed, gamma and area",
                l->response->ops->kind);
  l->gas = (gas){.sound_speed = port[0], .density = 1, .gamma = port[1]};
  l->area = port[2];
  CHECK(gas_check(l->gas, f));
  /* A damper's own gas is at the port's pressure, which gives the port's density. */
  gas own = damper_gas(l);
  if (response_has_gas(l->response))
    l->gas.density = gas_stiffness(own) / own.gamma * l->gas.gamma / square(l->gas.sound_speed);
  return require_positive("area", l->area, f);
}

thf_status thf_response_value(const thf_response *response, const double *port, const double s[2],
                              double value[2], thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  law l;
  CHECK(law_at_port(response, port, &l, f));
  CHECK(require_finite_array("s", 2, s, f));
  REQUIRE_POINTER(value, f);
  cplx slope;
  cplx result = law_value(&l, make_cplx(s[0], s[1]), &slope);
  if (!cplx_finite(result))
    return FAIL(f, FAULT_NUMERIC, "the response has no finite value at s = %g%+gj", s[0], s[1]);
  value[0] = creal(result);
  value[1] = cimag(result);
  return 0;
}

void thf_response_destroy(thf_response *response) { response_release(response_of(response)); }
