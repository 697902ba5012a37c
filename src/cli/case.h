/* A case as the commands see it: the library's handle, its network, and what it says of its parts.
 * The pool given to case_load owns all of it. */
#ifndef CLI_CASE_H
#define CLI_CASE_H

#include "cli/command.h"
#include "cli/fitted.h"

#include <thermoframe_case.h>

typedef enum subdomain_type {
  SUBDOMAIN_OTHER = -1,
  SUBDOMAIN_DUCT,
  SUBDOMAIN_RING,
  SUBDOMAIN_ARRAYS,
  SUBDOMAIN_MESH,
  SUBDOMAIN_SAVED
} subdomain_type;

typedef struct case_subdomain {
  const char *name, *type_name;
  place at;
  subdomain_type type;
  double length; /* of a duct, or around a ring */
} case_subdomain;

static inline bool is_one_dimensional(const case_subdomain *s) {
  return s->type == SUBDOMAIN_DUCT || s->type == SUBDOMAIN_RING;
}

/* The name under which it is written. The copies of a mesh have one file, so all but the first give
 * NULL. */
const char *file_name_of(const case_subdomain *s);

typedef struct case_flame {
  const char *name;
  int subdomain;
  double position; /* along a duct or ring */
} case_flame;

/* A probe or a source. */
typedef struct case_signal {
  const char *name;
} case_signal;

/* A boundary, a connection or a two-port. */
typedef struct case_link {
  const char *kind; /* a boundary's type, or "junction", "liner" and the like */
  int count;
  const char **ports;
  int *subdomains;
} case_link;

typedef struct case_file {
  pool *memory;
  thf_case *handle;
  size_t *warned; /* the length of its warnings that has been shown */
  const char *path, *title;
  place at;
  thf_network *network;
  double frequency[2], growth_rate[2]; /* from `solve`, or 0 without it */
  int subdomain_count, link_count, flame_count, probe_count, source_count, fit_count;
  case_subdomain *subdomains;
  case_link *links;
  case_flame *flames;
  case_signal *probes, *sources;
} case_file;

/* Makes a case with nothing in it. */
int case_start(pool *memory, case_file *c);
/* Reads the case that is the first operand, and applies --set and --cache. */
int case_load(const arguments *args, pool *memory, case_file *c);
/* Prints the warnings and the failure of a call of the case library, and gives the exit status. */
int case_relay(const case_file *c, thf_status status);

/* The properties of docs/case-library.md. case_count reads a section, and may fail. After it, the
 * others cannot: they give NULL, NaN or no numbers for a property that is absent. */
int case_count(const case_file *c, const char *list, int *count);
const char *case_text(const case_file *c, const char *list, int index, const char *key);
double case_number(const case_file *c, const char *list, int index, const char *key);
double *case_numbers(const case_file *c, const char *list, int index, const char *key, int *count);
place case_place(const case_file *c, const char *list, int index);
int case_measured(const case_file *c, int index, measured *m);

/* The exit status for a call on the network, with a refusal at the line of whatever it names. */
int case_status(const case_file *c, thf_status status);
/* The same for the core's warnings. `about` comes before each, unless it is NULL. */
void case_warn(const case_file *c, const char *about, const char *warnings);
/* Finds the modes in the window, and prints the warnings. The pool owns them. */
int case_solve(const case_file *c, const thf_modes **modes);
/* Status 1, with a message, if modes may be missing. */
int case_check_complete(const case_file *c, const thf_modes *modes);

#endif
