/* What the calls on responses share. */
#ifndef RESPONSE_HANDLE_H
#define RESPONSE_HANDLE_H

#include "handles.h"

/* Gives the caller the response that a constructor made, if it succeeded. */
static inline thf_status deliver_response(int status, response *const *made, thf_response **out) {
  if (!status) *out = response_handle(*made);
  return status;
}

static inline int require_choice(const char *name, int32_t value, int count, const char *choices,
                                 fault *f) {
  if (value >= 0 && value < count) return 0;
  return FAIL(f, FAULT_INPUT, "%s must be %s, not %d", name, choices, value);
}

/* The law of a response at a port given as sound speed, gamma and area. */
int law_at_port(const thf_response *response, const double *port, law *l, fault *f);

#endif
