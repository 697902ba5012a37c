/* A case file, read into a network. The session's pool owns all of it. */
#ifndef CASE_CASE_H
#define CASE_CASE_H

#include "case/input/node.h"
#include "common/words.h"

typedef struct gas {
  double sound_speed, density, gamma, gas_constant;
} gas;

typedef enum subdomain_type {
  SUBDOMAIN_DUCT,
  SUBDOMAIN_RING,
  SUBDOMAIN_BOX,
  SUBDOMAIN_CYLINDER,
  SUBDOMAIN_ANNULUS,
  SUBDOMAIN_THIN_ANNULUS,
  SUBDOMAIN_ARRAYS,
  SUBDOMAIN_MESH,
  SUBDOMAIN_SAVED
} subdomain_type;

typedef struct case_subdomain {
  const char *name;
  const node *source;
  subdomain_type type;
  double length;             /* of a duct, or around a ring */
  gas gas;                   /* its own or the default, or zeros for none */
  const node *gas_source;    /* its own gas, or the table that has one; or NULL */
  bool shared;               /* by all the sectors */
  bool lacks_gas;            /* it has none but the flow's */
  const thf_mesh *mesh;      /* or NULL */
  struct field_file *fields; /* or NULL */
  bool needs_z;              /* it is a plane mesh, and z varies on it */
} case_subdomain;

static inline bool is_one_dimensional(const case_subdomain *s) {
  return s->type == SUBDOMAIN_DUCT || s->type == SUBDOMAIN_RING;
}

/* A place in a subdomain. */
typedef struct case_site {
  thf_site *handle;
  int subdomain, sector; /* the second from 0 */
  double point[3];       /* its centre, or NaN for a site that has none */
} case_site;

/* The arguments of thf_add_pbf_flame. */
typedef struct case_flame {
  const char *name;
  const node *source;
  case_site shape, reference;
  int32_t quantity;
  const thf_response *ftf;
  double power, mean;
} case_flame;

/* A probe or a source. */
typedef struct case_signal {
  const char *name;
  const node *source;
  case_site site;
  int32_t quantity;
} case_signal;

/* A boundary, a connection or a two-port. */
typedef struct case_link {
  const node *source;
  const char *kind; /* a boundary's type, or "junction", "liner" and the like */
  int count;
  const node **ports; /* each "subdomain.port" */
  int *subdomains;
} case_link;

typedef struct case_file {
  pool *memory;
  const char *path, *title;
  const node *root;
  gas gas; /* the default, with a sound speed of 0 if there is none */
  thf_network *network;
  /* From `solve`, or 0 without it. Both growth rates are 0 if the library is to choose them. */
  double frequency[2], growth_rate[2];
  /* With `sectors`, the lists are those of the whole machine, and `sector` is the case as written.
   */
  int sectors;
  const struct case_file *sector;
  /* Each in the order of the file, which is the order in which the network got them. */
  int subdomain_count, link_count, flame_count, probe_count, source_count, fit_count;
  case_subdomain *subdomains;
  case_link *links;
  case_flame *flames;
  case_signal *probes, *sources;
  struct measured *fits;
  struct sections *sections;
  struct names *subdomain_names, *used_ports, *fit_keys;
} case_file;

/* Reads the file at `path`, or else `text` in its place. The case holds only its pool so far. */
int case_load(case_file *c, const char *path, const char *text);
/* After parameters have been set: a length may have changed, or a flame moved. */
void case_refresh_geometry(case_file *c);
/* Adds a fit of the table that a map gives, as thf_case_fit describes it. */
int case_fit(case_file *c, const node *n);

/* The line of whatever a message of the core names, or else of `solve`. */
place case_place_of(const case_file *c, const char *message);

/* The status of a call on the finished network. The library checks some input only then, so
 * this reports a refusal at the line of whatever its message names. */
int case_status(const case_file *c, thf_status status);
/* The same for a call that was given the content of this map. */
int case_status_within(const node *map, thf_status status);
/* An error unless the case has a `solve` window. */
int case_need_window(const case_file *c);
/* Finds the modes in the window, and notes the warnings. The caller owns them. */
int case_solve(const case_file *c, thf_modes **modes);

/* The index of a subdomain, and of the subdomain of a port "subdomain.port", with a suggestion if
 * there is none of that name. */
int case_find_subdomain(const case_file *c, const char *name, place at, int *subdomain);
int case_find_port(const case_file *c, const char *port, place at, int *subdomain);
/* The network has this parameter. Otherwise a message suggests one. */
int case_check_parameter(const case_file *c, const char *path, place at);

/* A response: a number, [re, im], or a map with `type`. A table's fit keeps the THF_FIT_
 * constraint, and a report shows it under `label`. */
int case_response(case_file *c, const node *n, const char *label, int32_t constraint,
                  const thf_response **response);

#endif
