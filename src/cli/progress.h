/* Progress on standard error, and Ctrl-C. Work that ends within a second shows nothing. A terminal
 * gets one line that is rewritten, and a log gets new lines at ever longer intervals. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include <stdbool.h>
#include <stdint.h>

/* From here on, the first SIGINT or SIGTERM sets `interrupted`, and ends the process only
 * if the work has not stopped a few seconds later. */
void progress_start(bool quiet);
/* A thf_progress_fn, for one thread at a time. A negative fraction is an unknown one. It reads the
 * clock, and returns 1 once interrupted. */
int32_t progress_report(void *context, const char *stage, double fraction);
/* Wipes the terminal's line, before other output. */
void progress_clear(void);
/* Any thread may ask. */
bool interrupted(void);
/* Ends the process by the signal that interrupted it, if any, so that a shell's loop stops too. */
void progress_finish(void);

#endif
