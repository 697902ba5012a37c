#include "network/parameters.h"
#include "handles.h"

_Static_assert((int)THF_PATH_SIZE == (int)PARAMETER_PATH_SIZE, "the header states the capacity");

thf_status thf_set_parameter(thf_network *network, const char *path, double value,
                             thf_error *error) {
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(network, f);
  REQUIRE_POINTER(path, f);
  parameter p;
  CHECK(parameter_find(&network->network, path, &p, f));
  int status = parameter_set(&network->network, p, value, f);
  if (status) fault_prefix(f, "%s", path);
  return status;
}

thf_status thf_get_parameter(const thf_network *network, const char *path, double *value,
                             thf_error *error) {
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
  return network ? parameter_count(&network->network) : 0;
}

thf_status thf_parameter_path(const thf_network *network, int32_t index, char *path,
                              int32_t capacity, thf_error *error) {
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(network, f);
  REQUIRE_POINTER(path, f);
  CHECK(require_count("index", index, 0, parameter_count(&network->network) - 1, f));
  char found[PARAMETER_PATH_SIZE];
  parameter_at(&network->network, index, found);
  int needed = (int)strlen(found) + 1;
  if (needed > capacity)
    return FAIL(f, FAULT_INPUT, "the path '%s' needs a capacity of %d, not %d", found, needed,
                capacity);
  COPY(path, found, needed);
  return THF_OK;
}
