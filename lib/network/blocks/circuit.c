#include "network/blocks/circuit.h"

#include "base/memory.h"

int circuit_add(circuit *c, block *b, fault *f) {
  block **grown = b ? memory_grow(c->block, &c->capacity, c->count + 1, sizeof(block *)) : NULL;
  if (!grown) {
    block_free(b);
    return FAIL_MEMORY(f);
  }
  c->block = grown;
  c->block[c->count++] = b;
  return 0;
}

void circuit_free(circuit *c) {
  for (int i = 0; i < c->count; i++) block_free(c->block[i]);
  free(c->block);
  triplets_free(&c->wiring.direct);
  *c = (circuit){0};
}

int circuit_assemble(const circuit *c, const fit_band *band, descriptor *system, double *fit_error,
                     fault *f) {
  state_block *blocks = NEW(state_block, c->count);
  if (!blocks) return FAIL_MEMORY(f);
  int status = 0;
  *fit_error = 0;
  for (int i = 0; !status && i < c->count; i++) {
    status = c->block[i]->ops->realise(c->block[i], band, &blocks[i], f);
    blocks[i].input = c->block[i]->input;
    blocks[i].output = c->block[i]->output;
    *fit_error = fmax(*fit_error, blocks[i].error);
  }
  if (!status) status = assembly_join(&c->wiring, c->count, blocks, system, f);
  for (int i = 0; i < c->count; i++) state_block_free(&blocks[i]);
  free(blocks);
  return status;
}
