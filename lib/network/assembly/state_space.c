#include "base/memory.h"
#include "base/numbers.h"
#include "network/assembly/explicit.h"

void state_space_free(state_space *form) {
  free(form->a);
  free(form->b);
  free(form->c);
  free(form->d);
  *form = (state_space){0};
}

static triplets entries_of(int rows, int columns, const double *matrix) {
  triplets t = {0};
  for (int j = 0; j < columns; j++)
    for (int i = 0; i < rows; i++) triplets_add(&t, i, j, matrix[at(i, j, rows)]);
  return t;
}

state_block state_space_block(const state_space *form) {
  return (state_block){.states = form->states,
                       .inputs = form->inputs,
                       .outputs = form->outputs,
                       .a = entries_of(form->states, form->states, form->a),
                       .b = entries_of(form->states, form->inputs, form->b),
                       .c = entries_of(form->outputs, form->states, form->c),
                       .d = entries_of(form->outputs, form->inputs, form->d)};
}

int state_space_describe(const state_space *form, descriptor *system, fault *f) {
  int count = imax(form->inputs, form->outputs);
  tap *taps = NEW(tap, count);
  if (!taps) return FAIL_MEMORY(f);
  for (int i = 0; i < count; i++) taps[i] = (tap){i, 1};
  state_block whole = state_space_block(form);
  whole.input = whole.output = taps;
  wiring outside = {.sources = form->inputs, .probes = form->outputs};
  int status = assembly_join(&outside, 1, &whole, system, f);
  state_block_free(&whole);
  free(taps);
  return status;
}
