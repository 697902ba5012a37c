#include "frames/frame/frame.h"

frame *frame_new(size_t bytes, const frame_ops *ops) {
  frame *fr = memory_new(1, bytes);
  if (!fr) return NULL;
  fr->ops = ops;
  atomic_init(&fr->owners, 1);
  return fr;
}

const frame *frame_retain(const frame *fr) {
  if (fr) refcount_add(&fr->owners);
  return fr;
}

void frame_release(const frame *fr) {
  if (!fr || !refcount_drop(&fr->owners)) return;
  if (fr->ops->destroy) fr->ops->destroy((frame *)fr);
  free((frame *)fr);
}

int frame_find_port(const frame *fr, const char *name) {
  if (fr->ops->find_port) return fr->ops->find_port(fr, name);
  for (int i = 0; i < fr->port_count; i++)
    if (strcmp(fr->port_names[i], name) == 0) return i;
  return -1;
}

basis *basis_new(size_t bytes, const basis_ops *ops, const frame *fr, int size, int columns) {
  basis *b = memory_new(1, bytes);
  if (!b) return NULL;
  b->ops = ops;
  atomic_init(&b->owners, 1);
  b->frame = frame_retain(fr);
  b->size = size;
  b->columns = columns;
  b->omega = NEW(double, size);
  b->trace = NEW(double, at(0, columns, size));
  if (b->omega && b->trace) return b;
  basis_release(b);
  return NULL;
}

const basis *basis_retain(const basis *b) {
  if (b) refcount_add(&b->owners);
  return b;
}

void basis_release(const basis *b) {
  if (!b || !refcount_drop(&b->owners)) return;
  if (b->ops->destroy) b->ops->destroy((basis *)b);
  frame_release(b->frame);
  free(b->omega);
  free(b->trace);
  free(b->warnings);
  free((basis *)b);
}

int request_columns(const basis_request *request) {
  int columns = 0;
  for (int t = 0; t < request->terminal_count; t++)
    columns += terminal_columns(&request->terminals[t]);
  return columns;
}
