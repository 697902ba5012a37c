#include "cli/sample_run.h"

#include "cli/output.h"
#include "cli/progress.h"

#include <math.h>
#include <pthread.h>
#include <string.h>

enum { MOST_THREADS = 1024, BATCHES_A_THREAD = 8, LARGEST_BATCH = 128, MOST_MESSAGES = 10 };

/* A batch takes about this long: enough to hide the hand-over, and little to wait for. */
#define BATCH_SECONDS 0.005

/* Absent if the command was linked with another BLAS. */
#if defined(__GNUC__) && defined(__ELF__)
extern void openblas_set_num_threads(int threads) __attribute__((weak));
#else
static void (*const openblas_set_num_threads)(int threads) = NULL;
#endif

typedef struct ring {
  pthread_mutex_t lock;
  pthread_cond_t filled, finished;
  int size;
  batch *batches;
  long long read, claimed, written; /* counts of batches */
  bool closed;
} ring;

typedef struct worker {
  ring *ring;
  follower follower;
  pthread_t thread;
} worker;

typedef struct runner {
  const sample_job *job;
  const sample_stream *stream;
  ring ring;
  int threads, started, batch_size;
  worker *workers;
  bool more;
  double fraction;
  long long samples, failed, lost, messages;
  /* Samples: with a doubtful mode; searched for any that entered, and with one; with an unstable
   * one that is not among their rows, and the first of those; and that could not be searched for
   * it. */
  long long doubtful, searched, entered, unlisted, first_unlisted, uncounted;
} runner;

static void *work(void *context) {
  worker *w = context;
  ring *r = w->ring;
  pthread_mutex_lock(&r->lock);
  while (!r->closed) {
    if (r->claimed == r->read) {
      pthread_cond_wait(&r->filled, &r->lock);
      continue;
    }
    batch *b = r->batches + r->claimed++ % r->size;
    pthread_mutex_unlock(&r->lock);
    batch_follow(b, &w->follower);
    pthread_mutex_lock(&r->lock);
    b->done = true;
    pthread_cond_signal(&r->finished);
  }
  pthread_mutex_unlock(&r->lock);
  return NULL;
}

/* The samples before a fault in the stream are still followed. */
static int read_batch(runner *run) {
  ring *r = &run->ring;
  batch *b = r->batches + r->read % r->size;
  int status = 0;
  for (b->count = 0; run->more && b->count < run->batch_size;) {
    sample *s = b->samples + b->count;
    s->number = run->samples + 1;
    *s->cause = '\0';
    status = run->stream->read(run->stream->context, s, &run->more, &run->fraction);
    if (status) run->more = false;
    b->count += run->more;
    run->samples += run->more;
  }
  pthread_mutex_lock(&r->lock);
  b->done = false;
  r->read++;
  pthread_cond_signal(&r->filled);
  pthread_mutex_unlock(&r->lock);
  return status;
}

static const batch *await_batch(runner *run) {
  ring *r = &run->ring;
  batch *b = r->batches + r->written++ % r->size;
  if (!run->started) batch_follow(b, &run->workers->follower);
  pthread_mutex_lock(&r->lock);
  while (run->started && !b->done) pthread_cond_wait(&r->finished, &r->lock);
  pthread_mutex_unlock(&r->lock);
  return b;
}

static void note_faults(runner *run, const sample *s, const followed *modes) {
  int first_lost = -1;
  for (int k = s->count - 1; k >= 0; k--)
    if (modes[k].status == THF_LOST && !run->job->unnumbered) first_lost = k;
  run->failed += *s->cause != '\0';
  run->lost += first_lost >= 0;
  if ((!*s->cause && first_lost < 0) || run->messages++ > MOST_MESSAGES) return;
  if (run->messages > MOST_MESSAGES) warn(s->at, "further failures are marked, but not listed");
  else if (*s->cause) warn(s->at, "sample %lld failed: %s", s->number, s->cause);
  else warn(s->at, "sample %lld lost mode %d", s->number, first_lost + 1);
}

static void note_doubts(runner *run, const sample *s, const followed *modes) {
  bool doubtful = false;
  int listed = 0;
  if (*s->cause) return;
  for (int k = 0; k < s->count; k++) {
    doubtful |= modes[k].doubtful;
    listed += modes[k].status == THF_ENTERED && modes[k].growth_rate > 0;
  }
  run->doubtful += doubtful;
  run->searched += s->entered >= 0;
  run->entered += s->entered > 0;
  run->uncounted += s->unstable < 0;
  if (s->unstable > listed && !run->unlisted++) run->first_unlisted = s->number;
}

static void warn_of_doubts(const runner *run) {
  if (run->unlisted)
    warn(NOWHERE,
         "in %lld of %lld samples, first in sample %lld, an unstable mode that is not listed "
         "entered "
         "the window or grows faster than it allows: %s",
         run->unlisted, run->samples, run->first_unlisted,
         run->job->recount ? "raise its growth rates" : "use --recount, or widen the window");
  else if (run->entered && !run->job->recount)
    warn(NOWHERE,
         "stable modes entered the window in %lld of the %lld samples searched for them: --recount "
         "lists them",
         run->entered, run->searched);
  if (run->uncounted)
    warn(NOWHERE, "%lld of %lld samples could not be searched for unstable modes that entered",
         run->uncounted, run->samples);
  if (run->doubtful)
    warn(NOWHERE, "%lld of %lld samples have a doubtful mode: 'solve' with --set tells why",
         run->doubtful, run->samples);
}

static void write_batch(runner *run, const batch *b) {
  for (const sample *s = b->samples; s < b->samples + b->count; s++) {
    note_faults(run, s, b->modes + s->first);
    note_doubts(run, s, b->modes + s->first);
    run->stream->take(run->stream->context, s, b->modes + s->first);
  }
  if (!b->count) return;
  if (b->length) (void)fwrite(b->text, 1, b->length, stdout);
  double fitting = BATCH_SECONDS * b->count / b->seconds;
  run->batch_size = (int)fmax(1, fmin(fitting, fmin(2 * run->batch_size, LARGEST_BATCH)));
  char stage[64];
  (void)snprintf(stage, sizeof stage, "sample %lld", b->samples[b->count - 1].number);
  progress_report(NULL, stage, run->fraction);
}

static int pump(runner *run) {
  ring *r = &run->ring;
  int status = 0;
  while ((run->more || r->written < r->read) && !interrupted() && !ferror(stdout)) {
    if (run->more && r->read - r->written < r->size) status = read_batch(run);
    else write_batch(run, await_batch(run));
  }
  progress_clear();
  TRY(output_flush());
  return interrupted() ? FAILED(NOWHERE, "interrupted") : status;
}

static int start_workers(runner *run) {
  for (; run->threads > 1 && run->started < run->threads; run->started++) {
    worker *w = run->workers + run->started;
    int cause = pthread_create(&w->thread, NULL, work, w);
    if (cause) return FAILED(NOWHERE, "cannot start %d threads: %s", run->threads, strerror(cause));
  }
  return 0;
}

static void stop_workers(runner *run) {
  pthread_mutex_lock(&run->ring.lock);
  run->ring.closed = true;
  pthread_cond_broadcast(&run->ring.filled);
  pthread_mutex_unlock(&run->ring.lock);
  for (int k = 0; k < run->started; k++) pthread_join(run->workers[k].thread, NULL);
}

static int equip(runner *run, thf_tracker *tracker, pool *memory) {
  ring *r = &run->ring;
  r->size = run->threads > 1 ? BATCHES_A_THREAD * run->threads : 1;
  r->batches = POOL_NEW(memory, batch, r->size);
  for (int k = 0; k < r->size; k++) batch_init(r->batches + k, run->job, LARGEST_BATCH, memory);
  run->workers = POOL_NEW(memory, worker, run->threads);
  for (worker *w = run->workers; w < run->workers + run->threads; w++) {
    w->ring = r;
    TRY(follower_init(&w->follower, run->job, tracker, memory));
  }
  return 0;
}

static int verdict_of(const runner *run) {
  if (!run->failed && !run->lost) return 0;
  return FAILED(NOWHERE, "of %lld samples, %lld failed and %lld lost a mode", run->samples,
                run->failed, run->lost);
}

int sample_run(sample_job *job, const arguments *args, const case_file *c,
               const sample_stream *stream) {
  runner run = {.job = job,
                .stream = stream,
                .ring = {PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER,
                         .finished = PTHREAD_COND_INITIALIZER},
                .threads = 1,
                .batch_size = 1,
                .more = true};
  const thf_modes *modes = NULL;
  thf_tracker *tracker = NULL;
  job->csv = !job->unnumbered && option_given(args, "csv");
  job->recount = job->unnumbered || option_given(args, "recount");
  job->derivatives = option_given(args, "derivatives");
  if (job->derivatives && !job->csv) return BAD_INPUT(NOWHERE, "--derivatives needs --csv");
  TRY(option_integer(args, "threads", 1, MOST_THREADS, &run.threads));
  TRY(case_solve(c, &modes));
  job->modes = thf_modes_count(modes);
  /* A sample that builds a basis calls BLAS, whose own threads would only fight with ours. */
  if (openblas_set_num_threads) openblas_set_num_threads(1);
  TRY(plan_tracker(&job->plan, c, modes, &tracker));
  CALL(NOWHERE, thf_tracker_set_recount(tracker, job->recount, why()));
  TRY(equip(&run, tracker, c->memory));
  if (job->csv) print_sample_header(job);
  int status = start_workers(&run);
  if (!status) status = pump(&run);
  stop_workers(&run);
  warn_of_doubts(&run);
  if (!status) status = verdict_of(&run);
  return status ? status : case_check_complete(c, modes);
}
