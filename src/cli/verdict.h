/* What a list of modes says, in the words that the table and the report share. */
#ifndef CLI_VERDICT_H
#define CLI_VERDICT_H

#include "cli/problem.h"

typedef enum stability { STABLE, NEUTRAL, UNSTABLE } stability;

/* A mode is neutral if its growth rate is within rounding of 0. */
stability mode_stability(const thf_modes *modes, int mode);
const char *stability_name(stability s);
/* Its flags, as in "multiple, doubtful", or "". */
const char *mode_notes(const thf_modes *modes, int mode, pool *memory);

/* Where most of its energy is, and what it is called. The texts are empty where that is not known.
 */
typedef struct mode_label {
  const char *location, *kind, *motion;
  double share;
  int32_t order; /* azimuthal, or -1 */
} mode_label;

mode_label label_of(const thf_modes *modes, int mode, pool *memory);
/* How many modes grow faster, or as fast at a lower frequency. */
int growth_rank(const thf_modes *modes, int mode);

/* These two leave out spurious modes. The second gives -1 if there is no other. */
int unstable_count(const thf_modes *modes);
int leading_mode(const thf_modes *modes);

#endif
