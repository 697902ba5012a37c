#include "handles.h"

thf_status thf_set_treatment(thf_network *network, int32_t treatment, int32_t enabled,
                             thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(network, f);
  CHECK(require_count("the treatment", treatment, THF_ENERGY_CRITERION, THF_SVD_PROJECTION, f));
  network->network.options.treatment[treatment] = enabled != 0;
  return THF_OK;
}

thf_status thf_set_list_spurious(thf_network *network, int32_t enabled, thf_error *error) {
  HOLD_ENVIRONMENT();
  REQUIRE_POINTER(network, FAULT_OF(error));
  network->network.options.list_spurious = enabled != 0;
  return THF_OK;
}
