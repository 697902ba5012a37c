/* What the parts of the mean flow share. The plan is the graph of the flow, which follows from the
 * network's elements alone. The steady solve then marches along it, and divides each duct. */
#ifndef FLOW_MODEL_H
#define FLOW_MODEL_H

#include "network/flow/cell.h"
#include "network/flow/flow.h"

/* What a duct's end holds its waves to, and the pressure and flux that it offers an element. */
typedef enum duct_end_kind {
  END_STATIC, /* a boundary or a two-port, on p' and A u' */
  END_CAVITY, /* gas at rest */
  END_JOINT,  /* other ducts. Any element there is a side branch. */
  END_CHOKED
} duct_end_kind;

typedef struct flow_port {
  int direction; /* 1 if the flow enters its subdomain here, -1 if it leaves, and otherwise 0 */
  int junction;  /* the node beyond it */
  int element;   /* on it, which the energy budget names */
  int inlet;     /* its number, if it is one */
  duct_end_kind end;
  bool branched; /* an element that the flow has not absorbed is on it */
  stream stream;
} flow_port;

/* A subdomain or a junction that the flow passes. Its ports are flow.member[first ...], those by
 * which the flow arrives and then those by which it leaves. */
typedef struct flow_node {
  int subdomain; /* or -1 for a junction */
  int first, arriving, leaving;
  bool at_rest;         /* a cavity or a ring, or a junction with one */
  bool two_port;        /* its waves follow a transfer matrix */
  int loss_port;        /* the one that holds its loss, or -1 */
  const element *law;   /* a connection that adds a jump in pressure, or NULL */
  stream mixed, summed; /* before and after the rule of a joint; `mixed` is a cavity's gas too */
  double power;
} flow_node;

/* An anchor in a subdomain with flow. */
typedef struct mark {
  anchor *anchor;
  element *owner;  /* or NULL for a port */
  int part;        /* the anchor's number in its owner */
  double from, to; /* along the flow; alike for a point */
  double norm;     /* of a spread heat release: the integral of its weight */
  int stretch;     /* where a point acts: before this stretch, or with `after` at its far end */
  bool after;
} mark;

/* What joins a stretch to the one before it. */
typedef enum inner_joint {
  JOINT_SILENT, /* nothing that hears entropy, which so goes on to the end of a run of them */
  JOINT_ISENTROPIC,
  JOINT_FLAME
} inner_joint;

static inline form third_form(inner_joint joint, const stream *s) {
  return joint == JOINT_SILENT  ? stagnation_form(s)
         : joint == JOINT_FLAME ? impulse_form(s)
                                : total_pressure_form(s);
}

/* A part of a duct with no joint in it. Its variables are the waves that enter it. */
typedef struct stretch {
  double from, to;
  stream first, last;
  inner_joint joint;
  int cell;            /* or -1 if it is uniform and undamped, or has no length */
  bool coupled;        /* its cell holds the entropy wave too */
  int variable, block; /* from the duct's first. The entropy wave's variable is the third. */
  int run;             /* the first stretch of its run, which has that variable and these two: */
  delay entropy;
  int entropy_block; /* in the circuit, after those that hold sound */
} stretch;

enum { MARK_SENSOR = 1, MARK_FLUX = 2, MARK_HEAT = 4, MARK_FLAME = 8, MARK_STEP = 16 };

/* A place at which a duct is divided. */
typedef struct division {
  double at;
  int marks; /* bits */
} division;

typedef struct flow_subdomain {
  int node; /* or -1 if there is no flow in it */
  int mark_count;
  mark *mark;
  /* Of a duct: */
  int port[2];   /* upstream and downstream */
  bool reversed; /* the flow runs towards x = 0 */
  int spreads;   /* the first so many marks are spread heat releases */
  int stretch_count, cell_count, stretch_capacity, cell_capacity, division_capacity;
  stretch *stretch;
  cell *cell;
  division *division;
  block_count count;
} flow_subdomain;

/* A machine has the ends of each sector in turn. One on a shared face serves all the sectors. */
typedef struct inlet {
  int port, sectors;
  double value, pressure, temperature; /* the first is the Mach number, or one sector's mass flow */
} inlet;

typedef struct outlet {
  int port, sectors;
  double share;
} outlet;

struct flow {
  /* As it was given: */
  int inlet_count, outlet_count;
  inlet *inlet;
  outlet *outlet;
  bool by_mach;
  double gamma, gas_constant;
  /* The plan, in `memory`. Nodes are in the order of the flow. */
  bool held; /* the plan stays, whatever is done to the elements */
  int node_count, subdomain_count, port_count;
  flow_node *node;
  flow_subdomain *subdomain;
  flow_port *port;
  int *member;
  /* The flows of the inlets meet. All but one of their pressures are then unknown too, after the
   * shares, and their geometric mean is as given. */
  bool inlets_meet;
  int splits; /* the unknown shares of the flow, and as many conditions */
  double *split_work;
  arena memory, marks;
  cell_rule rule;
  uint64_t layout;
};

extern const formulation flow_formulation;

static inline double heat_capacity(const struct flow *fl) {
  return fl->gamma * fl->gas_constant / (fl->gamma - 1);
}
/* NaN if it has none. */
static inline double node_loss(const network *net, const flow_node *n) {
  return n->loss_port < 0 ? NAN : net->port[n->loss_port].loss;
}
/* The x of a distance along the flow, and the reverse. */
static inline double along_flow(const network *net, int index, double x) {
  return net->flow->subdomain[index].reversed
             ? duct_end((const duct *)net->subdomain[index].frame) - x
             : x;
}

int flow_plan(network *net, fault *f);
void flow_forget_plan(struct flow *fl);
/* Lists the marks of each subdomain, which a held plan needs again too. */
int flow_list_marks(network *net, fault *f);
/* Divides a duct into stretches, from the stream at its upstream port to that at the other. Flames
 * burn `throttle` times their power. */
int flow_divide_duct(network *net, int index, double throttle, fault *f);
/* The weight per unit length of a spread heat release. */
double mark_weight(const network *net, int index, const mark *m, double at);

/* The waves at one side of a stretch or a joint. Each is a port variable, or an output of a block.
 */
typedef struct side {
  const stream *stream;
  flow_block *block[3];
  int variable[3];
} side;

side stretch_side(const wirer *w, int index, int k, bool far);
/* Adds a form of those waves to an equation. */
void wire_form(wirer *w, const side *s, int equation, double weight, form f);
/* The factors that bring equations in pressure, mass flow and enthalpy to the scale of the waves.
 */
static inline double pressure_row(const stream *s) { return wave_unit(s) / gas_stiffness(s->gas); }
static inline double mass_row(const stream *s) {
  return wave_unit(s) * stream_mach(s) / s->mass_flow;
}
static inline double enthalpy_row(const stream *s) {
  return wave_unit(s) * stream_mach(s) / static_enthalpy(s);
}
int flow_place_blocks(wirer *w, int index, fault *f);
/* Of a stretch's sound: its cell's, or that of one wave. NULL if it has no length. */
block **sound_block(const network *net, int index, const stretch *st, int wave);
/* The two sides of a joint's third equation. */
void rule_forms(const stream *in, const stream *out, double loss, form third[2]);
const mark *mark_of(const flow_subdomain *own, const tapping *t);
/* The port whose own equation takes this tapping's flux, or NULL if it acts inside the duct. */
const flow_port *end_of(const network *net, const flow_subdomain *own, const tapping *t);

/* The mean stream and the waves at a place in a stretch. Unless that is coupled, the entropy wave
 * is the one that enters its run. */
stream stretch_waves(const network *net, int index, const stretch *st, const solution *v, double at,
                     cplx wave[3]);
int flow_energy(const network *net, int index, const solution *v, energy_sums *sums, fault *f);

#endif
