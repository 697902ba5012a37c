#include "analyses/published/truncation.h"

#include "analyses/published/expansion.h"

/* Above this tail, a strong flame's growth rates are some 1/s off. */
#define UNRESOLVED 0.05

/* The largest of a shape's last coefficients, relative to the largest of all. */
static double tail_of(const basis *b, int column) {
  const double *trace = b->trace + at(0, column, b->size);
  double largest = 0;
  double tail = 0;
  for (int n = 0; n < b->size; n++) {
    largest = fmax(largest, fabs(trace[n]));
    if (n >= b->size - imax(3, b->size / 20)) tail = fmax(tail, fabs(trace[n]));
  }
  return tail / largest;
}

static void warn_of_flame(const network *net, const anchor *shape, notes *warnings) {
  const subdomain *sub = &net->subdomain[shape->subdomain];
  const basis *rigid = net->options.formulation == PUBLISHED
                           ? raw_frame_of(net, shape->subdomain)->family[0]
                           : sub->basis;
  if (tail_of(rigid, shape->column) > UNRESOLVED)
    notes_add(warnings,
              "%s: %d functions do not resolve its flame, so growth rates may be far off: "
              "compare with more, or with the orthogonal formulation",
              sub->name, sub->basis->size);
}

void truncation_warnings(const network *net, notes *warnings) {
  for (const element *e = net->element; e < net->element + net->element_count; e++)
    for (int k = 1; e->kind == ELEMENT_FLAME && k < e->anchor_count; k++)
      warn_of_flame(net, &e->anchor[k], warnings);
}
