/* A parameter with its bounds, as the command line gives it, and the window that a design is judged
 * in. */
#ifndef CLI_DESIGN_RANGE_H
#define CLI_DESIGN_RANGE_H

#include "cli/case.h"

typedef struct parameter_range {
  const char *name;
  double low, high;
} parameter_range;

/* PATH=LOW:HIGH, in that order. */
int range_read(const char *text, pool *memory, parameter_range *range);
/* PATH=FIRST:SECOND, in any order. */
int range_read_pair(const char *text, pool *memory, parameter_range *range);
/* The value at a fraction of the way, which is exact at both ends. */
double range_value(const parameter_range *range, double fraction);

/* Whether a followed mode counts. One that grows faster than the window allows still does. */
bool is_judged(const case_file *c, double frequency, double growth_rate);
/* The lowest growth rate of the case's window. */
double lowest_growth_rate(const case_file *c);

#endif
