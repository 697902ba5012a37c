/* What engineers call a mode. Since left^T T' right = 1, the delays of flames and of entropy waves
 * each have a share in setting s. One that has most makes the mode intrinsic, or one of entropy. An
 * acoustic mode is named by the pressure's nodes where most of its energy is. */
#ifndef BUDGET_LABEL_H
#define BUDGET_LABEL_H

#include "analyses/modes/spectrum.h"

typedef struct label {
  int subdomain; /* with most of the energy; in a tuned machine, together with its copies */
  double share;
  char kind[48]; /* such as "1L", "1T1L spinning", "bulk" or "mixed" */
} label;

int mode_label(const spectrum *sp, int m, label *made, fault *f);

#endif
