#include "frames/duct/duct.h"
#include "handles.h"

thf_status thf_frame_duct(double length, double area, double sound_speed, double density,
                          double gamma, thf_frame **frame, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  CHECK(dense_check_interface(f));
  REQUIRE_POINTER(frame, f);
  const struct frame *made = NULL;
  CHECK(duct_new(length, area, (gas){sound_speed, density, gamma}, &made, f));
  *frame = frame_handle(made);
  return THF_OK;
}

thf_status thf_frame_ring(double circumference, double area, double sound_speed, double density,
                          double gamma, thf_frame **frame, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  CHECK(dense_check_interface(f));
  REQUIRE_POINTER(frame, f);
  const struct frame *made = NULL;
  CHECK(ring_new(circumference, area, (gas){sound_speed, density, gamma}, &made, f));
  *frame = frame_handle(made);
  return THF_OK;
}

thf_status thf_frame_duct_table(int32_t rows, const double *x, const double *area,
                                const double *sound_speed, const double *density,
                                const double *gamma, int32_t linear, thf_frame **frame,
                                thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  CHECK(dense_check_interface(f));
  CHECK(require_count("rows", rows, 2, MOST_TABLE_ROWS, f));
  REQUIRE_POINTER(x, f);
  REQUIRE_POINTER(area, f);
  REQUIRE_POINTER(sound_speed, f);
  REQUIRE_POINTER(density, f);
  REQUIRE_POINTER(gamma, f);
  REQUIRE_POINTER(frame, f);
  duct_row *row = NEW(duct_row, rows);
  if (!row) return FAIL_MEMORY(f);
  for (int i = 0; i < rows; i++)
    row[i] = (duct_row){x[i], area[i], {sound_speed[i], density[i], gamma[i]}};
  const struct frame *made = NULL;
  int status = duct_table_new(rows, row, linear, &made, f);
  free(row);
  if (!status) *frame = frame_handle(made);
  return status;
}

void thf_frame_destroy(thf_frame *frame) { frame_release(frame_of(frame)); }
