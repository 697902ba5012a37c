/* Flames that depend on amplitude or on position. */
#include "responses/describing/describing.h"
#include "handles.h"
#include "network/sectors/sectors.h"
#include "responses/describing/saturating.h"

thf_status thf_response_saturating(const thf_response *linear, int32_t curve, double limit,
                                   thf_response **response, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  CHECK(dense_check_interface(f));
  REQUIRE_POINTER(linear, f);
  REQUIRE_POINTER(response, f);
  if (curve != THF_CLIP && curve != THF_TANH)
    return FAIL(f, FAULT_INPUT, "curve must be THF_CLIP or THF_TANH, not %d", curve);
  return response_saturating(response_of(linear), (saturation){(saturation_curve)curve, limit},
                             (struct response **)response, f);
}

thf_status thf_response_describing(int32_t count, const double *amplitude,
                                   const thf_response *const *responses, thf_response **response,
                                   thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  CHECK(dense_check_interface(f));
  REQUIRE_POINTER(response, f);
  return response_describing(count, amplitude, (const struct response *const *)responses,
                             (struct response **)response, f);
}

thf_status thf_response_local(int32_t count, const double *fraction,
                              const thf_response *const *responses, double frequency_high,
                              thf_response **response, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  CHECK(dense_check_interface(f));
  REQUIRE_POINTER(response, f);
  CHECK(require_positive("frequency_high", frequency_high, f));
  return response_local(count, fraction, (const struct response *const *)responses,
                        TWO_PI * frequency_high, (struct response **)response, f);
}

thf_status thf_set_amplitude(thf_network *network, const char *flame, double amplitude,
                             thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(network, f);
  CHECK(require_nonnegative("amplitude", amplitude, f));
  bool found = !flame;
  for (int k = 0; k < network->network.element_count; k++) {
    element *e = &network->network.element[k];
    if (!plays(e, ROLE_FEEDBACK) || (flame && !name_covers(flame, e->name))) continue;
    found = true;
    for (int part = 0; part < e->law_count; part++) e->law[part].amplitude = amplitude;
  }
  return found ? THF_OK : FAIL(f, FAULT_INPUT, "there is no flame '%s'", flame);
}
