/* What the columns of a sample mean. A column sets one or more of the network's parameters, each to
 * factor x^power: a name with * sets all that it matches, and a temperature sets two. */
#ifndef CASE_PLAN_H
#define CASE_PLAN_H

#include "case/case.h"

typedef struct planned {
  const char *path;
  int column;
  double factor, power;
  place at;
} planned;

/* Starts with only its pool. It keeps nothing of the case. */
typedef struct sample_plan {
  pool *memory;
  int columns, count;
  const char **names; /* of the columns */
  planned *parameters;
} sample_plan;

/* Adds a column. Its name is a parameter's path in any letter case, or one of the kinds above. */
int plan_add(sample_plan *plan, const case_file *c, const char *name, place at);

/* Gives the case's network the values of a sample, as one change. */
thf_status plan_set(const sample_plan *plan, case_file *c, const double *sample);

/* The parameters at a sample, and their derivatives with respect to one of its columns. */
void plan_values(const sample_plan *plan, const double *sample, double *values);
void plan_direction(const sample_plan *plan, const double *sample, int column, double *direction);

#endif
