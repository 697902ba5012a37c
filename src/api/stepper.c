/* Time stepping. */
#include "analyses/transient/stepper.h"
#include "handles.h"

struct thf_stepper {
  stepper stepper;
};

thf_status thf_stepper_create(thf_network *network, double frequency_low, double frequency_high,
                              double focus, double step, thf_stepper **stepper, thf_error *error) {
  HOLD_ENVIRONMENT_FOR(network);
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(network, f);
  REQUIRE_POINTER(stepper, f);
  CHECK(require_nonnegative("frequency_low", frequency_low, f));
  CHECK(require_positive("frequency_high", frequency_high, f));
  CHECK(require_positive("step", step, f));
  if (frequency_low >= frequency_high)
    return FAIL(f, FAULT_INPUT, "frequency_low, %g, must be below frequency_high, %g",
                frequency_low, frequency_high);
  if (focus != 0 && !(focus >= frequency_low && focus <= frequency_high))
    return FAIL(f, FAULT_INPUT, "focus must be 0 or in the band, not %g", focus);
  thf_stepper *made = NEW(thf_stepper, 1);
  if (!made) return FAIL_MEMORY(f);
  int status = stepper_create(&network->network, TWO_PI * frequency_low, TWO_PI * frequency_high,
                              TWO_PI * focus, step, &made->stepper, f);
  if (status) thf_stepper_destroy(made);
  else *stepper = made;
  return status;
}

thf_status thf_stepper_clone(const thf_stepper *stepper, thf_stepper **clone, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(stepper, f);
  REQUIRE_POINTER(clone, f);
  thf_stepper *made = NEW(thf_stepper, 1);
  if (!made) return FAIL_MEMORY(f);
  int status = stepper_clone(&stepper->stepper, &made->stepper, f);
  if (status) thf_stepper_destroy(made);
  else *clone = made;
  return status;
}

thf_status thf_stepper_set_step(thf_stepper *stepper, double step, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(stepper, f);
  CHECK(require_positive("step", step, f));
  return stepper_set_step(&stepper->stepper, step, f);
}

thf_status thf_stepper_fits(const thf_stepper *stepper, double band[2], double *fit_error,
                            thf_error *error) {
  HOLD_ENVIRONMENT();
  REQUIRE_POINTER(stepper, FAULT_OF(error));
  if (band) {
    band[0] = stepper->stepper.fits.low / TWO_PI;
    band[1] = stepper->stepper.fits.high / TWO_PI;
  }
  if (fit_error) *fit_error = stepper->stepper.fits.error;
  return THF_OK;
}

const char *thf_stepper_warnings(const thf_stepper *stepper) {
  return stepper ? stepper->stepper.warnings.text : "";
}

thf_status thf_stepper_start(thf_stepper *stepper, const thf_modes *modes, int32_t mode,
                             double pressure, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(stepper, f);
  REQUIRE_POINTER(modes, f);
  return stepper_start(&stepper->stepper, &modes->spectrum, mode, pressure, f);
}

thf_status thf_stepper_disturb(thf_stepper *stepper, const thf_modes *modes, int32_t seed,
                               double pressure, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(stepper, f);
  REQUIRE_POINTER(modes, f);
  return stepper_disturb(&stepper->stepper, &modes->spectrum, (uint64_t)seed, pressure, f);
}

thf_status thf_stepper_confine(thf_stepper *stepper, int32_t enabled, thf_error *error) {
  HOLD_ENVIRONMENT();
  REQUIRE_POINTER(stepper, FAULT_OF(error));
  stepper->stepper.confined = enabled;
  return THF_OK;
}

thf_status thf_stepper_set_source(thf_stepper *stepper, int32_t source, double value,
                                  thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(stepper, f);
  int count = stepper_source_count(&stepper->stepper);
  if (source < 0 || source >= count)
    return FAIL(f, FAULT_INPUT, "there is no source %d among %d", source, count);
  CHECK(require_finite("value", value, f));
  stepper->stepper.source[source].next = value;
  return THF_OK;
}

thf_status thf_stepper_advance(thf_stepper *stepper, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(stepper, f);
  return stepper_advance(&stepper->stepper, f);
}

thf_status thf_stepper_exchange(thf_stepper *stepper, int32_t count, const double *entering,
                                double *leaving, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(stepper, f);
  REQUIRE_POINTER(entering, f);
  REQUIRE_POINTER(leaving, f);
  return stepper_exchange(&stepper->stepper, count, entering, leaving, f);
}

double thf_stepper_time(const thf_stepper *stepper) {
  HOLD_ENVIRONMENT();
  return stepper ? stepper_time(&stepper->stepper) : NAN;
}

double thf_stepper_probe(const thf_stepper *stepper, int32_t probe) {
  HOLD_ENVIRONMENT();
  if (!stepper || probe < 0 || probe >= stepper->stepper.probes.columns) return NAN;
  return stepper_probe(&stepper->stepper, probe);
}

double thf_stepper_energy(const thf_stepper *stepper) {
  HOLD_ENVIRONMENT();
  return stepper ? stepper_energy(&stepper->stepper) : NAN;
}

int32_t thf_stepper_state_size(const thf_stepper *stepper) {
  return stepper ? stepper_state_size(&stepper->stepper) : 0;
}

thf_status thf_stepper_save(const thf_stepper *stepper, int32_t size, double *state,
                            thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(stepper, f);
  REQUIRE_POINTER(state, f);
  return stepper_save(&stepper->stepper, size, state, f);
}

thf_status thf_stepper_restore(thf_stepper *stepper, int32_t size, const double *state,
                               thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(stepper, f);
  REQUIRE_POINTER(state, f);
  return stepper_restore(&stepper->stepper, size, state, f);
}

void thf_stepper_destroy(thf_stepper *stepper) {
  if (stepper) stepper_free(&stepper->stepper);
  free(stepper);
}
