/* One input or output of a subdomain, as an element has wired it. */
#ifndef BLOCKS_TAPPING_H
#define BLOCKS_TAPPING_H

#include "frames/frame/frame.h"
#include "network/assembly/assembly.h"

typedef struct tapping {
  terminal terminal;
  int column; /* among the subdomain's traces */
  tap tap;
  int element; /* that wired it */
} tapping;

/* Inputs come first, and each list is by rising column: ports lead both, in the same order. */
typedef struct tappings {
  int inputs, outputs;
  const tapping *list;
} tappings;

#endif
