/* Machines of like sectors. */
#include "network/sectors/sectors.h"
#include "analyses/modes/machine.h"
#include "handles.h"

thf_status thf_connect_next(thf_network *network, const char *first, const char *second,
                            const thf_response *impedance, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(network, f);
  REQUIRE_POINTER(first, f);
  REQUIRE_POINTER(second, f);
  return network_connect_next(&network->network, first, second, response_of(impedance), f);
}

thf_status thf_repeat_sector(thf_network *network, int32_t sectors, int32_t shared_count,
                             const char *const *shared, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(network, f);
  CHECK(require_count("shared_count", shared_count, 0, network->network.subdomain_count, f));
  if (shared_count) REQUIRE_POINTER(shared, f);
  return network_repeat(&network->network, sectors, shared_count, shared, f);
}

thf_status thf_mode_azimuthal_order(const thf_modes *modes, int32_t mode, int32_t *order,
                                    thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(modes, f);
  REQUIRE_POINTER(order, f);
  CHECK(require_count("mode", mode, 0, modes->spectrum.count - 1, f));
  return machine_order(&modes->spectrum, mode, order, f);
}
