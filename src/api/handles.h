/* The public handles, each a thin wrapper of a struct from lib/. */
#ifndef HANDLES_H
#define HANDLES_H

#include "analyses/modes/spectrum.h"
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
};

struct thf_modes {
  spectrum spectrum;
};

enum { MOST_TABLE_ROWS = 100000 };

/* Where a call writes its message: the caller's handle, or a temporary of the enclosing block. */
#define FAULT_OF(error) ((error) ? &(error)->fault : &(fault){{0}})

/* Frames and responses are already opaque and counted, so each is its own handle. */
static inline const frame *frame_of(const thf_frame *handle) { return (const frame *)handle; }
static inline thf_frame *frame_handle(const frame *fr) { return (thf_frame *)fr; }
static inline const response *response_of(const thf_response *handle) {
  return (const response *)handle;
}
static inline thf_response *response_handle(const response *r) { return (thf_response *)r; }

#endif
