/* A chain of 1,000 ducts against one of 100, from the empty network to its first 20 or so modes.
 * The ducts differ in length and area, and the last ends in an impedance. Each chain is solved in a
 * process of its own, and its memory is what it adds to that process's peak. */
#include "base/numbers.h"
#include "thermoframe.h"

#include <stdbool.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { MODES = 20, REPEATS = 3 };

#define MEAN_LENGTH 0.1
#define SOUND_SPEED 340.0
#define TARGET 15.0

typedef struct cost {
  int modes;
  double seconds, megabytes;
} cost;

static thf_status add_duct(thf_network *network, int index, uint64_t *seed, thf_error *e) {
  char name[32], in[32], before[32];
  (void)snprintf(name, sizeof name, "d%d", index);
  (void)snprintf(in, sizeof in, "d%d.in", index);
  (void)snprintf(before, sizeof before, "d%d.out", index - 1);
  double length = MEAN_LENGTH * (0.5 + random_uniform(seed));
  double area = 0.01 * (0.8 + 0.4 * random_uniform(seed));
  thf_frame *frame = NULL;
  thf_status status = thf_frame_duct(length, area, SOUND_SPEED, 1.2, 1.4, &frame, e);
  if (!status) status = thf_add_frame_subdomain(network, name, frame, e);
  if (!status && index) status = thf_connect(network, before, in, NULL, e);
  thf_frame_destroy(frame);
  return status;
}

/* The number of modes, or 0 after a failure. */
static int solve_chain(int ducts) {
  char end[32];
  (void)snprintf(end, sizeof end, "d%d.out", ducts - 1);
  double spacing = SOUND_SPEED / (2 * MEAN_LENGTH * ducts);
  uint64_t seed = 1;
  thf_error *e = thf_error_create();
  thf_network *network = NULL;
  thf_response *impedance = NULL;
  thf_modes *modes = NULL;
  thf_status status = thf_network_create(&network, e);
  for (int k = 0; !status && k < ducts; k++) status = add_duct(network, k, &seed, e);
  if (!status) status = thf_response_constant(5, 0, &impedance, e);
  if (!status) status = thf_add_boundary(network, end, THF_IMPEDANCE, impedance, e);
  if (!status)
    status = thf_eigensolve(network, spacing / 2, (MODES + 0.5) * spacing, -10 * spacing,
                            10 * spacing, &modes, e);
  if (status) (void)fprintf(stderr, "%s\n", thf_error_message(e));
  int count = thf_modes_complete(modes) ? thf_modes_count(modes) : 0;
  thf_modes_destroy(modes);
  thf_response_destroy(impedance);
  thf_network_destroy(network);
  thf_error_destroy(e);
  return count;
}

static double peak_megabytes(void) {
  struct rusage usage;
  getrusage(RUSAGE_SELF, &usage);
  return (double)usage.ru_maxrss * 1024 / 1e6;
}

/* A short chain comes first, to bring in the code and the libraries' own buffers. */
static cost measure(int ducts) {
  cost least = {solve_chain(10), INFINITY, -peak_megabytes()};
  for (int k = 0; k < REPEATS; k++) {
    clock_t start = clock();
    least.modes = solve_chain(ducts);
    least.seconds = fmin(least.seconds, (double)(clock() - start) / CLOCKS_PER_SEC);
    if (!k) least.megabytes += peak_megabytes();
  }
  return least;
}

static cost measure_apart(int ducts) {
  cost found = {0};
  int ends[2];
  if (fflush(stdout) || pipe(ends)) return found;
  if (fork() == 0) {
    found = measure(ducts);
    _exit(write(ends[1], &found, sizeof found) != sizeof found);
  }
  close(ends[1]);
  if (read(ends[0], &found, sizeof found) != sizeof found) found.modes = 0;
  close(ends[0]);
  wait(NULL);
  printf("%d ducts: %d modes in %.3g s and %.3g MB\n", ducts, found.modes, found.seconds,
         found.megabytes);
  return found;
}

static bool verdict(const char *what, double ratio) {
  printf("%s, 1000 ducts / 100: %.3g (target: at most %g) %s\n", what, ratio, TARGET,
         ratio <= TARGET ? "met" : "MISSED");
  return ratio <= TARGET;
}

int main(void) {
  cost small = measure_apart(100);
  cost large = measure_apart(1000);
  if (!small.modes || !large.modes) return 1;
  bool memory = verdict("memory", large.megabytes / small.megabytes);
  bool speed =
      verdict("time for each mode", (large.seconds / large.modes) / (small.seconds / small.modes));
  return !(memory && speed);
}
