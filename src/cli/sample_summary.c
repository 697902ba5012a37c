#include "cli/sample_summary.h"

#include "cli/output.h"

#include <math.h>

#define Z_95 1.959963984540054

static void moments_add(moments *m, long long count, double value) {
  double deviation = value - m->mean;
  m->mean += deviation / (double)count;
  m->squares += deviation * (value - m->mean);
}

/* The tracker gives a neutral mode a growth rate of exactly 0. A sample says that no mode is
 * unstable only if it knows them all. */
void summary_add(summary *sum, int case_modes, const sample *s, const followed *modes) {
  if (!sum->modes) sum->modes = POOL_NEW(sum->memory, mode_tally, sum->count = case_modes);
  bool unstable = !*s->cause && s->unstable > 0, unknown = *s->cause || s->unstable < 0;
  for (int k = 0; k < s->count; k++) {
    unstable |= modes[k].growth_rate > 0;
    unknown |= modes[k].status == THF_LOST;
    if (modes[k].status != THF_TRACKED) continue;
    mode_tally *t = sum->modes + k;
    t->count++;
    t->unstable += modes[k].growth_rate > 0;
    moments_add(&t->frequency, t->count, modes[k].frequency);
    moments_add(&t->growth_rate, t->count, modes[k].growth_rate);
  }
  sum->samples++;
  sum->entered += s->count > case_modes;
  sum->any.count += unstable || !unknown;
  sum->any.unstable += unstable;
}

typedef struct estimate {
  double frequency, frequency_spread, growth_rate, growth_spread, probability, low, high;
} estimate;

/* With Wilson's interval, which still holds when no sample, or every one, is unstable. */
static estimate estimate_of(const mode_tally *t) {
  if (!t->count) return (estimate){NAN, NAN, NAN, NAN, NAN, NAN, NAN};
  double n = (double)t->count, p = (double)t->unstable / n, z2 = Z_95 * Z_95;
  double centre = (p + z2 / (2 * n)) / (1 + z2 / n);
  double half = Z_95 * sqrt(p * (1 - p) / n + z2 / (4 * n * n)) / (1 + z2 / n);
  double freedom = fmax(n - 1, 1);
  return (estimate){t->frequency.mean,
                    sqrt(t->frequency.squares / freedom),
                    t->growth_rate.mean,
                    sqrt(t->growth_rate.squares / freedom),
                    p,
                    t->unstable ? centre - half : 0,
                    t->unstable < t->count ? centre + half : 1};
}

void summary_print(const summary *sum, FILE *stream) {
  (void)fprintf(stream, "Mode  Frequency (Hz)   Std dev  Growth rate (1/s)   Std dev  P(unstable)"
                        "    95%% interval  Samples\n");
  for (int k = 0; k < sum->count; k++) {
    estimate e = estimate_of(sum->modes + k);
    (void)fprintf(stream, "%4d  %14.4f  %8.4f  %17.4f  %8.4f  %11.4f  %.4f..%.4f  %7lld\n", k + 1,
                  e.frequency, e.frequency_spread, e.growth_rate, e.growth_spread, e.probability,
                  e.low, e.high, sum->modes[k].count);
  }
  estimate any = estimate_of(&sum->any);
  (void)fprintf(stream, " Any  %53s  %11.4f  %.4f..%.4f  %7lld\n", "", any.probability, any.low,
                any.high, sum->any.count);
  if (sum->entered)
    (void)fprintf(stream, "Other modes entered the window in %lld of %lld samples\n", sum->entered,
                  sum->samples);
}

int summary_write(FILE *stream, void *context) {
  const summary *sum = context;
  csv out = {.stream = stream};
  csv_words(&out, "mode samples frequency_hz frequency_std_hz growth_rate_per_s "
                  "growth_rate_std_per_s probability_unstable probability_low probability_high");
  csv_end_row(&out);
  for (int k = 0; k < sum->count; k++) {
    estimate e = estimate_of(sum->modes + k);
    const double cells[] = {e.frequency,     e.frequency_spread, e.growth_rate,
                            e.growth_spread, e.probability,      e.low,
                            e.high};
    csv_integer(&out, k + 1);
    csv_integer(&out, sum->modes[k].count);
    for (size_t i = 0; i < sizeof cells / sizeof *cells; i++) csv_number(&out, cells[i]);
    csv_end_row(&out);
  }
  return 0;
}
