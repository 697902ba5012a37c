/* A network: subdomains and the elements between them. It owns its names, sites and arrays, and
 * retains its frames, responses, bases and surface modes. Bases and the circuit are made on demand
 * by network_prepare, and only what a change touched is made again. */
#ifndef NETWORK_NETWORK_H
#define NETWORK_NETWORK_H

#include "frames/duct/duct.h"
#include "network/blocks/circuit.h"
#include "responses/laws/response.h"

/* These two equal the public constants. */
typedef enum quantity { PRESSURE, VELOCITY, VOLUME_FLUX, HEAT_RELEASE } quantity;
typedef enum boundary_kind {
  BOUNDARY_RIGID,
  BOUNDARY_OPEN,
  BOUNDARY_ANECHOIC,
  BOUNDARY_IMPEDANCE,
  BOUNDARY_ADMITTANCE,
  BOUNDARY_REFLECTION,
  BOUNDARY_CHOKED
} boundary_kind;

typedef struct network network;
typedef struct element element;
typedef struct formulation formulation; /* formulation.h */
typedef struct wirer wirer;             /* wiring.h */
typedef struct listing listing;         /* parameters.h */

/* Which copy a part of a machine is, from 1, and the index that the part had in the one sector. The
 * number is 0 for a part that has no copies. */
typedef struct copy_tag {
  int number, original;
} copy_tag;

static inline bool are_copies(copy_tag a, copy_tag b) {
  return a.number && b.number && a.original == b.original;
}

/* The azimuthal order of a harmonic, and the index of the part that it is one of; or zeros. */
typedef struct harmonic_tag {
  int order, original;
} harmonic_tag;

/* 0, 1, -1, 2, -2 and so on. */
static inline int harmonic_in_turn(int k) { return k % 2 ? (k + 1) / 2 : -k / 2; }

typedef struct subdomain {
  char *name;
  copy_tag copy;
  harmonic_tag harmonic;
  bool shared; /* by all the sectors */
  const frame *frame;
  double damping;
  bool in_flow;                        /* the mean flow passes it, and so sets its gas */
  double entropy_gain, entropy_spread; /* of a duct with flow */
  int frame_size;                      /* 0 to follow from the band */
  char *cache;                         /* or NULL */
  const formulation *formulation;
  const basis *basis;              /* or NULL, if its formulation needs none */
  bool stale;                      /* its basis or its blocks no longer suit it */
  duct *waves;                     /* its frame, if that is its own and changes in place; or NULL */
  int first_block, first_variable; /* set with the circuit */
} subdomain;

/* A site in a subdomain, as one terminal of its basis. */
typedef struct anchor {
  int subdomain;
  site site;
  terminal_kind kind;
  const surface_modes *surface; /* for TERMINAL_SURFACE */
  place place;                  /* current whenever the network is prepared */
  int column;                   /* its first trace in the basis; -1 if the basis needs none */
  /* A local reference is no terminal. Its traces, and further ones of the heat releases that answer
   * to it, are added to the basis (channels.h). */
  bool local;
  int channels, channel_column;
} anchor;

/* A port that an element uses, or that thf_add_port opened. A face that has an impedance, or meets
 * another face, is a TERMINAL_SURFACE; any other port is a TERMINAL_FLUX. */
typedef struct port {
  char *name; /* "subdomain.port" */
  copy_tag copy;
  harmonic_tag harmonic;
  anchor anchor;
  int uses;        /* by elements that need its trace */
  bool opened;     /* at a site of the user's, not one of the frame's own */
  bool auto_patch; /* a point on a cavity's wall, sized from the duct that joins it */
  double loss;     /* of total pressure at its joint, in heads; or NaN */
  double mach;     /* of the mean flow into its subdomain */
  /* The parameters of an opened port: x, y, z, and then a rotation about z. On a wall that may move
   * they are taken in the frame `home`, so that they do not depend on the cavity's dimensions. */
  double position[4];
  const frame *home;
} port;

/* The part that an element plays, which is all that an analysis may know of its kind. */
typedef enum element_role {
  ROLE_IMPEDANCE, /* p1 - p2 = Z q at port[0] and any port[1]. Z is law[0], if it has one. */
  ROLE_COUPLING,  /* any other relation between ports */
  /* It senses v' at anchor[0], and its part k releases gain share[k] F_k(s) v' at anchor[1 + k]. */
  ROLE_FEEDBACK,
  ROLE_INPUT, /* of the network, at anchor[0] or behind the end at port[0] */
  ROLE_OUTPUT /* of the network, at anchor[0] */
} element_role;

/* A kind of element. It has every operation. */
typedef struct element_ops {
  element_role role;
  /* The gas and area that law k takes. */
  place (*law_place)(const network *net, const element *e, int k);
  void (*list_parameters)(listing *list, const network *net, int index);
  /* The number of port variables that it claims, with as many equations. */
  int (*variables)(const network *net, const element *e);
  /* Taps subdomains, and makes a block of each law. The calls must not depend on any parameter. */
  int (*wire)(wirer *w, element *e, fault *f);
} element_ops;

struct element {
  const element_ops *ops;
  char *name;  /* a connection's or boundary's is that of its first port */
  int port[2]; /* or -1 */
  copy_tag copy;
  harmonic_tag harmonic;
  bool to_next; /* its second port is in the next sector */
  int anchor_count, law_count;
  anchor *anchor;
  law *law;
  double *share;
  boundary_kind boundary; /* if it ends a port */
  quantity quantity;
  bool wave; /* a pressure source whose value is the wave that enters, and so half the pressure */
  /* The flow has taken its equations over or, at a cavity's boundary, crosses it. */
  bool in_flow;
  /* With flow, a flame's mean is computed unless given, and its power if it has a temperature. */
  bool mean_given, steady;
  double temperature;
  bool self_referred;       /* its reference is its shape, so neither moves alone */
  double power, mean, gain; /* gain = power / mean */
  /* Set with the circuit. An input's or output's is its number among those. Otherwise it is the
   * first of the element's port variables. Those of feedback are v', with the equation (sensed
   * value) - v' = 0 in SI units, and then the heat release of each part. */
  int variable;
  int first_block, blocks; /* of its laws, in the circuit */
};

static inline bool plays(const element *e, element_role role) { return e->ops->role == role; }
static inline bool ends_port(const element *e) {
  return plays(e, ROLE_IMPEDANCE) && e->port[1] < 0;
}
static inline bool joins_ports(const element *e) {
  return plays(e, ROLE_IMPEDANCE) && e->port[1] >= 0;
}

enum { TREATMENT_COUNT = 4 };

typedef struct network_options {
  double tolerance;                               /* 0 for each frame's default */
  const formulation *formulation;                 /* of each subdomain that has no other */
  bool treatment[TREATMENT_COUNT], list_spurious; /* of the published formulation */
  progress progress;
} network_options;

struct network {
  int subdomain_count, port_count, element_count;
  int subdomain_capacity, port_capacity, element_capacity;
  subdomain *subdomain;
  port *port;
  element *element;
  struct flow *flow;             /* or NULL */
  bool regular;                  /* its parts are as network_repeat laid them out */
  int harmonics;                 /* the highest order that has been added */
  const struct sectors *sectors; /* or NULL */
  network_options options;
  double band;         /* of the bases, in rad/s */
  circuit *circuit;    /* NULL until prepared, and after a change that outdates it */
  bool moved;          /* the circuit is outdated, but can follow in place */
  struct wired *wired; /* the circuit's tappings */
  uint64_t layout;     /* that of the last circuit, which a clone keeps */
  /* What borrows a circuit must check these. They count those made, and their moves. */
  unsigned generation, revision;
};

/* A network starts as network_empty(), or as a clone, and ends with network_free. */
network network_empty(void);
int network_clone(const network *from, network *to, fault *f);
void network_free(network *net);

/* The plain name of a subdomain that each sector has gives the first. */
int network_find_subdomain(const network *net, const char *name, int *index, fault *f);
void network_drop_circuit(network *net);
/* Drops the circuit, and marks a subdomain's basis (or with -1, every basis) as stale. */
void network_outdate(network *net, int index);
/* The same, but the circuit stays if the subdomain's formulation can follow in place. */
void network_move(network *net, int index);

/* Makes the mean flow, every anchor's place, and every law's gas and area current. */
int network_locate(network *net, fault *f);
/* Makes the bases, for |s| up to `band`, and the circuit. It does nothing if they are current. */
int network_prepare(network *net, double band, fault *f);
/* Whether a boundary makes p = 0 on a face, which its frame then builds in. */
bool network_open_face(const network *net, const element *e);
/* The warnings of the bases, and of fits used poorly or outside their data, for a band in rad/s. */
void network_warnings(const network *net, double low, double high, notes *warnings);
/* Those that depend on the growth rates too, for a window between two corners in s. */
void network_warn_of_window(const network *net, cplx low, cplx high, notes *warnings);

#endif
