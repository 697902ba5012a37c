/* What the columns of a sample mean. A column sets one or more of the tracker's parameters, each to
 * factor x^power: a name with * sets all that it matches, and a temperature sets two. */
#ifndef CLI_SAMPLE_PLAN_H
#define CLI_SAMPLE_PLAN_H

#include "case/case.h"

POOL_HANDLE(tracker)

typedef struct planned {
  const char *path;
  int column;
  double factor, power;
  place at;
} planned;

/* Starts as {0}. */
typedef struct sample_plan {
  int columns, count;
  const char **names; /* of the columns */
  planned *parameters;
} sample_plan;

/* Adds a column. Its name is a parameter's path in any letter case, or one of the kinds above. */
int plan_add(sample_plan *plan, const case_file *c, const char *name, place at);
/* A tracker of the plan's parameters, which the case's pool owns. */
int plan_tracker(const sample_plan *plan, const case_file *c, const thf_modes *modes,
                 thf_tracker **tracker);

/* The parameters at a sample, and their derivatives with respect to one of its columns. */
void plan_values(const sample_plan *plan, const double *sample, double *values);
void plan_direction(const sample_plan *plan, const double *sample, int column, double *direction);

#endif
