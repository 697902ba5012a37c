#include "analyses/track/gradient.h"
#include "handles.h"
#include "network/sectors/sectors.h"

static int find_all(const network *net, int count, const char *const *paths, parameter *list,
                    fault *f) {
  char path[PARAMETER_PATH_SIZE];
  for (int k = 0; k < count; k++) {
    if (paths && !paths[k]) return FAIL(f, FAULT_INPUT, "entry %d of 'paths' is NULL", k);
    if (paths) CHECK(parameter_find(net, paths[k], list + k, f));
    else list[k] = parameter_at(net, k, path);
    list[k] = sectors_shifting(net, list[k]);
  }
  return 0;
}

thf_status thf_modes_gradient(const thf_modes *modes, int32_t count, const char *const *paths,
                              double *derivatives, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(modes, f);
  REQUIRE_POINTER(derivatives, f);
  const network *net = &modes->spectrum.network;
  CHECK(require_count("count", count, 0, INT32_MAX - 1, f));
  if (!paths && count != parameter_count(net))
    return FAIL(f, FAULT_INPUT, "without paths, count must be that of all %d parameters, not %d",
                parameter_count(net), count);
  parameter *list = NEW(parameter, count);
  int status = list ? find_all(net, count, paths, list, f) : FAIL_MEMORY(f);
  if (!status) status = spectrum_gradient(&modes->spectrum, count, list, (cplx *)derivatives, f);
  free(list);
  return status;
}
