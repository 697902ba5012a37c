/* A job is a short use of the API that records some results. It is run once for each of its
 * allocations, with that one refused. The call that meets the refusal is then made again, so the
 * results differ from an undisturbed run's if a failure left anything half changed. */
#ifndef ALLOCATION_JOB_H
#define ALLOCATION_JOB_H

#include "thermoframe.h"

#include <stdbool.h>

enum { SLOTS = 16, RESULTS = 256 };

/* Whatever a job puts here is destroyed after it. */
typedef struct handles {
  thf_frame *frame[SLOTS];
  thf_site *site[SLOTS];
  thf_response *response[SLOTS];
  thf_network *net, *clone;
  thf_modes *modes, *tracked;
  thf_mesh *mesh;
  thf_system *system[2];
  thf_tracker *tracker[2];
  thf_stepper *stepper, *twin;
  thf_branch *branch;
  thf_transfer *transfer[2];
} handles;

typedef struct job {
  handles h, before;
  thf_error *e;
  long refused;
  const char *met_by; /* the call that met the refusal */
  int count;
  double result[RESULTS];
} job;

bool job_must_repeat(job *j, thf_status status, const char *call);
#define STEP(call)                                                                                 \
  do {                                                                                             \
  } while (job_must_repeat(j, call, #call))

void job_record(job *j, double value);
void job_record_modes(job *j, const thf_modes *modes);

typedef void (*job_fn)(job *j);
/* For a job too long to run thousands of times, `skip_repeats` refuses only the first allocation
 * from each call stack. */
void job_fail_each_allocation(job_fn run, bool skip_repeats);

/* The fixture runs a job in an empty folder. It may write the files "a" and "b" there. */
int job_setup(void **state);
int job_teardown(void **state);

#endif
