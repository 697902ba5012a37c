/* What the commands `response` and `scattering` share: the frequencies, and the flames' amplitude.
 */
#ifndef CLI_TIME_SWEEP_H
#define CLI_TIME_SWEEP_H

#include "cli/case.h"

POOL_HANDLE(transfer)

#define AMPLITUDE_OPTION                                                                           \
  { "amplitude", "A", "take nonlinear flames at this amplitude instead of 0", false }

typedef struct frequency_list {
  int count;
  double *hz;
} frequency_list;

/* Reads the case's section of this name, which may be absent, and applies --amplitude. */
int frequency_sweep_read(const arguments *args, const case_file *c, const char *section,
                         frequency_list *list);

#endif
