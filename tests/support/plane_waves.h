/* An independent solver: exact plane waves in pipes between nodes, with thin flames. It shares no
 * code with the library. */
#ifndef SUPPORT_PLANE_WAVES_H
#define SUPPORT_PLANE_WAVES_H

#include "thermoframe.h"

#include <complex.h>
#include <stdbool.h>

enum { MOST_PIPES = 16, MOST_WAVE_FLAMES = 4 };

typedef struct wave_pipe {
  int from, to;
  double length, area, sound_speed, density, damping;
} wave_pipe;

typedef struct wave_flame {
  int pipe, reference_pipe;
  double at, reference_at, gain, tau; /* Q' = gain e^{-s tau} u' (or p'), with gamma = 1.4 */
  bool pressure;
} wave_flame;

/* A node with one pipe is an end with this reflection coefficient. The first `ring` pipes, if any,
 * join nodes 0, 1, ..., 0 and become one ring in the library. */
typedef struct wave_network {
  int nodes, pipes, flames, ring;
  double complex reflection[MOST_PIPES + 1];
  wave_pipe pipe[MOST_PIPES];
  wave_flame flame[MOST_WAVE_FLAMES];
} wave_network;

/* Branches, loops, rings, hot and cold gas, and lengths from centimetres to metres. */
wave_network wave_network_random(uint64_t seed);
thf_network *wave_network_build(const wave_network *w);
/* An entire function whose zeros are the modes. The context is a wave_network. */
double complex wave_determinant(const void *context, double complex s);

#endif
