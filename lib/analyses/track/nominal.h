/* What every sample starts from: the network and modes of a solve, the parameters, and the discs
 * for them. Once prepared it is immutable, and a tracker shares it with its clones. */
#ifndef TRACK_NOMINAL_H
#define TRACK_NOMINAL_H

#include "analyses/modes/spectrum.h"
#include "analyses/track/discs.h"
#include "analyses/track/instance.h"

typedef struct nominal {
  refcount owners;
  network network;
  window window;
  int modes, parameters;
  cplx *s;
  int *flags;
  bool has_tables;
  double ceiling; /* of the growth rates at which modes are sought */
  parameter *parameter;
  double *value;
  bool prepared;
  /* From then on, samples take this clone if it is not empty: its waves spare them new bases. */
  network with_waves;
  effect *effect;  /* of each parameter on the network of samples, and then on `network` */
  eigenpair *pair; /* of the condensed matrix, with a size of 0 if it was not found */
  disc_set discs;
} nominal;

/* These give one with one owner that is not prepared. The second adds a parameter. */
int nominal_create(const spectrum *sp, nominal **made, fault *f);
int nominal_extend(const nominal *o, parameter added, nominal **made, fault *f);
bool nominal_has(const nominal *o, parameter p);
int nominal_prepare(nominal *o, fault *f);
void nominal_release(nominal *o);

/* The line from the nominal values to these, and the same with a basis in every subdomain. */
line nominal_line(const nominal *o, const double *to);
line nominal_modal_line(const nominal *o, const double *to);

#endif
