/* A block diagram, as input to the assembly. Each signal is a port variable, whose equation says
 * that it is the sum of all that is linked to it. After a failed allocation every call is still
 * safe, and diagram_join reports it. */
#ifndef PUBLISHED_DIAGRAM_H
#define PUBLISHED_DIAGRAM_H

#include "base/memory.h"
#include "network/assembly/assembly.h"

/* A block, with the signal of each input and output as the rows of two lists. */
typedef struct part {
  state_block block;
  triplets inputs, outputs;
  struct part *next;
} part;

/* Starts as {0}. */
typedef struct diagram {
  wiring wiring;
  triplets sources, probes; /* their signals, likewise */
  int count;
  part *first, *last, spare;
  arena memory;
} diagram;

int diagram_signal(diagram *d);
void diagram_link(diagram *d, int from, int to, double weight);
/* The next source drives this signal, or the next probe reads it. */
void diagram_source(diagram *d, int signal);
void diagram_probe(diagram *d, int signal);

/* Takes a block, whose inputs and outputs have no signals yet. States keep the order of parts. */
part *diagram_part(diagram *d, state_block block);
/* A new signal for the part's next input, or output. */
int diagram_input(diagram *d, part *p);
int diagram_output(diagram *d, part *p);

/* Assembles the diagram, which is then fit only to be freed. */
int diagram_join(diagram *d, descriptor *system, fault *f);
void diagram_free(diagram *d);

#endif
