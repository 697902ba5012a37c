/* A network's raw frames, and their traces on its ports. Each subdomain's basis becomes its raw
 * frame, so the network must be the caller's own copy. */
#ifndef PUBLISHED_EXPANSION_H
#define PUBLISHED_EXPANSION_H

#include "analyses/published/raw_frame.h"
#include "network/network.h"

/* These equal the public constants. */
enum { ENERGY_CRITERION, DECOUPLING, ARTIFICIAL_DAMPING, SVD_PROJECTION };

typedef enum port_role {
  PORT_RIGID, /* and PORT_OPEN: every function meets the condition, so no block is needed */
  PORT_OPEN,
  PORT_FREE, /* a duct's end or a whole face, whose pressure and velocity the frame leaves free */
  PORT_FED   /* any other opening: the functions are rigid there, and the flux is a source */
} port_role;

/* Each function's volume flux out through the nodes of a mesh's face: count x size. */
typedef struct nodal_outflow {
  int count;
  double *point, *outflow;
} nodal_outflow;

/* A face is `count` scalar ports of unit area, one a surface mode. Traces are size x count. */
typedef struct raw_port {
  port_role role;
  int count;
  double *wavenumber;
  double *pressure; /* from Gamma' */
  double *outflow;  /* from Gamma, at a free port */
  face face;        /* of a TERMINAL_SURFACE */
  wall wall;
  nodal_outflow nodes; /* of a mesh's free port, in place of the wall's outflow */
} raw_port;

typedef struct expansion {
  network *net;
  double band;
  notes *warnings;
  arena memory;
  raw_port *port; /* one for each of the network's */
} expansion;

/* The caller sets the first three members, and frees the expansion even after a failure. */
int published_expand(expansion *x, fault *f);
void published_expansion_free(expansion *x);

static inline const raw_frame *raw_frame_of(const network *net, int index) {
  return (const raw_frame *)net->subdomain[index].basis;
}

/* Its steps. The first refuses what the formulation cannot express. */
int published_assign_roles(expansion *x, fault *f);
/* The number of functions of each subdomain. */
int published_choose_sizes(const expansion *x, int *size, fault *f);
/* If a subdomain is a mesh with free ports: its Gram matrix, and their nodal outflows. */
int published_integrate_mesh(expansion *x, int index, fault *f);
/* Gives the faces of an element their surface modes. */
int published_project_faces(expansion *x, const element *e, fault *f);

#endif
