#include "cli/progress.h"

#include <math.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

static const double FIRST_DELAY = 1, TERMINAL_PERIOD = 0.1, LONGEST_LOG_PERIOD = 300;
enum { SECONDS_TO_STOP = 3 };

static atomic_int caught_signal;
static struct {
  bool enabled, terminal, showing;
  double start, due;
} display;

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static void end_by_signal(int alarm_signal) {
  (void)alarm_signal;
  (void)raise(atomic_load(&caught_signal));
}

/* A factorisation may not ask whether to stop for minutes, so the wait for that is bounded. */
static void note_signal(int number) {
  atomic_store(&caught_signal, number);
  (void)signal(SIGALRM, end_by_signal);
  alarm(SECONDS_TO_STOP);
}

/* A signal that the parent ignores, as for a background job, stays ignored. */
static void catch_once(int number) {
  struct sigaction action = {.sa_handler = note_signal, .sa_flags = (int)SA_RESETHAND}, before;
  sigemptyset(&action.sa_mask);
  if (!sigaction(number, NULL, &before) && before.sa_handler != SIG_IGN)
    sigaction(number, &action, NULL);
}

void progress_start(bool quiet) {
  display.enabled = !quiet;
  display.terminal = isatty(STDERR_FILENO);
  display.start = now();
  display.due = display.start + FIRST_DELAY;
  catch_once(SIGINT);
  catch_once(SIGTERM);
}

int32_t progress_report(void *context, const char *stage, double fraction) {
  (void)context;
  if (!display.enabled || now() < display.due) return interrupted();
  char percent[16] = "";
  if (fraction >= 0 && fraction <= 1)
    (void)snprintf(percent, sizeof percent, ": %.0f%%", 100 * fraction);
  if (display.terminal) (void)fprintf(stderr, "\r%.70s%s\033[K", stage, percent);
  else (void)fprintf(stderr, "%s%s\n", stage, percent);
  display.showing = display.terminal;
  double log_period = fmin(2 * (now() - display.start), LONGEST_LOG_PERIOD);
  display.due = now() + (display.terminal ? TERMINAL_PERIOD : log_period);
  return interrupted();
}

void progress_clear(void) {
  if (display.showing) (void)fputs("\r\033[K", stderr);
  display.showing = false;
}

bool interrupted(void) { return atomic_load(&caught_signal) != 0; }

void progress_finish(void) {
  progress_clear();
  if (interrupted()) (void)raise(atomic_load(&caught_signal));
}
