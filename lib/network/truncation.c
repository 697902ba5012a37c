/* Rigid-wall modes hold no static response to a flame, so the last of them must resolve it. */
#include "network/formulation.h"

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

void warn_of_truncation(const network *net, int index, const basis *rigid, notes *warnings) {
  const subdomain *sub = &net->subdomain[index];
  for (const element *e = net->element; e < net->element + net->element_count; e++)
    for (int k = 1; plays(e, ROLE_FEEDBACK) && k < e->anchor_count; k++)
      if (e->anchor[k].subdomain == index && tail_of(rigid, e->anchor[k].column) > UNRESOLVED)
        notes_add(warnings,
                  "%s: %d functions do not resolve its flame, so growth rates may be far off: "
                  "compare with more, or with the orthogonal formulation",
                  sub->name, sub->basis->size);
}
