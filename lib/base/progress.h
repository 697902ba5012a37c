/* The host's progress callback, which can cancel. */
#ifndef BASE_PROGRESS_H
#define BASE_PROGRESS_H

#include "base/fault.h"

#include <stdint.h>

typedef struct progress {
  int32_t (*report)(void *context, const char *stage, double fraction);
  void *context;
} progress;

static inline int progress_report(progress p, const char *stage, double fraction, fault *f) {
  if (!p.report || !p.report(p.context, stage, fraction)) return 0;
  return FAIL(f, FAULT_CANCELLED, "cancelled during: %s", stage);
}

#endif
