#include "analyses/modes/machine.h"
#include "analyses/published/published.h"
#include "analyses/vtu/vtu.h"
#include "handles.h"
#include "network/sectors/harmonics.h"
#include "network/sectors/sectors.h"

static int check_window(double frequency_low, double frequency_high, double growth_low,
                        double growth_high, fault *f) {
  CHECK(require_nonnegative("the lowest frequency", frequency_low, f));
  CHECK(require_positive("the highest frequency", frequency_high, f));
  CHECK(require_finite("the lowest growth rate", growth_low, f));
  CHECK(require_finite("the highest growth rate", growth_high, f));
  if (frequency_low >= frequency_high)
    return FAIL(f, FAULT_INPUT, "the frequencies must rise, not run from %g to %g Hz",
                frequency_low, frequency_high);
  if (growth_low >= growth_high)
    return FAIL(f, FAULT_INPUT, "the growth rates must rise, not run from %g to %g 1/s", growth_low,
                growth_high);
  return 0;
}

thf_status thf_eigensolve(thf_network *network, double frequency_low, double frequency_high,
                          double growth_low, double growth_high, thf_modes **modes,
                          thf_error *error) {
  HOLD_ENVIRONMENT_FOR(network);
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(network, f);
  REQUIRE_POINTER(modes, f);
  bool automatic = growth_low == 0 && growth_high == 0;
  window w = {automatic ? -PI * frequency_high : growth_low,
              automatic ? PI * frequency_high : growth_high, TWO_PI * frequency_low,
              TWO_PI * frequency_high};
  CHECK(check_window(frequency_low, frequency_high, w.growth_low, w.growth_high, f));
  bool published = network->network.options.formulation == &published_formulation;
  bool revolved = harmonics_needed(&network->network, 0) > 0;
  if (published && revolved)
    return FAIL(f, FAULT_UNSUPPORTED, "the published formulation takes no axisymmetric mesh");
  thf_modes *made = NEW(thf_modes, 1);
  if (!made) return FAIL_MEMORY(f);
  int status = published ? published_solve(&network->network, &w, &made->spectrum, f)
                         : (revolved ? spectrum_solve_revolved : spectrum_solve)(
                               &network->network, &w, automatic, &made->spectrum, f);
  if (status) thf_modes_destroy(made);
  else *modes = made;
  return status;
}

int32_t thf_modes_count(const thf_modes *modes) { return modes ? modes->spectrum.count : 0; }

int32_t thf_modes_complete(const thf_modes *modes) { return modes && modes->spectrum.complete; }

const char *thf_modes_warnings(const thf_modes *modes) {
  return modes ? modes->spectrum.warnings.text : "";
}

thf_status thf_modes_window(const thf_modes *modes, double window[4], thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(modes, f);
  REQUIRE_POINTER(window, f);
  window[0] = modes->spectrum.window.omega_low / TWO_PI;
  window[1] = modes->spectrum.window.omega_high / TWO_PI;
  window[2] = modes->spectrum.window.growth_low;
  window[3] = modes->spectrum.window.growth_high;
  return THF_OK;
}

static bool has_mode(const thf_modes *modes, int32_t mode) {
  return mode >= 0 && mode < thf_modes_count(modes);
}

double thf_mode_frequency(const thf_modes *modes, int32_t mode) {
  HOLD_ENVIRONMENT();
  return has_mode(modes, mode) ? cimag(modes->spectrum.mode[mode].s) / TWO_PI : NAN;
}

double thf_mode_growth_rate(const thf_modes *modes, int32_t mode) {
  return has_mode(modes, mode) ? creal(modes->spectrum.mode[mode].s) : NAN;
}

double thf_mode_residual(const thf_modes *modes, int32_t mode) {
  return has_mode(modes, mode) ? modes->spectrum.mode[mode].residual : NAN;
}

int32_t thf_mode_flags(const thf_modes *modes, int32_t mode) {
  return has_mode(modes, mode) ? modes->spectrum.mode[mode].flags : -1;
}

thf_status thf_mode_shape(const thf_modes *modes, int32_t mode, const char *subdomain,
                          int32_t count, const double *points, double *pressure, double *velocity,
                          thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(modes, f);
  REQUIRE_POINTER(subdomain, f);
  REQUIRE_POINTER(points, f);
  if (!has_mode(modes, mode))
    return FAIL(f, FAULT_INPUT, "there is no mode %d among the %d found", mode,
                thf_modes_count(modes));
  int index = 0;
  CHECK(network_find_subdomain(&modes->spectrum.network, subdomain, &index, f));
  CHECK(require_count("count", count, 0, INT32_MAX / 8, f));
  CHECK(require_finite_array("points", 3 * count, points, f));
  cplx *values = NEW(cplx, 4 * count);
  if (!values) return FAIL_MEMORY(f);
  int status = machine_shape(&modes->spectrum, mode, index, plain_name(subdomain) == subdomain,
                             false, count, points, values, values + count, f);
  if (status) fault_prefix(f, "in '%s'", subdomain);
  if (!status && pressure) COPY(pressure, values, 2 * count);
  if (!status && velocity) COPY(velocity, values + count, 6 * count);
  free(values);
  return status;
}

static int find_subdomain_to_write(const thf_modes *modes, const char *subdomain, const char *path,
                                   int *index, fault *f) {
  REQUIRE_POINTER(modes, f);
  REQUIRE_POINTER(subdomain, f);
  REQUIRE_POINTER(path, f);
  return network_find_subdomain(&modes->spectrum.network, subdomain, index, f);
}

thf_status thf_modes_write_vtu(const thf_modes *modes, const char *subdomain, const char *path,
                               thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  int index = 0;
  CHECK(find_subdomain_to_write(modes, subdomain, path, &index, f));
  return vtu_write_modes(&modes->spectrum, index, plain_name(subdomain) == subdomain, path, f);
}

thf_status thf_modes_save_frame(const thf_modes *modes, const char *subdomain, const char *path,
                                thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  int index = 0;
  CHECK(find_subdomain_to_write(modes, subdomain, path, &index, f));
  const basis *b = modes->spectrum.network.subdomain[index].basis;
  if (b && b->ops->save) return b->ops->save(b, path, f);
  return FAIL(f, FAULT_UNSUPPORTED, "the frame of '%s' cannot be saved: only a mesh's can",
              subdomain);
}

void thf_modes_destroy(thf_modes *modes) {
  if (modes) spectrum_free(&modes->spectrum);
  free(modes);
}
