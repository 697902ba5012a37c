/* The mean flow. */
#include "network/flow/flow.h"
#include "handles.h"

_Static_assert((int)THF_FLOW_VALUES == (int)FLOW_VALUES, "the header lists the values");

thf_status thf_set_flow(thf_network *network, const char *inlet, int32_t outlet_count,
                        const char *const *outlets, const double *shares, int32_t given,
                        double value, double gas_constant, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(network, f);
  REQUIRE_POINTER(inlet, f);
  REQUIRE_POINTER(outlets, f);
  if (given != THF_FLOW_MASS_FLOW && given != THF_FLOW_MACH)
    return FAIL(f, FAULT_INPUT, "given must be THF_FLOW_MASS_FLOW or THF_FLOW_MACH, not %d", given);
  flow_request request = {inlet, outlet_count, outlets, shares, given == THF_FLOW_MACH,
                          value, gas_constant};
  return network_set_flow(&network->network, &request, f);
}

thf_status thf_set_loss(thf_network *network, const char *port, double loss, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(network, f);
  REQUIRE_POINTER(port, f);
  return network_set_loss(&network->network, port, loss, f);
}

thf_status thf_add_steady_flame(thf_network *network, const char *name, const thf_site *shape,
                                double power, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(network, f);
  REQUIRE_POINTER(name, f);
  REQUIRE_POINTER(shape, f);
  return network_add_steady_flame(&network->network, name, &shape->where, power, f);
}

thf_status thf_set_flame_temperature(thf_network *network, const char *flame, double temperature,
                                     thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(network, f);
  REQUIRE_POINTER(flame, f);
  return network_set_flame_temperature(&network->network, flame, temperature, f);
}

thf_status thf_mean_flow(thf_network *network, const char *subdomain, double fraction,
                         double state[8], thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(network, f);
  REQUIRE_POINTER(subdomain, f);
  REQUIRE_POINTER(state, f);
  int index = 0;
  CHECK(network_find_subdomain(&network->network, subdomain, &index, f));
  return flow_state(&network->network, index, fraction, state, f);
}
