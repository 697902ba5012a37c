/* What drives a mode, what it is called, and where it lies. */
#include "analyses/budget/budget.h"
#include "analyses/budget/label.h"
#include "analyses/budget/section.h"
#include "handles.h"
#include "network/sectors/sectors.h"

enum { MOST_SECTION_POINTS = 2000 };

static int check_mode(const thf_modes *modes, int32_t mode, fault *f) {
  REQUIRE_POINTER(modes, f);
  return require_count("mode", mode, 0, modes->spectrum.count - 1, f);
}

int32_t thf_budget_count(const thf_modes *modes) {
  return modes ? budget_count(&modes->spectrum.network) : 0;
}

thf_status thf_budget_element(const thf_modes *modes, int32_t row, char *path, int32_t capacity,
                              thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(modes, f);
  REQUIRE_POINTER(path, f);
  CHECK(require_count("row", row, 0, thf_budget_count(modes) - 1, f));
  char found[PARAMETER_PATH_SIZE];
  budget_name(&modes->spectrum.network, row, found);
  return copy_text(found, path, capacity, f);
}

thf_status thf_mode_budget(const thf_modes *modes, int32_t mode, double *rates, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  CHECK(check_mode(modes, mode, f));
  REQUIRE_POINTER(rates, f);
  return budget_rates(&modes->spectrum, mode, rates, f);
}

thf_status thf_mode_label(const thf_modes *modes, int32_t mode, char *location, double *share,
                          char *kind, int32_t capacity, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  CHECK(check_mode(modes, mode, f));
  REQUIRE_POINTER(location, f);
  REQUIRE_POINTER(share, f);
  REQUIRE_POINTER(kind, f);
  label made;
  CHECK(mode_label(&modes->spectrum, mode, &made, f));
  const char *name = modes->spectrum.network.subdomain[made.subdomain].name;
  if (modes->spectrum.mode[mode].order >= 0) name = plain_name(name);
  bool longer = strlen(name) > strlen(made.kind);
  CHECK(copy_text(longer ? name : made.kind, longer ? location : kind, capacity, f));
  *share = made.share;
  return copy_text(longer ? made.kind : name, longer ? kind : location, capacity, f);
}

thf_status thf_mode_section(const thf_modes *modes, int32_t mode, const char *subdomain,
                            int32_t axis, int32_t count, double bounds[6], double *pressure,
                            thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  CHECK(check_mode(modes, mode, f));
  REQUIRE_POINTER(subdomain, f);
  REQUIRE_POINTER(bounds, f);
  REQUIRE_POINTER(pressure, f);
  CHECK(require_count("axis", axis, 0, 2, f));
  CHECK(require_count("count", count, 1, MOST_SECTION_POINTS, f));
  int index = 0;
  mode_view view;
  CHECK(network_find_subdomain(&modes->spectrum.network, subdomain, &index, f));
  CHECK(view_create(&modes->spectrum, mode, index, &view, f));
  CHECK(view_section(&view, axis, count, (cplx *)pressure, f));
  for (int d = 0; d < 3; d++) {
    bounds[d] = d == axis ? view.peak[d] : view.low[d];
    bounds[3 + d] = d == axis ? view.peak[d] : view.high[d];
  }
  return THF_OK;
}
