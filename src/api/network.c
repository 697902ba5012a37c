#include "handles.h"

thf_status thf_network_create(thf_network **network, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  CHECK(dense_check_interface(f));
  REQUIRE_POINTER(network, f);
  thf_network *made = NEW(thf_network, 1);
  if (!made) return FAIL_MEMORY(f);
  made->network = network_empty();
  *network = made;
  return THF_OK;
}

thf_status thf_network_clone(const thf_network *network, thf_network **clone, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(network, f);
  REQUIRE_POINTER(clone, f);
  thf_network *made = NEW(thf_network, 1);
  int status = made ? network_clone(&network->network, &made->network, f) : FAIL_MEMORY(f);
  if (!status) set_progress(made, network->progress);
  if (status) free(made);
  else *clone = made;
  return status;
}

void thf_network_destroy(thf_network *network) {
  if (network) network_free(&network->network);
  free(network);
}

thf_status thf_add_frame_subdomain(thf_network *network, const char *name, const thf_frame *frame,
                                   thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(network, f);
  REQUIRE_POINTER(name, f);
  REQUIRE_POINTER(frame, f);
  return network_add_subdomain(&network->network, name, frame_of(frame), f);
}

thf_status thf_add_port(thf_network *network, const char *name, const thf_site *site,
                        thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(network, f);
  REQUIRE_POINTER(name, f);
  REQUIRE_POINTER(site, f);
  return network_add_port(&network->network, name, &site->where, f);
}

thf_status thf_connect(thf_network *network, const char *first, const char *second,
                       const thf_response *impedance, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(network, f);
  REQUIRE_POINTER(first, f);
  REQUIRE_POINTER(second, f);
  return network_connect(&network->network, first, second, response_of(impedance), f);
}

thf_status thf_add_boundary(thf_network *network, const char *port, int32_t kind,
                            const thf_response *response, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(network, f);
  REQUIRE_POINTER(port, f);
  CHECK(require_count("the kind of boundary", kind, THF_RIGID, THF_CHOKED, f));
  return network_add_boundary(&network->network, port, (boundary_kind)kind, response_of(response),
                              f);
}

thf_status thf_add_two_port(thf_network *network, const char *name, const char *first,
                            const char *second, const thf_response *t11, const thf_response *t12,
                            const thf_response *t21, const thf_response *t22, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(network, f);
  REQUIRE_POINTER(name, f);
  REQUIRE_POINTER(first, f);
  REQUIRE_POINTER(second, f);
  REQUIRE_POINTER(t11, f);
  REQUIRE_POINTER(t12, f);
  REQUIRE_POINTER(t21, f);
  REQUIRE_POINTER(t22, f);
  const response *matrix[] = {response_of(t11), response_of(t12), response_of(t21),
                              response_of(t22)};
  return network_add_two_port(&network->network, name, first, second, matrix, f);
}

static int check_sensed(int32_t quantity, fault *f) {
  if (quantity == THF_PRESSURE || quantity == THF_VELOCITY) return 0;
  return FAIL(f, FAULT_INPUT, "the quantity must be THF_PRESSURE or THF_VELOCITY, not %d",
              quantity);
}

thf_status thf_add_pbf_flame(thf_network *network, const char *name, const thf_site *shape,
                             const thf_site *reference, int32_t quantity, const thf_response *ftf,
                             double power, double mean, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(network, f);
  REQUIRE_POINTER(name, f);
  REQUIRE_POINTER(shape, f);
  REQUIRE_POINTER(reference, f);
  REQUIRE_POINTER(ftf, f);
  CHECK(check_sensed(quantity, f));
  return network_add_flame(&network->network, name, &shape->where, &reference->where,
                           (enum quantity)quantity, response_of(ftf), power, mean, f);
}

thf_status thf_add_local_flame(thf_network *network, const char *name, const thf_site *shape,
                               const thf_response *ftf, double power, double mean_pressure,
                               thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(network, f);
  REQUIRE_POINTER(name, f);
  REQUIRE_POINTER(shape, f);
  REQUIRE_POINTER(ftf, f);
  return network_add_flame(&network->network, name, &shape->where, NULL, PRESSURE, response_of(ftf),
                           power, mean_pressure, f);
}

thf_status thf_add_probe(thf_network *network, const char *name, const thf_site *site,
                         int32_t quantity, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(network, f);
  REQUIRE_POINTER(name, f);
  REQUIRE_POINTER(site, f);
  CHECK(check_sensed(quantity, f));
  return network_add_probe(&network->network, name, &site->where, (enum quantity)quantity, f);
}

thf_status thf_add_source(thf_network *network, const char *name, const thf_site *site,
                          int32_t quantity, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(network, f);
  REQUIRE_POINTER(name, f);
  REQUIRE_POINTER(site, f);
  if (quantity == THF_WAVE) return network_add_wave(&network->network, name, &site->where, f);
  if (quantity != THF_VOLUME_FLUX && quantity != THF_HEAT_RELEASE && quantity != THF_PRESSURE)
    return FAIL(f, FAULT_INPUT,
                "the quantity must be THF_VOLUME_FLUX, THF_HEAT_RELEASE, THF_PRESSURE or THF_WAVE, "
                "not %d",
                quantity);
  return network_add_source(&network->network, name, &site->where, (enum quantity)quantity, f);
}
