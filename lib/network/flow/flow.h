/* The mean flow of a network, and the waves that it carries. From one inlet's state it works out
 * the gas and speed of every subdomain on the way to the outlets. Ducts there take a formulation of
 * their own, with convected sound and entropy, and the flow wires their joints. Cavities and rings
 * keep theirs, with the gas at rest. A network owns its flow, and these calls accept one that has
 * none. */
#ifndef FLOW_FLOW_H
#define FLOW_FLOW_H

#include "network/formulation.h"
#include "network/parameters.h"

typedef struct flow_request {
  const char *inlet;
  int outlet_count;
  const char *const *outlets;
  const double *shares; /* of the mass flow; NULL for one outlet */
  bool by_mach;
  double value; /* the mass flow, or the Mach number at the inlet */
  double gas_constant;
} flow_request;

/* The inlet's state is the present gas of its subdomain. Nothing changes if these fail. */
int network_set_flow(network *net, const flow_request *request, fault *f);
int network_set_loss(network *net, const char *port, double loss, fault *f);
int network_set_flame_temperature(network *net, const char *flame, double temperature, fault *f);

int flow_copy(const network *from, network *to, fault *f);
/* Gives a machine the flow of one sector. `port` holds each port's index in each sector in turn. */
int flow_repeat(const network *one, int count, const int *port, network *all, fault *f);
void flow_free(network *net);

/* Solves the steady flow, once the anchors are located, and gives them their gas. It drops the
 * circuit if its blocks or its bases no longer suit. */
int flow_update(network *net, fault *f);
/* Makes or moves the blocks of the ducts, and wires their joints and ends. */
int flow_wire(wirer *w, fault *f);
/* Keeps the mean flow as it is through a port whose elements are about to be taken out. */
int flow_cut(network *net, int port, fault *f);

void flow_list_parameters(listing *list, const network *net);
/* That of a parameter which moves the mean flow. */
effect flow_effect(const network *net, parameter p);
/* For a band in rad/s, and for a window between two corners in s. */
void flow_warnings(const network *net, double low, double high, notes *warnings);
void flow_warn_of_window(const network *net, cplx low, cplx high, notes *warnings);

/* These equal the public constants. */
enum {
  FLOW_PRESSURE,
  FLOW_TEMPERATURE,
  FLOW_DENSITY,
  FLOW_SPEED,
  FLOW_MACH,
  FLOW_POWER,
  FLOW_MASS_FLOW,
  FLOW_ORDER,
  FLOW_VALUES
};
/* The mean state at a fraction of the way along the flow through a subdomain. */
int flow_state(network *net, int index, double fraction, double state[FLOW_VALUES], fault *f);

#endif
