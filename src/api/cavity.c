/* The calls that make frames of analytic cavities, and frames from arrays. */
#include "frames/cavity/cavity.h"
#include "frames/arrays/arrays.h"
#include "handles.h"

static thf_status make_cavity(cavity_kind kind, const double *dimensions, gas medium,
                              thf_frame **frame, fault *f) {
  CHECK(dense_check_interface(f));
  REQUIRE_POINTER(frame, f);
  const struct frame *made = NULL;
  CHECK(cavity_create(kind, dimensions, medium, &made, f));
  *frame = frame_handle(made);
  return THF_OK;
}

thf_status thf_frame_box(double width, double height, double length, double sound_speed,
                         double density, double gamma, thf_frame **frame, thf_error *error) {
  HOLD_ENVIRONMENT();
  return make_cavity(CAVITY_BOX, (double[]){width, height, length},
                     (gas){sound_speed, density, gamma}, frame, FAULT_OF(error));
}

thf_status thf_frame_cylinder(double radius, double length, double sound_speed, double density,
                              double gamma, thf_frame **frame, thf_error *error) {
  HOLD_ENVIRONMENT();
  return make_cavity(CAVITY_CYLINDER, (double[]){radius, length},
                     (gas){sound_speed, density, gamma}, frame, FAULT_OF(error));
}

thf_status thf_frame_annulus(double inner_radius, double outer_radius, double length,
                             double sound_speed, double density, double gamma, thf_frame **frame,
                             thf_error *error) {
  HOLD_ENVIRONMENT();
  return make_cavity(CAVITY_ANNULUS, (double[]){inner_radius, outer_radius, length},
                     (gas){sound_speed, density, gamma}, frame, FAULT_OF(error));
}

thf_status thf_frame_thin_annulus(double inner_radius, double outer_radius, double length,
                                  double sound_speed, double density, double gamma,
                                  thf_frame **frame, thf_error *error) {
  HOLD_ENVIRONMENT();
  return make_cavity(CAVITY_THIN_ANNULUS, (double[]){inner_radius, outer_radius, length},
                     (gas){sound_speed, density, gamma}, frame, FAULT_OF(error));
}

thf_status thf_frame_arrays(int32_t size, const double *frequency, const double *gram,
                            int32_t traces, const char *const *names, const double *area,
                            const double *gas, const double *value, const double *gradient,
                            thf_frame **frame, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  CHECK(dense_check_interface(f));
  REQUIRE_POINTER(frame, f);
  arrays_input input = {size, traces, frequency, gram, names, area, gas, value, gradient};
  const struct frame *made = NULL;
  CHECK(arrays_create(&input, &made, f));
  *frame = frame_handle(made);
  return THF_OK;
}
