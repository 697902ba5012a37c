/* A descriptor system cut along its structure. With states x, and v = (port variables, sources):
 *     x' = A x + b v,   mass v' = c x + direct v   (one row for each port variable).
 * A is block diagonal in small cells, 2 x 2 for an acoustic mode. b and c are dense in one panel
 * for each block of the assembly. A partition borrows the descriptor. */
#ifndef TRANSIENT_PARTITION_H
#define TRANSIENT_PARTITION_H

#include "base/memory.h"
#include "network/assembly/assembly.h"

typedef struct panel {
  int block, first, states;
  int first_cell, cells;
  int inputs, outputs;
  int *input, *output; /* indices into v */
  double *b, *c;       /* states x inputs, and states x outputs */
} panel;

typedef struct partition {
  const descriptor *system;
  int states, ports, variables; /* variables = ports + sources */
  int panel_count, cell_count;
  panel *panel;
  int *cell;             /* the first state of each, and then `states` */
  triplets mass, direct; /* ports x variables */
  arena memory;
} partition;

/* The caller frees the partition, whatever the status. */
int partition_create(const descriptor *system, partition *p, fault *f);
void partition_free(partition *p);

#endif
