#include "cli/sample_plan.h"

POOL_HANDLE(samples)

static void describe(sample_plan *plan, thf_samples *samples, pool *memory) {
  int columns = thf_samples_columns(samples);
  *plan = (sample_plan){samples, columns, thf_samples_parameters(samples),
                        POOL_NEW(memory, const char *, columns)};
  for (int k = 0; k < columns; k++) plan->names[k] = thf_samples_name(samples, k);
}

int plan_create(sample_plan *plan, const case_file *c, int count, const char *const *names) {
  thf_samples **made = pool_samples(c->memory);
  TRY(case_relay(c, thf_samples_create(c->handle, count, names, made, why())));
  describe(plan, *made, c->memory);
  return 0;
}

int plan_open(sample_plan *plan, const case_file *c, const char *path) {
  thf_samples **made = pool_samples(c->memory);
  TRY(case_relay(c, thf_samples_open(c->handle, path, made, why())));
  describe(plan, *made, c->memory);
  return 0;
}

int plan_tracker(const sample_plan *plan, const case_file *c, const thf_modes *modes,
                 thf_tracker **tracker) {
  thf_tracker **made = pool_tracker(c->memory);
  TRY(relay_status(thf_samples_tracker(plan->samples, modes, made, why())));
  *tracker = *made;
  return 0;
}

void plan_values(const sample_plan *plan, const double *sample, double *values) {
  (void)thf_samples_values(plan->samples, 1, sample, values, NULL);
}

void plan_direction(const sample_plan *plan, const double *sample, int column, double *direction) {
  (void)thf_samples_direction(plan->samples, sample, column, direction, NULL);
}
