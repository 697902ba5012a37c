#include "handles.h"

/* Checks a site whose arrays are the caller's, and copies it. */
static thf_status create(const char *subdomain, site borrowed, thf_site **site, fault *f) {
  REQUIRE_POINTER(subdomain, f);
  REQUIRE_POINTER(site, f);
  CHECK(site_check(&borrowed, f));
  thf_site *made = NEW(thf_site, 1);
  if (!made) return FAIL_MEMORY(f);
  made->where.subdomain = text_copy(subdomain);
  int status = made->where.subdomain ? site_copy(&borrowed, &made->where.site, f) : FAIL_MEMORY(f);
  if (status) thf_site_destroy(made);
  else *site = made;
  return status;
}

thf_status thf_site_point(const char *subdomain, double x, double y, double z, thf_site **site,
                          thf_error *error) {
  HOLD_ENVIRONMENT();
  return create(subdomain, (struct site){.kind = SITE_POINT, .at = {x, y, z}}, site,
                FAULT_OF(error));
}

thf_status thf_site_gaussian(const char *subdomain, double x, double y, double z, double thickness,
                             thf_site **site, thf_error *error) {
  HOLD_ENVIRONMENT();
  struct site s = {.kind = SITE_GAUSSIAN, .at = {x, y, z}, .size = thickness};
  return create(subdomain, s, site, FAULT_OF(error));
}

thf_status thf_site_sphere(const char *subdomain, double x, double y, double z, double radius,
                           thf_site **site, thf_error *error) {
  HOLD_ENVIRONMENT();
  struct site s = {.kind = SITE_SPHERE, .at = {x, y, z}, .size = radius};
  return create(subdomain, s, site, FAULT_OF(error));
}

thf_status thf_site_patch(const char *subdomain, double x, double y, double z, double radius,
                          thf_site **site, thf_error *error) {
  HOLD_ENVIRONMENT();
  struct site s = {.kind = SITE_PATCH, .at = {x, y, z}, .size = radius};
  return create(subdomain, s, site, FAULT_OF(error));
}

thf_status thf_site_line(const char *subdomain, const double start[3], const double end[3],
                         double thickness, thf_site **site, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(start, f);
  REQUIRE_POINTER(end, f);
  struct site s = {.kind = SITE_LINE, .size = thickness};
  COPY(s.at, start, 3);
  COPY(s.end, end, 3);
  return create(subdomain, s, site, f);
}

thf_status thf_site_table(const char *subdomain, int32_t rows, const double *x,
                          const double *weight, thf_site **site, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  CHECK(require_count("rows", rows, 2, MOST_TABLE_ROWS, f));
  struct site s = {.kind = SITE_TABLE, .count = rows, .x = (double *)x, .weight = (double *)weight};
  return create(subdomain, s, site, f);
}

thf_status thf_site_region(const char *subdomain, const char *name, thf_site **site,
                           thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(name, f);
  return create(subdomain, (struct site){.kind = SITE_REGION, .name = (char *)name}, site, f);
}

thf_status thf_site_field(const char *subdomain, int32_t nodes, const double *weight,
                          thf_site **site, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  CHECK(require_count("nodes", nodes, 1, INT32_MAX, f));
  struct site s = {.kind = SITE_FIELD, .count = nodes, .weight = (double *)weight};
  return create(subdomain, s, site, f);
}

thf_status thf_site_port(const char *port, thf_site **site, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(port, f);
  return create("", (struct site){.kind = SITE_PORT, .name = (char *)port}, site, f);
}

thf_status thf_site_set_direction(thf_site *site, double x, double y, double z, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(site, f);
  double direction[] = {x, y, z};
  CHECK(require_finite_array("direction", 3, direction, f));
  double length = hypot(x, hypot(y, z));
  CHECK(require_positive("the length of the direction", length, f));
  for (int d = 0; d < 3; d++) site->where.site.direction[d] = direction[d] / length;
  return THF_OK;
}

void thf_site_destroy(thf_site *site) {
  if (!site) return;
  free(site->where.subdomain);
  site_free(&site->where.site);
  free(site);
}
