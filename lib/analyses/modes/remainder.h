/* Where many like branches meet one subdomain, det T has a factor for each, so its phase turns and
 * bends that many times faster, and a count needs ever more of its costly values. The remainder of
 * the circuit, without its largest blocks, has nearly the same factors and is cheap. Where it has
 * no zero, det T may be divided by its determinant: that leaves the zeros, in a smooth function. */
#ifndef MODES_REMAINDER_H
#define MODES_REMAINDER_H

#include "nep/roots.h"
#include "network/blocks/circuit.h"

/* Starts as {0}, and does not move. It borrows the circuit's blocks. */
typedef struct circuit_remainder {
  circuit circuit;
  nep *t;
  analytic whole;
} circuit_remainder;

/* Divides the function of a search that will keep to `region`, if that is both useful and valid. */
int remainder_divide(circuit_remainder *r, const circuit *c, box region, root_search *search,
                     fault *f);
void remainder_free(circuit_remainder *r);

#endif
