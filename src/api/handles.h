/* The public handles, each a thin wrapper of a struct from lib/. */
#ifndef HANDLES_H
#define HANDLES_H

#include "analyses/modes/spectrum.h"
#include "base/linalg/dense.h"
#include "callbacks.h"
#include "network/elements/elements.h"
#include "thermoframe.h"

struct thf_error {
  fault fault;
};

struct thf_site {
  named_site where;
};

struct thf_network {
  network network;
  host_progress progress;
};

struct thf_modes {
  spectrum spectrum;
};

enum { MOST_TABLE_ROWS = 100000 };

/* Where a call writes its message: the caller's handle, or a temporary of the enclosing block. */
#define FAULT_OF(error) ((error) ? &(error)->fault : &(fault){{0}})

/* A call that can fail, or that computes, begins with HOLD_ENVIRONMENT(). One that can report
 * progress begins with this. A network has one thread at a time, even where it is const. */
#define HOLD_ENVIRONMENT_FOR(handle)                                                               \
  HOLD_ENVIRONMENT();                                                                              \
  if (handle) ((thf_network *)(handle))->progress.host = host_environment

static inline void set_progress(thf_network *handle, host_progress p) {
  handle->progress = p;
  handle->network.options.progress = (progress){p.report ? call_progress : NULL, &handle->progress};
}

static inline int copy_text(const char *text, char *to, int capacity, fault *f) {
  int needed = (int)strlen(text) + 1;
  if (needed > capacity)
    return FAIL(f, FAULT_INPUT, "'%s' needs a capacity of %d, not %d", text, needed, capacity);
  COPY(to, text, needed);
  return 0;
}

/* Frames and responses are already opaque and counted, so each is its own handle. */
static inline const frame *frame_of(const thf_frame *handle) { return (const frame *)handle; }
static inline thf_frame *frame_handle(const frame *fr) { return (thf_frame *)fr; }
static inline const response *response_of(const thf_response *handle) {
  return (const response *)handle;
}
static inline thf_response *response_handle(const response *r) { return (thf_response *)r; }

#endif
