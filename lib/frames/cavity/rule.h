/* Gauss rules along one coordinate, with as many nodes as the modes oscillate there. */
#ifndef CAVITY_RULE_H
#define CAVITY_RULE_H

#include "base/memory.h"
#include "frames/cavity/geometry.h"

typedef struct rule_node {
  double x, weight;
} rule_node;

/* Starts as {0}; its owner frees `node`. */
typedef struct rule {
  int count, capacity;
  rule_node *node;
} rule;

enum { PANEL_NODES = 64 };

/* The Gauss rules made so far. Starts as {0}. After a failed allocation `memory.failed` stays set,
 * and rules come out short. */
typedef struct gauss_rules {
  arena memory;
  double *table[PANEL_NODES + 1];
} gauss_rules;

/* Appends at least `nodes` nodes on [low, high]. With `rooted` they crowd at both ends, so that the
 * integrand may go as a square root there. */
void rule_append(gauss_rules *rules, double low, double high, double nodes, bool rooted, rule *r);

/* The most by which the phase of a mode of this degree turns from low to high along an axis. */
double mode_phase(const geometry *g, int axis, int degree, double low, double high);

#endif
