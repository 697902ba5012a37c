/* Seeded networks of ducts, with every kind of passive element. Each has a loudspeaker "speaker"
 * and a pressure probe "microphone" in its first duct, and a velocity probe "wire" in its last. */
#ifndef SUPPORT_RANDOM_NETWORK_H
#define SUPPORT_RANDOM_NETWORK_H

#include "thermoframe.h"

typedef enum network_shape {
  CHAIN,   /* ducts "d0", "d1", ... end to end */
  BRANCHED /* also junctions of many ports, loops, and a ring */
} network_shape;

thf_network *random_passive_network(uint64_t seed, network_shape shape);

#endif
