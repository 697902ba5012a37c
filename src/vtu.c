#include "output/vtu.h"
#include "handles.h"

thf_status thf_modes_write_vtu(const thf_modes *modes, const char *subdomain, const char *path,
                               thf_error *error) {
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(modes, f);
  REQUIRE_POINTER(subdomain, f);
  REQUIRE_POINTER(path, f);
  int index = 0;
  CHECK(network_find_subdomain(&modes->spectrum.network, subdomain, &index, f));
  return vtu_write_modes(&modes->spectrum, index, path, f);
}
