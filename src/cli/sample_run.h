/* Follows the modes to a stream of samples. The main thread reads batches into a ring, workers
 * follow them, and the main thread writes them in their order. So memory is constant, and the
 * output does not depend on the number of threads. */
#ifndef CLI_SAMPLE_RUN_H
#define CLI_SAMPLE_RUN_H

#include "cli/sample_batch.h"

/* The options that sample_run reads. */
#define SAMPLE_RUN_OPTIONS                                                                         \
  {"threads", "N", "threads to work on (1); the results are the same", false},                     \
      {"recount", NULL, "also list the modes that enter the window", false}, {                     \
    "derivatives", NULL, "with --csv, add the derivatives of each mode", false                     \
  }

/* Only the main thread calls these. */
typedef struct sample_stream {
  /* Sets the columns and place of a sample, or its cause if it cannot be read, and the fraction of
   * the stream that is done. */
  int (*read)(void *context, sample *s, bool *found, double *fraction);
  /* Gets each sample with its modes, in order. */
  void (*take)(void *context, const sample *s, const followed *modes);
  void *context;
} sample_stream;

/* The caller has set the job's plan. Status 1 if a sample failed or a mode was lost. */
int sample_run(sample_job *job, const arguments *args, const case_file *c,
               const sample_stream *stream);

#endif
