#include "cli/design/range.h"

#include "common/words.h"

#include <math.h>
#include <string.h>

static bool parse_range(const char *text, pool *memory, parameter_range *range) {
  const char *equals = strrchr(text, '='), *colon = equals ? strchr(equals, ':') : NULL;
  if (!colon || equals == text) return false;
  range->name = pool_text(memory, text, (size_t)(equals - text));
  return parse_number(pool_text(memory, equals + 1, (size_t)(colon - equals - 1)), &range->low) &&
         parse_number(colon + 1, &range->high);
}

int range_read(const char *text, pool *memory, parameter_range *range) {
  if (!parse_range(text, memory, range))
    return BAD_INPUT(NOWHERE, "a range is written PATH=LOW:HIGH, not '%s'", text);
  if (range->low < range->high) return 0;
  return BAD_INPUT(NOWHERE, "the bounds of '%s' are in the wrong order: %g is not below %g",
                   range->name, range->low, range->high);
}

int range_read_pair(const char *text, pool *memory, parameter_range *range) {
  if (parse_range(text, memory, range)) return 0;
  return BAD_INPUT(NOWHERE, "two kinds are written PATH=FIRST:SECOND, not '%s'", text);
}

double range_value(const parameter_range *range, double fraction) {
  if (fraction >= 1) return range->high;
  return fmin(range->low + fmax(fraction, 0) * (range->high - range->low), range->high);
}

double lowest_growth_rate(const case_file *c) {
  bool given = c->growth_rate[0] != 0 || c->growth_rate[1] != 0;
  return given ? c->growth_rate[0] : -M_PI * c->frequency[1];
}

bool is_judged(const case_file *c, double frequency, double growth_rate) {
  return frequency >= c->frequency[0] && frequency <= c->frequency[1] &&
         growth_rate >= lowest_growth_rate(c);
}
