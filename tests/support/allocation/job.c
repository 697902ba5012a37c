#include "job.h"

#include "heap.h"
#include "support/check.h"

#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#define FOLDER "/tmp/thermoframe-XXXXXX"

/* The sanitizers make a large job too slow for more than a sample of its call stacks. */
#ifdef __SANITIZE_ADDRESS__
enum { STRIDE = 7 };
#else
enum { STRIDE = 1 };
#endif

static struct {
  char folder[sizeof FOLDER];
  int home, standard_output;
  FILE *printed;
} fixture;

int job_setup(void **state) {
  (void)state;
  memcpy(fixture.folder, FOLDER, sizeof FOLDER);
  fixture.home = open(".", O_RDONLY);
  fixture.standard_output = dup(STDOUT_FILENO);
  fixture.printed = tmpfile();
  return !fixture.printed || !mkdtemp(fixture.folder) || chdir(fixture.folder) || fflush(stdout) ||
         dup2(fileno(fixture.printed), STDOUT_FILENO) < 0;
}

/* Fails if anything was printed, or a temporary file was left. */
int job_teardown(void **state) {
  (void)state;
  bool printed = fflush(stdout) || lseek(STDOUT_FILENO, 0, SEEK_END) != 0;
  unlink("a"), unlink("b");
  bool restored = dup2(fixture.standard_output, STDOUT_FILENO) >= 0 && !fchdir(fixture.home);
  close(fixture.standard_output), close(fixture.home), (void)fclose(fixture.printed);
  if (printed) print_error("the library printed\n");
  return rmdir(fixture.folder) || printed || !restored;
}

bool job_must_repeat(job *j, thf_status status, const char *call) {
  bool met = !j->met_by && j->refused && heap_requests() >= j->refused;
  if (met) j->met_by = call;
  if (status == THF_OK) {
    j->before = j->h;
    return false;
  }
  const char *message = thf_error_message(j->e);
  /* A stream that cannot be allocated is a file that cannot be opened. */
  bool expected = status == THF_NO_MEMORY || (status == THF_FILE_ERROR && strstr(message, "write"));
  if (!met || !expected || !strstr(message, "memory"))
    FAIL_TEST("allocation %ld: %s gives status %d: %s\n", j->refused, call, status, message);
  if (memcmp(&j->before, &j->h, sizeof j->h) != 0)
    FAIL_TEST("allocation %ld: %s failed, but wrote its output\n", j->refused, call);
  return true;
}

void job_record(job *j, double value) {
  assert_that(j->count < RESULTS);
  j->result[j->count++] = value;
}

void job_record_modes(job *j, const thf_modes *modes) {
  assert_that(thf_modes_count(modes) > 0);
  job_record(j, thf_modes_complete(modes));
  job_record(j, (double)strlen(thf_modes_warnings(modes)));
  for (int i = 0; i < thf_modes_count(modes); i++) {
    job_record(j, thf_mode_frequency(modes, i));
    job_record(j, thf_mode_growth_rate(modes, i));
    job_record(j, thf_mode_flags(modes, i));
  }
}

static void destroy(const handles *h) {
  for (int i = 0; i < SLOTS; i++) {
    thf_frame_destroy(h->frame[i]);
    thf_site_destroy(h->site[i]);
    thf_response_destroy(h->response[i]);
  }
  for (int i = 0; i < 2; i++) {
    thf_system_destroy(h->system[i]);
    thf_tracker_destroy(h->tracker[i]);
    thf_transfer_destroy(h->transfer[i]);
  }
  thf_network_destroy(h->net), thf_network_destroy(h->clone);
  thf_modes_destroy(h->modes), thf_modes_destroy(h->tracked);
  thf_mesh_destroy(h->mesh), thf_stepper_destroy(h->stepper), thf_stepper_destroy(h->twin),
      thf_branch_destroy(h->branch);
}

static job run_once(job_fn run, long refused) {
  job j = {.refused = refused};
  unlink("a"), unlink("b");
  heap_start(refused);
  j.e = thf_error_create();
  if (!j.e) j.e = thf_error_create(), j.met_by = "thf_error_create";
  run(&j);
  destroy(&j.h);
  thf_error_destroy(j.e);
  if (refused && !j.met_by) FAIL_TEST("allocation %ld is in a call that cannot fail\n", refused);
  if (heap_live())
    FAIL_TEST("allocation %ld: %s leaks %ld\n", refused, refused ? j.met_by : "none", heap_live());
  return j;
}

void job_fail_each_allocation(job_fn run, bool skip_repeats) {
  job clean = run_once(run, 0);
  long requests = heap_requests();
  assert_that(clean.count > 0);
  for (long refused = 1; refused <= requests; refused++) {
    if (skip_repeats && (refused % STRIDE || heap_is_repeat(refused))) continue;
    job j = run_once(run, refused);
    for (int i = 0; i < clean.count; i++)
      if (j.count != clean.count ||
          !(fabs(j.result[i] - clean.result[i]) <= 1e-7 * (1 + fabs(clean.result[i]))))
        FAIL_TEST("allocation %ld: after %s, result %d of %d is %.12g, not %.12g of %d\n", refused,
                  j.met_by, i, j.count, j.result[i], clean.result[i], clean.count);
  }
}
