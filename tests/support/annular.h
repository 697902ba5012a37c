/* The annular combustors of the reference cases, for tests of tracking. */
#ifndef SUPPORT_ANNULAR_H
#define SUPPORT_ANNULAR_H

#include "thermoframe.h"

/* Rings "plenum" and "chamber", joined by "burner1", ... with "flame1", ... Every delay is 8 ms,
 * but the first `longer` are 8.4 ms. */
thf_network *annular_build(int burners, int longer);
/* Its modes from 10 to 300 Hz, within 150 1/s of neutral. */
thf_modes *annular_solve(thf_network *network);
/* Follows one parameter of each burner. The format takes the burner's number: "flame%d.ftf.tau". */
void annular_add_parameters(thf_tracker *tracker, const char *format, int burners);

#endif
