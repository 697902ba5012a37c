#include "network/blocks/block.h"

block *block_new(size_t bytes, const block_ops *ops, int inputs, int outputs) {
  block *b = memory_new(1, bytes);
  if (!b) return NULL;
  *b = (block){.ops = ops, .inputs = inputs, .outputs = outputs};
  b->input = SCRATCH(&b->memory, tap, inputs + outputs);
  b->output = b->input ? b->input + inputs : NULL;
  if (b->input) return b;
  block_free(b);
  return NULL;
}

void block_free(block *b) {
  if (b) arena_free(&b->memory);
  free(b);
}

int block_keeps_nothing(block *b, cplx s, double radius) {
  (void)b, (void)s, (void)radius;
  return 0;
}

int block_is_current(block *b, double band, fault *f) {
  (void)b, (void)band, (void)f;
  return 0;
}

double block_has_no_noise(const block *b, cplx s) {
  (void)b, (void)s;
  return 0;
}
