/* A Monte Carlo study that the threaded and the MPI driver share: how likely is each mode of a
 * Rijke tube to be unstable, when its flame's gain and delay are uncertain? */
#ifndef STUDY_H
#define STUDY_H

#include <stdint.h>
#include <thermoframe.h>

enum { MOST_MODES = 16 };

/* Counts of samples. They add up exactly, however the samples were shared out. */
typedef struct tally {
  int64_t followed[MOST_MODES], unstable[MOST_MODES];
} tally;

/* Solves the tube, and makes a tracker of the gain and the delay. */
thf_status study_prepare(thf_modes **modes, thf_tracker **tracker, thf_error *error);
/* Follows the samples first, first + stride, ... below `count`. A sample depends only on its
 * number.
 */
tally study_run(thf_tracker *tracker, int64_t first, int64_t stride, int64_t count);
void study_report(const thf_modes *modes, const tally *total);

#endif
