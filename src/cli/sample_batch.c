#include "cli/sample_batch.h"

#include "cli/output.h"
#include "cli/progress.h"
#include "cli/sample_digits.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

/* Every sample is searched for unstable modes. Stable ones that enter the window are costlier to
 * find and change no verdict, so they are sought in the first samples, and then in one of so many.
 */
enum { FIRST_SEARCHED = 32, SEARCH_INTERVAL = 256 };

static void release_batch(void *object) {
  batch *b = object;
  free(b->modes);
  free(b->text);
}

void batch_init(batch *b, const sample_job *job, int capacity, pool *memory) {
  *b = (batch){.samples = POOL_NEW(memory, sample, capacity)};
  double *columns = POOL_NEW(memory, double, (size_t)capacity *(size_t)job->plan.columns);
  for (int k = 0; k < capacity; k++, columns += job->plan.columns) b->samples[k].columns = columns;
  pool_defer(memory, release_batch, b);
}

static void release_follower(void *object) {
  follower *w = object;
  thf_tracker_destroy(w->tracker);
  thf_error_destroy(w->error);
  free(w->derivatives);
}

int follower_init(follower *w, const sample_job *job, thf_tracker *tracker, pool *memory) {
  *w = (follower){
      .job = job, .error = thf_error_create(), .values = POOL_NEW(memory, double, job->plan.count)};
  pool_defer(memory, release_follower, w);
  if (!w->error) return FAILED(NOWHERE, "out of memory");
  return library_status(NOWHERE, thf_tracker_clone(tracker, &w->tracker, why()));
}

static int derivative_columns(const sample_job *job) {
  return job->derivatives ? job->plan.columns : 0;
}

void print_sample_header(const sample_job *job) {
  csv out = {.stream = stdout};
  csv_words(&out, job->by_value ? "value" : "sample");
  csv_words(&out, "mode frequency_hz growth_rate_per_s status");
  for (int column = 0; column < derivative_columns(job); column++) {
    csv_suffixed(&out, job->plan.names[column], ":d_frequency");
    csv_suffixed(&out, job->plan.names[column], ":d_growth_rate");
  }
  csv_words(&out, "doubtful");
  csv_end_row(&out);
}

static thf_status differentiate(follower *w, const sample *s) {
  size_t each = 2 * (size_t)thf_tracker_count(w->tracker);
  thf_status status = THF_OK;
  w->derivatives = resize(w->derivatives, each * (size_t)w->job->plan.columns + 1, sizeof(double));
  for (int column = 0; !status && column < w->job->plan.columns; column++) {
    plan_direction(&w->job->plan, s->columns, column, w->values);
    status = thf_tracker_derivatives(w->tracker, w->values, w->derivatives + each * (size_t)column,
                                     w->error);
  }
  return status;
}

static thf_status count_entered(follower *w, sample *s) {
  bool whole =
      !w->job->recount && (s->number <= FIRST_SEARCHED || s->number % SEARCH_INTERVAL == 0);
  if (w->job->recount) s->entered = thf_tracker_count(w->tracker) - w->job->modes;
  return thf_tracker_entered(w->tracker, whole ? &s->entered : NULL, &s->unstable, w->error);
}

static void follow_sample(follower *w, sample *s) {
  s->entered = s->unstable = -1;
  if (*s->cause) return;
  plan_values(&w->job->plan, s->columns, w->values);
  if (thf_tracker_follow(w->tracker, w->values, w->error) || count_entered(w, s) ||
      (w->job->derivatives && differentiate(w, s)))
    (void)snprintf(s->cause, sizeof s->cause, "%s", thf_error_message(w->error));
}

static void record_modes(batch *b, const follower *w, sample *s) {
  s->first = b->mode_count;
  s->count = *s->cause ? w->job->modes : thf_tracker_count(w->tracker);
  b->mode_count += (size_t)s->count;
  if (b->mode_count >= b->mode_capacity)
    b->modes = resize(b->modes, b->mode_capacity = 2 * b->mode_count + 1, sizeof *b->modes);
  followed *m = b->modes + s->first;
  for (int k = 0; k < s->count; k++)
    m[k] = *s->cause ? (followed){NAN, NAN, THF_SAMPLE_FAILED, false}
                     : (followed){thf_tracker_frequency(w->tracker, k),
                                  thf_tracker_growth_rate(w->tracker, k),
                                  thf_tracker_state(w->tracker, k),
                                  thf_tracker_flags(w->tracker, k) & THF_MODE_DOUBTFUL};
}

static char *write_derivatives(char *text, const follower *w, const sample *s, int mode) {
  for (int column = 0; column < derivative_columns(w->job); column++) {
    size_t at = 2 * ((size_t)column * (size_t)s->count + (size_t)mode);
    *text++ = ',';
    text = digits_number(text, *s->cause ? NAN : w->derivatives[at + 1] / (2 * M_PI));
    *text++ = ',';
    text = digits_number(text, *s->cause ? NAN : w->derivatives[at]);
  }
  return text;
}

static void write_rows(batch *b, const follower *w, const sample *s) {
  size_t cells = 6 + 2 * (size_t)derivative_columns(w->job);
  size_t needed = b->length + (size_t)s->count * cells * DIGITS_ROOM;
  if (needed >= b->text_capacity) b->text = resize(b->text, b->text_capacity = 2 * needed + 1, 1);
  char label[DIGITS_ROOM] = "";
  const char *end =
      w->job->by_value ? digits_number(label, *s->columns) : digits_integer(label, s->number);
  char *text = b->text + b->length;
  for (int k = 0; k < s->count; k++) {
    const followed *m = b->modes + s->first + k;
    memcpy(text, label, sizeof label);
    text += end - label;
    *text++ = ',';
    text = digits_integer(text, k + 1);
    *text++ = ',';
    text = digits_number(text, m->frequency);
    *text++ = ',';
    text = digits_number(text, m->growth_rate);
    *text++ = ',';
    text = write_derivatives(digits_integer(text, m->status), w, s, k);
    *text++ = ',';
    *text++ = m->doubtful ? '1' : '0';
    *text++ = '\n';
  }
  b->length = (size_t)(text - b->text);
}

void batch_follow(batch *b, follower *w) {
  struct timespec start, end;
  clock_gettime(CLOCK_MONOTONIC, &start);
  b->mode_count = b->length = 0;
  for (int k = 0; k < b->count; k++) {
    if (interrupted()) {
      b->count = k;
      break;
    }
    follow_sample(w, b->samples + k);
    record_modes(b, w, b->samples + k);
    if (w->job->csv) write_rows(b, w, b->samples + k);
  }
  clock_gettime(CLOCK_MONOTONIC, &end);
  b->seconds = (double)(end.tv_sec - start.tv_sec) + 1e-9 * (double)(end.tv_nsec - start.tv_nsec);
}
