/* Modes against amplitude, and limit cycles. */
#include "analyses/limit_cycle/branch.h"
#include "handles.h"

struct thf_branch {
  branch branch;
};

thf_status thf_limit_cycles(const thf_modes *modes, int32_t mode, int32_t count,
                            const double *amplitude, thf_branch **branch, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(modes, f);
  REQUIRE_POINTER(branch, f);
  if (mode >= 0 && mode < modes->spectrum.count && modes->spectrum.mode[mode].harmonic)
    return FAIL(
        f, FAULT_UNSUPPORTED,
        "an axisymmetric mesh has limit cycles only in order 0, since a flame that saturates "
        "couples the others: mesh a sector instead");
  thf_branch *made = NEW(thf_branch, 1);
  if (!made) return FAIL_MEMORY(f);
  int status = branch_follow(&modes->spectrum, mode, count, amplitude, &made->branch, f);
  if (status) thf_branch_destroy(made);
  else *branch = made;
  return status;
}

int32_t thf_branch_count(const thf_branch *branch) { return branch ? branch->branch.count : 0; }

int32_t thf_branch_complete(const thf_branch *branch) { return branch && branch->branch.complete; }

const char *thf_branch_warnings(const thf_branch *branch) {
  return branch ? branch->branch.warnings.text : "";
}

static const branch_point *point_of(const thf_branch *branch, int32_t point) {
  return point >= 0 && point < thf_branch_count(branch) ? &branch->branch.point[point] : NULL;
}

double thf_branch_amplitude(const thf_branch *branch, int32_t point) {
  const branch_point *p = point_of(branch, point);
  return p ? p->amplitude : NAN;
}

double thf_branch_frequency(const thf_branch *branch, int32_t point) {
  HOLD_ENVIRONMENT();
  const branch_point *p = point_of(branch, point);
  return p ? cimag(p->s) / TWO_PI : NAN;
}

double thf_branch_growth_rate(const thf_branch *branch, int32_t point) {
  const branch_point *p = point_of(branch, point);
  return p ? creal(p->s) : NAN;
}

int32_t thf_branch_cycle(const thf_branch *branch, int32_t point) {
  const branch_point *p = point_of(branch, point);
  return p ? (int32_t)p->cycle : -1;
}

int32_t thf_branch_family(const thf_branch *branch, int32_t point) {
  const branch_point *p = point_of(branch, point);
  return p ? p->family : -1;
}

static int find_value(const thf_branch *branch, int32_t point, element_role role, const char *name,
                      double value[2], fault *f) {
  REQUIRE_POINTER(branch, f);
  REQUIRE_POINTER(name, f);
  REQUIRE_POINTER(value, f);
  const branch_point *p = point_of(branch, point);
  if (!p) return FAIL(f, FAULT_INPUT, "there is no point %d among %d", point, branch->branch.count);
  for (int k = 0; k < branch->branch.name_count; k++) {
    const value_name *listed = &branch->branch.name[k];
    if (listed->role != role || strcmp(listed->text, name) != 0) continue;
    memcpy(value, &p->value[k], sizeof(cplx));
    return THF_OK;
  }
  return FAIL(f, FAULT_INPUT, "there is no %s '%s'", role == ROLE_FEEDBACK ? "flame" : "probe",
              name);
}

thf_status thf_branch_flame(const thf_branch *branch, int32_t point, const char *name,
                            double value[2], thf_error *error) {
  HOLD_ENVIRONMENT();
  return find_value(branch, point, ROLE_FEEDBACK, name, value, FAULT_OF(error));
}

thf_status thf_branch_probe(const thf_branch *branch, int32_t point, const char *name,
                            double value[2], thf_error *error) {
  HOLD_ENVIRONMENT();
  return find_value(branch, point, ROLE_OUTPUT, name, value, FAULT_OF(error));
}

void thf_branch_destroy(thf_branch *branch) {
  if (branch) branch_free(&branch->branch);
  free(branch);
}
