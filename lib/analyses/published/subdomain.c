#include "analyses/published/subdomain.h"

#include "base/linalg/dense.h"

/* The functions with omega = 0, which come first. */
static int count_uniform(const basis *b) {
  int count = 0;
  while (count < b->size && b->omega[count] == 0) count++;
  return count;
}

int subdomain_states(const raw_frame *raw) {
  return 2 * raw->basis.size - count_uniform(&raw->basis);
}

subdomain_part subdomain_add(diagram *d, const raw_frame *raw, double damping) {
  const basis *b = &raw->basis;
  state_block block = {.states = subdomain_states(raw)};
  for (int n = 0; n < b->size; n++) {
    int position = block.states - b->size + n;
    triplets_add(&block.a, n, n, -damping);
    triplets_add(&block.a, n, position, -b->omega[n]);
    triplets_add(&block.a, position, n, b->omega[n]);
  }
  return (subdomain_part){d, raw, diagram_part(d, block)};
}

int subdomain_drive(const subdomain_part *s, const double *trace, double sign) {
  int size = s->raw->basis.size;
  for (int n = 0; n < size; n++)
    triplets_add(&s->part->block.b, n, s->part->inputs.count,
                 sign * dense_dot(size, s->raw->inverse + at(0, n, size), trace));
  return diagram_input(s->diagram, s->part);
}

int subdomain_pressure(const subdomain_part *s, const double *trace) {
  for (int n = 0; n < s->raw->basis.size; n++)
    triplets_add(&s->part->block.c, s->part->outputs.count, n, trace[n]);
  return diagram_output(s->diagram, s->part);
}

int subdomain_velocity(const subdomain_part *s, const double *trace) {
  const basis *b = &s->raw->basis;
  int uniform = count_uniform(b);
  for (int n = uniform; n < b->size; n++)
    triplets_add(&s->part->block.c, s->part->outputs.count, b->size + n - uniform,
                 trace[n] / b->omega[n]);
  return diagram_output(s->diagram, s->part);
}
