#include "analyses/published/published.h"
#include "handles.h"
#include "network/sectors/sectors.h"

enum { MOST_FRAME_SIZE = 5000 };

thf_status thf_set_tolerance(thf_network *network, double tolerance, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(network, f);
  if (tolerance != 0 && !(tolerance >= 1e-15 && tolerance <= 0.1))
    return FAIL(f, FAULT_INPUT, "tolerance must be from 1e-15 to 0.1, not %g", tolerance);
  if (tolerance != network->network.options.tolerance) network_outdate(&network->network, -1);
  network->network.options.tolerance = tolerance;
  return THF_OK;
}

thf_status thf_set_formulation(thf_network *network, int32_t formulation, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(network, f);
  CHECK(require_count("the formulation", formulation, THF_ORTHOGONAL, THF_GALERKIN, f));
  static const struct formulation *const chosen[] = {&orthogonal_formulation,
                                                     &published_formulation, &galerkin_formulation};
  network_set_formulation(&network->network, chosen[formulation]);
  return THF_OK;
}

thf_status thf_set_frame_size(thf_network *network, const char *subdomain, int32_t size,
                              thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(network, f);
  REQUIRE_POINTER(subdomain, f);
  int index = 0;
  CHECK(network_find_subdomain(&network->network, subdomain, &index, f));
  CHECK(require_count("the size of a frame", size, 0, MOST_FRAME_SIZE, f));
  struct network *net = &network->network;
  for (; index >= 0;
       index = plain_name(subdomain) == subdomain ? sectors_next_copy(net, index) : -1) {
    if (size != net->subdomain[index].frame_size) network_outdate(net, index);
    net->subdomain[index].frame_size = size;
  }
  return THF_OK;
}

thf_status thf_set_frame_cache(thf_network *network, const char *subdomain, const char *path,
                               thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(network, f);
  REQUIRE_POINTER(subdomain, f);
  int index = 0;
  CHECK(network_find_subdomain(&network->network, subdomain, &index, f));
  char *copy = path ? text_copy(path) : NULL;
  if (path && !copy) return FAIL_MEMORY(f);
  free(network->network.subdomain[index].cache);
  network->network.subdomain[index].cache = copy;
  if (path) network_outdate(&network->network, index);
  return THF_OK;
}

thf_status thf_set_progress(thf_network *network, thf_progress_fn progress, void *context,
                            thf_error *error) {
  HOLD_ENVIRONMENT();
  REQUIRE_POINTER(network, FAULT_OF(error));
  set_progress(network, (host_progress){progress, context, host_environment});
  return THF_OK;
}
