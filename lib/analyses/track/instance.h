/* An instance is a private clone of a network that moves along a straight line in parameters, with
 * its condensed matrix. It starts as {0}. */
#ifndef TRACK_INSTANCE_H
#define TRACK_INSTANCE_H

#include "network/blocks/condensed.h"
#include "network/parameters.h"

#define BAND_SLACK 1.1 /* bases hold this far past their band */

/* The parameters are from + t (to - from). It borrows everything. */
typedef struct line {
  const network *nominal;
  double band; /* of the bases */
  int count;
  const parameter *parameter;
  const effect *effect; /* of each, on that network */
  const double *from, *to;
  bool scales; /* its bases are scaled, and not built again, as only their gases change */
} line;

typedef struct instance {
  network network;
  nep *matrix; /* NULL until placed, and after a failure */
  double band;
  bool scaled;
  unsigned generation, revision; /* of the circuit that the matrix has read */
  cplx *entries;                 /* workspace, for one block */
  int capacity;
} instance;

/* Puts the instance at t. A parameter that rebuilds a basis starts from a new clone of the nominal
 * network, so that the result never depends on where the instance has been. */
int instance_place(instance *in, const line *l, double t, fault *f);
void instance_free(instance *in);

/* Evaluates block `index`, at its present focus, into in->entries. */
int instance_evaluate(instance *in, int index, cplx s, fault *f);
/* Marks the blocks that differ between two instances of one layout, in their weights or in their
 * values at some s. *same_weights says that no weight does. */
int instances_compare(instance *a, instance *b, bool *differs, bool *same_weights, fault *f);

/* The greatest effect of the parameters that change along the line. */
effect line_effect(const line *l);

#endif
