/* Named parameters. Each subdomain and each element lists its own, with their operations. */
#ifndef NETWORK_PARAMETERS_H
#define NETWORK_PARAMETERS_H

#include "network/network.h"

/* What a change costs, from least to most. */
typedef enum effect {
  CHANGES_LAWS,   /* only the blocks of its owner, an element, and they follow at once */
  CHANGES_BLOCKS, /* those of a subdomain, which follow smoothly */
  MOVES_CIRCUIT,  /* network_prepare then brings the circuit up to date, and builds no basis */
  REBUILDS
} effect;

typedef struct parameter_ops parameter_ops;

/* It holds for the network and its clones. */
typedef struct parameter {
  const parameter_ops *ops;
  int owner; /* the element or subdomain */
  int part, slot;
} parameter;

struct parameter_ops {
  double (*get)(const network *net, parameter p);
  /* With `check`, sites must still lie inside their subdomains. */
  int (*set)(network *net, parameter p, double value, bool check, fault *f);
  effect (*effect)(const network *net, parameter p);
  /* A value at or near 0 says nothing of the distance over which it matters, which is at least
   * this, and this times the band. */
  double least_scale, band_scale;
};

int parameter_find(const network *net, const char *path, parameter *found, fault *f);
static inline double parameter_get(const network *net, parameter p) { return p.ops->get(net, p); }
/* Changes nothing when it fails. */
int parameter_set(network *net, parameter p, double value, fault *f);
/* For one of several changes that hold only together, such as a shorter duct and its flame's new
 * place: whether sites lie inside their subdomains is left for network_prepare to check. */
int parameter_stage(network *net, parameter p, double value, fault *f);
/* That check alone. */
int parameters_check_sites(const network *net, fault *f);

enum { PARAMETER_PATH_SIZE = 600 };
/* The list of a machine has its plain paths, but not those of each sector. */
int parameter_count(const network *net);
/* The parameter at an index below that count, with its path. */
parameter parameter_at(const network *net, int index, char path[PARAMETER_PATH_SIZE]);

/* Calls back with every parameter of every part. */
typedef void parameter_visitor(void *context, const char *path, parameter p);
void parameters_visit(const network *net, parameter_visitor *visit, void *context);

/* For those who list them. A path is its owner's name, a full stop, a group and a leaf. */
void list_parameter(listing *list, const char *owner, const char *group, const char *leaf,
                    parameter p);
/* The parameters of law `part` of an element. */
void list_law(listing *list, const network *net, int owner, int part, const char *group);
/* Those of a site: anchor 0 of an element with part 0, and all its others with part 1. */
void list_site(listing *list, const network *net, int owner, int part, const char *group);
void list_subdomain(listing *list, const network *net, int index);
void list_port_position(listing *list, const network *net, int index);
parameter frame_parameter(int index, int slot);
/* A parameter of law `part`, or with part -1 of all an element's laws. */
extern const parameter_ops law_parameter;
effect changes_laws(const network *net, parameter p);

#endif
