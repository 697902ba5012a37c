/* Named parameters. A response's parameters, a flame's power and mean, and damping change in place,
 * with no allocation, and the circuit stays valid. The rest outdate one subdomain's basis, unless
 * it has waves: network_move_waves must then follow them, and a change of its damping. */
#ifndef NETWORK_PARAMETERS_H
#define NETWORK_PARAMETERS_H

#include "network/network.h"

typedef enum parameter_kind {
  PARAMETER_LAW,     /* of law `part` of an element, or with part -1 of all its laws */
  PARAMETER_POWER,   /* of a flame */
  PARAMETER_MEAN,    /* of a flame */
  PARAMETER_DAMPING, /* of a subdomain */
  PARAMETER_FRAME,   /* of a subdomain */
  PARAMETER_SITE     /* of a flame's reference (part 0) or shape (part 1) */
} parameter_kind;

/* A site's slots are at[0..2], its size, and end[0..2]. */
enum { SLOT_SIZE = 3, SLOT_END = 4 };

/* It holds for the network and its clones. */
typedef struct parameter {
  parameter_kind kind;
  int owner; /* the element or subdomain */
  int part, slot;
} parameter;

static inline bool parameter_in_place(parameter p) { return p.kind < PARAMETER_FRAME; }

int parameter_find(const network *net, const char *path, parameter *found, fault *f);
double parameter_get(const network *net, parameter p);
/* Changes nothing when it fails. */
int parameter_set(network *net, parameter p, double value, fault *f);
/* For one of several changes that hold only together, such as a shorter duct and its flame's new
 * place: whether sites lie inside their subdomains is left for network_prepare to check. */
int parameter_stage(network *net, parameter p, double value, fault *f);
/* That check alone. */
int parameters_check_sites(const network *net, fault *f);

enum { PARAMETER_PATH_SIZE = 600 };
int parameter_count(const network *net);
/* The parameter at an index below that count, with its path. */
parameter parameter_at(const network *net, int index, char path[PARAMETER_PATH_SIZE]);

#endif
