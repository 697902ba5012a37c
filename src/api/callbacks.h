/* The host's callbacks, which run in the host's floating-point environment. */
#ifndef CALLBACKS_H
#define CALLBACKS_H

#include "common/environment.h"
#include "thermoframe.h"

/* `host` is the environment of the call that reports. */
typedef struct host_progress {
  thf_progress_fn report;
  void *context;
  environment host;
} host_progress;

/* `host` is the environment in which the function was given. Threads share a response, so it has no
 * place for that of each call. */
typedef struct host_response {
  thf_response_fn function;
  void *context;
  environment host;
} host_response;

static inline int32_t call_progress(void *callback, const char *stage, double fraction) {
  const host_progress *p = callback;
  HOLD_ENVIRONMENT();
  environment_set(&p->host);
  return p->report(p->context, stage, fraction);
}

static inline int32_t call_response(void *callback, const double s[2], double value[2]) {
  const host_response *r = callback;
  HOLD_ENVIRONMENT();
  environment_set(&r->host);
  return r->function(r->context, s, value);
}

#endif
