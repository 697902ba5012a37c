/* Each mode's mean, spread and probability of being unstable, gathered one sample at a time. */
#ifndef CLI_SAMPLE_SUMMARY_H
#define CLI_SAMPLE_SUMMARY_H

#include "cli/sample_batch.h"

#include <stdio.h>

/* Welford's running mean, and sum of squared deviations. */
typedef struct moments {
  double mean, squares;
} moments;

typedef struct mode_tally {
  long long count, unstable; /* of the samples in which it is known */
  moments frequency, growth_rate;
} mode_tally;

/* Starts as {.memory = pool}. */
typedef struct summary {
  pool *memory;
  int count;
  mode_tally *modes;
  mode_tally any; /* whether any mode is unstable */
  long long samples, entered;
} summary;

void summary_add(summary *sum, int case_modes, const sample *s, const followed *modes);
void summary_print(const summary *sum, FILE *stream);
/* An output_writer of CSV, whose context is a summary. */
int summary_write(FILE *stream, void *context);

#endif
