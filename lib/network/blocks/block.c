#include "network/blocks/block.h"

#include "base/memory.h"

block *block_new(size_t bytes, const block_ops *ops, int inputs, int outputs) {
  block *b = memory_new(1, bytes);
  if (!b) return NULL;
  *b = (block){ops, inputs, outputs, 0, NEW(tap, inputs), NEW(tap, outputs), 0};
  if (b->input && b->output) return b;
  block_free(b);
  return NULL;
}

void block_free(block *b) {
  if (!b) return;
  if (b->ops->destroy) b->ops->destroy(b);
  free(b->input);
  free(b->output);
  free(b);
}
