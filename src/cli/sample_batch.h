/* A batch is a run of samples that one thread follows, and turns into rows of CSV. */
#ifndef CLI_SAMPLE_BATCH_H
#define CLI_SAMPLE_BATCH_H

#include "cli/sample_plan.h"

typedef struct sample_job {
  sample_plan plan;
  int modes; /* of the case */
  bool csv, derivatives, recount;
  bool by_value; /* a row starts with the sample's one value, not its number */
  /* The stream wants the modes that the window holds, whichever they are, and prints for itself. A
   * lost mode is then no fault, since the recount finds it again. */
  bool unnumbered;
} sample_job;

typedef struct followed {
  double frequency, growth_rate;
  int status;
  bool doubtful;
} followed;

typedef struct sample {
  long long number; /* from 1 */
  place at;
  double *columns;
  char cause[256]; /* why it failed, or "" */
  /* The modes that no tracked one led to: in the window, and unstable at its frequencies. Each is
   * -1 if they were not counted. */
  int32_t entered, unstable;
  int count;    /* of modes */
  size_t first; /* of them, in the batch */
} sample;

typedef struct batch {
  int count;
  sample *samples;
  followed *modes;
  char *text;
  size_t mode_count, mode_capacity, length, text_capacity;
  double seconds; /* that it took */
  bool done;
} batch;

/* What one thread needs. */
typedef struct follower {
  const sample_job *job;
  thf_tracker *tracker;
  thf_error *error;
  double *values, *derivatives;
} follower;

void batch_init(batch *b, const sample_job *job, int capacity, pool *memory);
int follower_init(follower *w, const sample_job *job, thf_tracker *tracker, pool *memory);
/* Any thread may call this. An interruption cuts the batch short. */
void batch_follow(batch *b, follower *w);
void print_sample_header(const sample_job *job);

#endif
