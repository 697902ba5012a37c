/* The signals that drive a run's sources. Each is a function of time alone, so a run with another
 * step meets the same forcing. */
#ifndef CASE_FORCING_H
#define CASE_FORCING_H

#include "case/case.h"

typedef struct forcing forcing;

typedef struct forcing_list {
  int count;
  forcing *item;
} forcing_list;

/* `n` is the list under `forcing`, or NULL. */
int forcing_read(const case_file *c, const node *n, forcing_list *list);
/* The sum of the signals on one source. */
double forcing_value(const forcing_list *list, int source, double time);

#endif
