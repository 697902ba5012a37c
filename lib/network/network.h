/* A network: subdomains and the elements between them. It owns its names, sites and arrays, and
 * retains its frames, responses, bases and surface modes. Bases and the circuit are made on demand
 * by network_prepare, and only what a change touched is made again. */
#ifndef NETWORK_NETWORK_H
#define NETWORK_NETWORK_H

#include "frames/duct/duct.h"
#include "network/blocks/circuit.h"
#include "responses/laws/response.h"

/* These three equal the public constants. */
typedef enum quantity { PRESSURE, VELOCITY, VOLUME_FLUX, HEAT_RELEASE } quantity;
typedef enum boundary_kind {
  BOUNDARY_RIGID,
  BOUNDARY_OPEN,
  BOUNDARY_ANECHOIC,
  BOUNDARY_IMPEDANCE,
  BOUNDARY_ADMITTANCE,
  BOUNDARY_REFLECTION
} boundary_kind;
typedef enum formulation { ORTHOGONAL, PUBLISHED, GALERKIN } formulation;

typedef struct subdomain {
  char *name;
  const frame *frame;
  double damping;
  int frame_size;     /* 0 to follow from the band */
  char *cache;        /* or NULL */
  const basis *basis; /* its block is number (subdomain's index) of the circuit */
  bool stale;         /* the basis no longer suits the subdomain */
  duct *waves;        /* its own frame, if it has waves (see waves.h) and needs no basis; or NULL */
} subdomain;

/* A site in a subdomain, as one terminal of its basis. */
typedef struct anchor {
  int subdomain;
  site site;
  terminal_kind kind;
  const surface_modes *surface; /* for TERMINAL_SURFACE */
  place place;                  /* current whenever the network is prepared */
  int column;                   /* its first trace in the basis; -1 if the basis needs none */
} anchor;

/* A port that an element uses, or that thf_add_port opened. A face that has an impedance, or meets
 * another face, is a TERMINAL_SURFACE; any other port is a TERMINAL_FLUX. */
typedef struct port {
  char *name; /* "subdomain.port" */
  anchor anchor;
  int uses;        /* by elements that need its trace */
  bool opened;     /* at a site of the user's, not one of the frame's own */
  bool auto_patch; /* a point on a cavity's wall, sized from the duct that joins it */
} port;

typedef enum element_kind {
  ELEMENT_CONNECTION,
  ELEMENT_BOUNDARY,
  ELEMENT_TWO_PORT,
  ELEMENT_FLAME,
  ELEMENT_PROBE,
  ELEMENT_SOURCE
} element_kind;

/* What each kind uses:
 *   connection  port[0..1]; law[0] if law_count is 1
 *   boundary    port[0], boundary; law[0] if law_count is 1
 *   two-port    port[0..1]; law[0..3] are T11, T12, T21, T22
 *   flame       anchor[0] is the reference. anchor[1 + k] and law[k] are its part k, which releases
 *               gain share[k] F_k(s) v'. A compact flame has one part.
 *   probe       anchor[0], quantity
 *   source      anchor[0], quantity; a PRESSURE source has port[0] and no anchor */
typedef struct element {
  element_kind kind;
  char *name;  /* a connection's or boundary's is that of its first port */
  int port[2]; /* or -1 */
  int anchor_count, law_count;
  anchor *anchor;
  law *law;
  double *share;
  boundary_kind boundary;
  quantity quantity;
  double power, mean, gain; /* gain = power / mean */
  /* Set with the circuit. A probe's or source's is its number among those. Otherwise it is the
   * first of the element's port variables. A flame's are v', with the equation (sensed value) - v'
   * = 0 in SI units, and then the heat release of each part, in units of heat_unit watts. */
  int variable;
  double heat_unit;
  int first_block; /* of its laws, in the circuit */
} element;

enum { TREATMENT_COUNT = 4 };

typedef struct network_options {
  double tolerance; /* 0 for each frame's default */
  formulation formulation;
  bool treatment[TREATMENT_COUNT], list_spurious; /* of the published formulation */
  progress progress;
} network_options;

typedef struct network {
  int subdomain_count, port_count, element_count;
  int subdomain_capacity, port_capacity, element_capacity;
  subdomain *subdomain;
  port *port;
  element *element;
  network_options options;
  double band;         /* of the bases, in rad/s */
  circuit *circuit;    /* NULL until prepared, and after a change that outdates it */
  unsigned generation; /* counts the circuits made: what borrows one must check it */
} network;

/* A network starts as network_empty(), or as a clone, and ends with network_free. */
network network_empty(void);
int network_clone(const network *from, network *to, fault *f);
void network_free(network *net);

int network_find_subdomain(const network *net, const char *name, int *index, fault *f);
void network_drop_circuit(network *net);
/* Drops the circuit, and marks a subdomain's basis (or with -1, every basis) as stale. */
void network_outdate(network *net, int index);

/* Makes every anchor's place and every law's gas and area current. */
int network_locate(network *net, fault *f);
/* Makes the bases, for |s| up to `band`, and the circuit. It does nothing if they are current. */
int network_prepare(network *net, double band, fault *f);
/* Whether a boundary makes p = 0 on a face, which its frame then builds in. */
bool network_open_face(const network *net, const element *e);
/* The warnings of the bases, and of fits used poorly or outside their data, for a band in rad/s. */
void network_warnings(const network *net, double low, double high, notes *warnings);

#endif
