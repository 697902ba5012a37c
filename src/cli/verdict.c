#include "cli/verdict.h"

#include <math.h>
#include <stdbool.h>
#include <string.h>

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

mode_label label_of(const thf_modes *modes, int mode, pool *memory) {
  char location[THF_PATH_SIZE] = "", kind[THF_PATH_SIZE] = "";
  double share = NAN;
  int32_t order = -1;
  (void)thf_mode_azimuthal_order(modes, mode, &order, NULL);
  (void)thf_mode_label(modes, mode, location, &share, kind, THF_PATH_SIZE, NULL);
  size_t length = strcspn(kind, " ");
  return (mode_label){pool_format(memory, "%s", location), pool_text(memory, kind, length),
                      pool_format(memory, "%s", kind + length + (kind[length] == ' ')), share,
                      order};
}

int growth_rank(const thf_modes *modes, int mode) {
  int rank = 0;
  for (int other = 0; other < thf_modes_count(modes); other++) {
    double lead = thf_mode_growth_rate(modes, other) - thf_mode_growth_rate(modes, mode);
    rank += fabs(lead) < 1e-6 ? other < mode : lead > 0;
  }
  return rank;
}
