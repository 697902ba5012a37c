#include "cli/verdict.h"

#include <math.h>
#include <stdbool.h>

stability mode_stability(const thf_modes *modes, int mode) {
  double growth = thf_mode_growth_rate(modes, mode);
  double rounding = 1e-10 * 2 * M_PI * thf_mode_frequency(modes, mode);
  return fabs(growth) <= rounding ? NEUTRAL : growth > 0 ? UNSTABLE : STABLE;
}

const char *stability_name(stability s) {
  return s == STABLE ? "stable" : s == NEUTRAL ? "neutral" : "unstable";
}

const char *mode_notes(const thf_modes *modes, int mode, pool *memory) {
  int flags = thf_mode_flags(modes, mode);
  const char *notes = pool_format(memory, "%s%s%s", flags & THF_MODE_MULTIPLE ? ", multiple" : "",
                                  flags & THF_MODE_DOUBTFUL ? ", doubtful" : "",
                                  flags & THF_MODE_SPURIOUS ? ", spurious" : "");
  return *notes ? notes + 2 : notes;
}

static bool is_physical(const thf_modes *modes, int mode) {
  return !(thf_mode_flags(modes, mode) & THF_MODE_SPURIOUS);
}

int unstable_count(const thf_modes *modes) {
  int count = 0;
  for (int mode = 0; mode < thf_modes_count(modes); mode++)
    count += is_physical(modes, mode) && mode_stability(modes, mode) == UNSTABLE;
  return count;
}

int leading_mode(const thf_modes *modes) {
  int leading = -1;
  for (int mode = 0; mode < thf_modes_count(modes); mode++)
    if (is_physical(modes, mode) &&
        (leading < 0 || thf_mode_growth_rate(modes, mode) > thf_mode_growth_rate(modes, leading)))
      leading = mode;
  return leading;
}
