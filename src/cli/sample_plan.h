/* The columns of a sample, and the tracker's parameters that they set. */
#ifndef CLI_SAMPLE_PLAN_H
#define CLI_SAMPLE_PLAN_H

#include "cli/case.h"

POOL_HANDLE(tracker)

typedef struct sample_plan {
  thf_samples *samples;
  int columns, count; /* the second is that of the parameters */
  const char **names; /* of the columns */
} sample_plan;

/* From the names of parameters, or from the header of a file. The case's pool owns the plan. */
int plan_create(sample_plan *plan, const case_file *c, int count, const char *const *names);
int plan_open(sample_plan *plan, const case_file *c, const char *path);
/* A tracker of the plan's parameters, which the case's pool owns. */
int plan_tracker(const sample_plan *plan, const case_file *c, const thf_modes *modes,
                 thf_tracker **tracker);

/* The parameters at a sample, and their derivatives with respect to one of its columns. */
void plan_values(const sample_plan *plan, const double *sample, double *values);
void plan_direction(const sample_plan *plan, const double *sample, int column, double *direction);

#endif
