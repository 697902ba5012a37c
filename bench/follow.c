/* The C side of bench_python.py: follow CASE FILE PATH... follows the modes to the rows of doubles
 * in FILE, and prints the seconds that it took and the sum of the growth rates. */
#include <stdio.h>
#include <stdlib.h>
#include <thermoframe_case.h>
#include <time.h>

enum { MOST_SAMPLES = 100000, MOST_PATHS = 16 };

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
  return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static int follow(const thf_modes *modes, int paths, char **path, int count, const double *values) {
  size_t size = (size_t)count * (size_t)thf_modes_count(modes);
  double start = now(), sum = 0, *s = calloc(2 * size + 1, sizeof *s);
  int32_t *marks = calloc(2 * size + (size_t)count + 1, sizeof *marks);
  thf_tracker *tracker = NULL;
  int failed = !s || !marks || thf_tracker_create(modes, &tracker, NULL);
  for (int k = 0; k < paths && !failed; k++)
    failed = thf_tracker_add_parameter(tracker, path[k], NULL);
  failed = failed || thf_tracker_follow_all(tracker, count, values, s, marks, marks + size, NULL,
                                            marks + 2 * size, NULL);
  for (size_t k = 0; k < size && !failed; k++) sum += s[2 * k];
  printf("%.17g %.17g\n", now() - start, sum);
  thf_tracker_destroy(tracker);
  free(s), free(marks);
  return failed;
}

int main(int argc, char **argv) {
  static double values[MOST_SAMPLES * MOST_PATHS];
  int paths = argc - 3;
  FILE *file = paths > 0 && paths <= MOST_PATHS ? fopen(argv[2], "rb") : NULL;
  if (!file) return 2;
  int count = (int)fread(values, (size_t)paths * sizeof *values, MOST_SAMPLES, file);
  thf_case *input = NULL;
  thf_modes *modes = NULL;
  int failed = fclose(file) || thf_case_read(argv[1], &input, NULL) ||
               thf_case_solve(input, &modes, NULL) || follow(modes, paths, argv + 3, count, values);
  thf_modes_destroy(modes);
  thf_case_destroy(input);
  return failed;
}
