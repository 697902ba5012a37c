#include "network/parameters.h"
#include "handles.h"
#include "network/sectors/sectors.h"

_Static_assert((int)THF_PATH_SIZE == (int)PARAMETER_PATH_SIZE, "the header states the capacity");

static bool set_again_later(int count, const char *const *paths, int index) {
  for (int i = index + 1; i < count; i++)
    if (!strcmp(paths[i], paths[index])) return true;
  return false;
}

/* A value may be refused until another has been set, as an inner radius is beyond the old outer
 * one. So passes are made for as long as each leaves fewer refused. */
static int stage_all(network *net, int count, const char *const *paths, const double *values,
                     fault *f) {
  for (int before = count + 1;;) {
    int refused = 0, status = 0;
    for (int i = 0; i < count; i++) {
      parameter p;
      if (set_again_later(count, paths, i)) continue;
      CHECK(parameter_find(net, paths[i], &p, f));
      fault cause;
      int failure = parameter_stage(net, p, values[i], &cause);
      if (failure == FAULT_MEMORY) return FAIL_MEMORY(f);
      if (failure && !refused++) status = FAIL(f, failure, "%s: %s", paths[i], cause.message);
    }
    if (!refused || refused >= before) return status;
    before = refused;
  }
}

static int set_on_clone(network *net, int count, const char *const *paths, const double *values,
                        fault *f) {
  network trial;
  CHECK(network_clone(net, &trial, f));
  int status = stage_all(&trial, count, paths, values, f);
  if (!status) status = parameters_check_sites(&trial, f);
  network_free(status ? &trial : net);
  if (!status) *net = trial;
  return status;
}

thf_status thf_set_parameter(thf_network *network, const char *path, double value,
                             thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(network, f);
  REQUIRE_POINTER(path, f);
  parameter p;
  CHECK(parameter_find(&network->network, path, &p, f));
  if (is_common(p)) return set_on_clone(&network->network, 1, &path, &value, f);
  int status = parameter_set(&network->network, p, value, f);
  if (status) fault_prefix(f, "%s", path);
  return status;
}

thf_status thf_set_parameters(thf_network *network, int32_t count, const char *const *paths,
                              const double *values, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(network, f);
  REQUIRE_POINTER(paths, f);
  REQUIRE_POINTER(values, f);
  CHECK(require_count("count", count, 0, INT32_MAX - 1, f));
  for (int i = 0; i < count; i++) REQUIRE_POINTER(paths[i], f);
  if (count == 1) return thf_set_parameter(network, paths[0], values[0], error);
  return set_on_clone(&network->network, count, paths, values, f);
}

thf_status thf_get_parameter(const thf_network *network, const char *path, double *value,
                             thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(network, f);
  REQUIRE_POINTER(path, f);
  REQUIRE_POINTER(value, f);
  parameter p;
  CHECK(parameter_find(&network->network, path, &p, f));
  *value = parameter_get(&network->network, p);
  return THF_OK;
}

int32_t thf_parameter_count(const thf_network *network) {
  HOLD_ENVIRONMENT();
  return network ? parameter_count(&network->network) : 0;
}

thf_status thf_parameter_path(const thf_network *network, int32_t index, char *path,
                              int32_t capacity, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(network, f);
  REQUIRE_POINTER(path, f);
  CHECK(require_count("index", index, 0, parameter_count(&network->network) - 1, f));
  char found[PARAMETER_PATH_SIZE];
  parameter_at(&network->network, index, found);
  return copy_text(found, path, capacity, f);
}
