/* Monte Carlo on threads, each with its own clone of one tracker.
 * Usage: threads [SAMPLES [THREADS]] */
#include "study.h"

#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST_THREADS = 256 };

typedef struct worker {
  pthread_t thread;
  int started;
  thf_tracker *tracker;
  int64_t first, stride, samples;
  tally counts;
} worker;

static void *work(void *context) {
  worker *w = context;
  w->counts = study_run(w->tracker, w->first, w->stride, w->samples);
  return NULL;
}

/* A share whose thread cannot start is done here. */
static tally run_workers(worker *workers, long threads) {
  tally total = {{0}, {0}};
  for (worker *w = workers; w < workers + threads; w++)
    w->started = pthread_create(&w->thread, NULL, work, w) == 0;
  for (worker *w = workers; w < workers + threads; w++) {
    if (w->started) pthread_join(w->thread, NULL);
    else work(w);
    for (int mode = 0; mode < MOST_MODES; mode++) {
      total.followed[mode] += w->counts.followed[mode];
      total.unstable[mode] += w->counts.unstable[mode];
    }
  }
  return total;
}

int main(int argc, char **argv) {
  static worker workers[MOST_THREADS];
  int64_t samples = argc > 1 ? strtoll(argv[1], NULL, 10) : 100000;
  long threads = argc > 2 ? strtol(argv[2], NULL, 10) : 2;
  if (samples < 1 || threads < 1 || threads > MOST_THREADS) {
    (void)fprintf(stderr, "usage: %s [SAMPLES [THREADS, up to %d]]\n", argv[0], MOST_THREADS);
    return 2;
  }
  thf_error *error = thf_error_create();
  thf_modes *modes = NULL;
  thf_tracker *tracker = NULL;
  thf_status status = study_prepare(&modes, &tracker, error);
  for (long k = 0; !status && k < threads; k++) {
    workers[k] = (worker){.first = k, .stride = threads, .samples = samples};
    status = thf_tracker_clone(tracker, &workers[k].tracker, error);
  }
  if (status) (void)fprintf(stderr, "%s\n", thf_error_message(error));
  else {
    tally total = run_workers(workers, threads);
    study_report(modes, &total);
  }
  for (long k = 0; k < threads; k++) thf_tracker_destroy(workers[k].tracker);
  thf_tracker_destroy(tracker);
  thf_modes_destroy(modes);
  thf_error_destroy(error);
  return status ? 1 : 0;
}
