/* What the optimiser minimises: the largest growth rate in the window, over the operating points.
 * A design is a value for each of the first `variables` columns of the plan. */
#ifndef CLI_DESIGN_STUDY_H
#define CLI_DESIGN_STUDY_H

#include "cli/design/range.h"
#include "cli/sample_plan.h"

#include <stdint.h>

/* At each operating point, the growth rates of so many modes are kept. */
enum { LEADING_MODES = 8 };

typedef struct study {
  const case_file *c;
  sample_plan plan;
  thf_tracker *tracker;
  int variables, continuous; /* the continuous ones come first */
  int points, conditions;    /* the operating points, and the columns that each sets */
  const double *condition;
  double *row, *values, *derivatives;
  /* Of the last design: at each point its leading growth rates, falling, and for each of those its
   * derivatives by the continuous variables. Missing modes are at the bottom of the window. */
  double *growth, *slope;
  double *best, lowest; /* the best design so far, and its worst growth rate or INFINITY */
  long long designs;
  const char *stage;
  double fraction;
  char cause[256]; /* of the last failure */
  uint64_t seed;
} study;

/* The caller has set the case, the counts and the conditions. `names` has every column. */
int study_start(study *s, const char *const *names, const thf_modes *modes);
/* The worst growth rate of a design, or INFINITY if it has none. The work ends early, with a lower
 * bound, once that passes `enough`. */
double study_evaluate(study *s, const double *design, bool slopes, double enough);
/* The plan's columns for a design at an operating point. */
const double *study_row(study *s, const double *design, int point);
/* Uniform in [0, 1). */
double study_random(study *s);

/* Searches the bounds of the continuous variables. The others keep their values in `design`. */
int search_bounds(study *s, const parameter_range *ranges, const double *design, int starts);

/* Burners of two kinds. Each of `traits` parameters has a variable for each burner in turn. */
typedef struct arrangement {
  int burners, traits, second; /* so many are of the second kind, or with -1 any number */
  const parameter_range *kinds;
} arrangement;

/* Searches the variables that are not continuous. It tells whether it tried every arrangement. */
bool search_arrangements(study *s, const arrangement *a, const double *design, int starts);

#endif
