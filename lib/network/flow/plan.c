/* The graph of the flow. Its vertices are the subdomains and the junctions, and its edges the
 * ports. A potential flow through it, with like resistances, gives each port its direction. Dead
 * ends, and ducts that join like points of parallel paths, so get none. */
#include "base/linalg/lu.h"
#include "base/sort.h"
#include "network/element.h"
#include "network/flow/model.h"

/* Of the whole mass flow. */
#define NO_FLOW 1e-9

typedef struct vertex {
  double depth; /* the potential, which rises along the flow */
  int index;
} vertex;

typedef struct graph {
  network *net;
  struct flow *flow;
  int size;      /* subdomains, and then one vertex for each port */
  int *junction; /* of each port: the least port of its junction */
  bool *sealed;  /* a duct's side port behind an impedance, which the mean flow never passes */
  cplx *depth;
  int *node_of; /* each vertex, or -1 */
  arena memory;
} graph;

static int root_of(int *parent, int i) {
  while (parent[i] != i) i = parent[i] = parent[parent[i]];
  return i;
}

static void unite(int *parent, int a, int b) {
  a = root_of(parent, a);
  b = root_of(parent, b);
  parent[imax(a, b)] = imin(a, b);
}

static int beyond(const graph *g, int port) {
  return g->net->subdomain_count + root_of(g->junction, port);
}
static int owner_of(const network *net, int port) { return net->port[port].anchor.subdomain; }
static bool on_duct(const network *net, int port) {
  return is_duct(net->subdomain[owner_of(net, port)].frame);
}

static void find_junctions(graph *g) {
  const network *net = g->net;
  for (int p = 0; p < net->port_count; p++) g->junction[p] = p;
  for (const element *e = net->element; e < net->element + net->element_count; e++)
    for (int k = 0; e->port[1] >= 0 && k < 2; k++) {
      unite(g->junction, e->port[0], e->port[1]);
      g->sealed[e->port[k]] |=
          e->law_count && net->port[e->port[k]].opened && on_duct(net, e->port[k]);
    }
}

/* Each part of the graph is held at 0 in one vertex. */
static int solve_potential(graph *g, fault *f) {
  const network *net = g->net;
  const struct flow *fl = g->flow;
  int *part = SCRATCH(&g->memory, int, g->size), *rank = SCRATCH(&g->memory, int, g->size),
      count = 0;
  lu_term *term = SCRATCH(&g->memory, lu_term, 4 * net->port_count + g->size);
  if (g->memory.failed) return FAIL_MEMORY(f);
  for (int v = 0; v < g->size; v++) part[v] = rank[v] = v;
  for (int p = 0; p < net->port_count; p++) {
    int end[] = {owner_of(net, p), beyond(g, p)};
    if (g->sealed[p]) continue;
    unite(part, end[0], end[1]);
    for (int k = 0; k < 4; k++)
      term[count++] = (lu_term){end[k / 2], end[k % 2], 0, k % 3 ? -1 : 1};
  }
  for (int v = 0; v < g->size; v++)
    if (root_of(part, v) == v) term[count++] = (lu_term){v, v, 0, 1};
  for (const inlet *in = fl->inlet; in < fl->inlet + fl->inlet_count; in++)
    g->depth[beyond(g, in->port)] = -in->sectors;
  for (const outlet *o = fl->outlet; o < fl->outlet + fl->outlet_count; o++) {
    if (!net->sectors &&
        root_of(part, beyond(g, o->port)) != root_of(part, beyond(g, fl->inlet->port)))
      return FAIL(f, FAULT_INPUT, "the flow has no path from its inlet '%s' to its outlet '%s'",
                  net->port[fl->inlet->port].name, net->port[o->port].name);
    g->depth[beyond(g, o->port)] = o->share * o->sectors;
  }
  lu factors = {0};
  int status = lu_factor(&factors, &(lu_matrix){g->size, count, term, &(cplx){1}, rank, 0}, f);
  if (!status) lu_solve(&factors, false, g->depth);
  lu_free(&factors);
  return status;
}

static int direct_ports(graph *g, fault *f) {
  const network *net = g->net;
  for (int p = 0; p < net->port_count; p++) {
    double inflow = g->sealed[p] ? 0 : creal(g->depth[owner_of(net, p)] - g->depth[beyond(g, p)]);
    g->flow->port[p] = (flow_port){(inflow > NO_FLOW) - (inflow < -NO_FLOW), .junction = -1};
    if (!g->flow->port[p].direction) continue;
    g->node_of[owner_of(net, p)] = g->node_of[beyond(g, p)] = 0;
    if (net->port[p].opened && on_duct(net, p))
      return FAIL(f, FAULT_INPUT,
                  "the flow would pass the port '%s', in a duct's side: cut the duct there, and "
                  "join the three ends",
                  net->port[p].name);
  }
  return 0;
}

/* By symmetry, either all the inlets' flows meet or none do. */
static int join_inlets(graph *g, fault *f) {
  struct flow *fl = g->flow;
  int *part = SCRATCH(&g->memory, int, g->size);
  if (!part) return FAIL_MEMORY(f);
  for (int v = 0; v < g->size; v++) part[v] = v;
  for (int p = 0; p < fl->port_count; p++)
    if (fl->port[p].direction) unite(part, owner_of(g->net, p), beyond(g, p));
  for (int k = 0; k < fl->inlet_count; k++) fl->port[fl->inlet[k].port].inlet = k;
  fl->inlets_meet = root_of(part, beyond(g, fl->inlet->port)) ==
                    root_of(part, beyond(g, fl->inlet[fl->inlet_count - 1].port));
  if (fl->inlets_meet) fl->splits += fl->inlet_count - 1;
  return 0;
}

static int compare_vertices(const void *left, const void *right) {
  int order = compare_leading_double(left, right);
  return order ? order : ((const vertex *)left)->index - ((const vertex *)right)->index;
}

static int order_nodes(graph *g, fault *f) {
  struct flow *fl = g->flow;
  vertex *sorted = SCRATCH(&g->memory, vertex, g->size);
  for (int v = 0; sorted && v < g->size; v++)
    if (g->node_of[v] >= 0)
      sorted[fl->node_count++] = (vertex){round(creal(g->depth[v]) / (0.1 * NO_FLOW)), v};
  fl->node = SCRATCH(&fl->memory, flow_node, fl->node_count);
  if (!sorted || !fl->node) return FAIL_MEMORY(f);
  qsort(sorted, (size_t)fl->node_count, sizeof *sorted, compare_vertices);
  for (int k = 0; k < fl->node_count; k++) {
    int v = sorted[k].index;
    g->node_of[v] = k;
    fl->node[k] = (flow_node){.subdomain = v < fl->subdomain_count ? v : -1, .loss_port = -1};
  }
  return 0;
}

/* A port is where the flow leaves one of its two nodes, and where it arrives at the other. */
static void list_members(const graph *g) {
  const network *net = g->net;
  struct flow *fl = g->flow;
  for (int pass = 0; pass < 2; pass++) {
    for (int k = 0, first = 0; pass && k < fl->node_count; k++) {
      flow_node *n = fl->node + k;
      n->first = first;
      first += n->arriving + n->leaving;
      fl->splits += imax(n->leaving - 1, 0);
      n->arriving = n->leaving = 0;
    }
    for (int leaving = 0; leaving < 2; leaving++)
      for (int p = 0; p < net->port_count; p++) {
        fl->port[p].junction = g->node_of[beyond(g, p)];
        if (!fl->port[p].direction) continue;
        bool inside = (fl->port[p].direction < 0) == leaving;
        flow_node *n = fl->node + g->node_of[inside ? owner_of(net, p) : beyond(g, p)];
        if (pass) fl->member[n->first + n->arriving + n->leaving] = p;
        ++*(leaving ? &n->leaving : &n->arriving);
        n->at_rest |= !on_duct(net, p);
      }
  }
}

static int place_losses(const network *net, fault *f) {
  struct flow *fl = net->flow;
  for (int p = 0; p < net->port_count; p++) {
    if (isnan(net->port[p].loss)) continue;
    flow_node *n = fl->port[p].junction < 0 ? NULL : fl->node + fl->port[p].junction;
    bool has_duct = false;
    for (int k = 0; n && k < n->arriving + n->leaving; k++)
      has_duct |= on_duct(net, fl->member[n->first + k]);
    if (!has_duct || !n->arriving || !n->leaving)
      return FAIL(f, FAULT_INPUT,
                  "the loss at '%s' needs a joint through which a duct's flow passes",
                  net->port[p].name);
    if (n->loss_port >= 0)
      return FAIL(f, FAULT_INPUT, "the ports '%s' and '%s' are of one joint, which has one loss",
                  net->port[n->loss_port].name, net->port[p].name);
    n->loss_port = p;
  }
  return 0;
}

static int check_end(network *net, int port, int direction, fault *f) {
  element *e = (element *)port_end(net, port);
  if (!e)
    return FAIL(f, FAULT_INPUT, "the flow's port '%s' needs a boundary", net->port[port].name);
  if (net->flow->port[port].direction != direction)
    return FAIL(f, FAULT_INPUT, "no flow can pass the port '%s'", net->port[port].name);
  e->in_flow = e->boundary == BOUNDARY_CHOKED || !on_duct(net, port);
  if (e->boundary == BOUNDARY_CHOKED) net->flow->port[port].end = END_CHOKED;
  if (on_duct(net, port) || e->boundary != BOUNDARY_RIGID || net->port[port].uses) return 0;
  net->port[port].uses = 1; /* even a rigid wall then passes the flux u P */
  if (port_is_face(net, net->port + port)) net->port[port].anchor.kind = TERMINAL_SURFACE;
  network_outdate(net, owner_of(net, port));
  return 0;
}

/* A joint takes the place of the connections between its ducts. A side branch that is connected to
 * several of those keeps one. */
static int absorb(network *net, element *e, fault *f) {
  struct flow *fl = net->flow;
  flow_port *a = fl->port + e->port[0], *b = fl->port + e->port[1];
  flow_node *n =
      a->junction < 0 || (!a->direction && !b->direction) ? NULL : fl->node + a->junction;
  bool carries = a->direction && b->direction;
  if (n && carries && e->law_count && !n->at_rest && n->arriving + n->leaving > 2)
    return FAIL(f, FAULT_INPUT,
                "'%s' is in a joint where the flow branches, which can have only a loss", e->name);
  if (n && carries && !joins_ports(e)) {
    n->two_port = true;
    a->end = b->end = END_STATIC;
  } else if (n && !n->at_rest) e->in_flow = carries || (a->direction ? b : a)->branched;
  if (e->in_flow && !carries && e->law_count)
    return FAIL(f, FAULT_INPUT, "'%s' joins a side branch to the same joint twice", e->name);
  if (n && !e->in_flow) a->branched = b->branched = true;
  return 0;
}

static int classify(network *net, fault *f) {
  struct flow *fl = net->flow;
  for (flow_port *p = fl->port; p < fl->port + fl->port_count; p++) {
    const flow_node *n = p->direction ? fl->node + p->junction : NULL;
    if (n && n->arriving && n->leaving) p->end = n->at_rest ? END_CAVITY : END_JOINT;
  }
  for (element *e = net->element; e < net->element + net->element_count; e++) {
    e->in_flow = false;
    if (e->port[1] >= 0) CHECK(absorb(net, e, f));
    for (int k = 0; k < 2 && e->port[k] >= 0 && !plays(e, ROLE_INPUT); k++)
      if (e->in_flow || fl->port[e->port[k]].end != END_JOINT)
        fl->port[e->port[k]].element = (int)(e - net->element);
  }
  for (int k = 0; k < fl->inlet_count; k++) CHECK(check_end(net, fl->inlet[k].port, 1, f));
  for (int k = 0; k < fl->outlet_count; k++) CHECK(check_end(net, fl->outlet[k].port, -1, f));
  return place_losses(net, f);
}

static int check_tables(const graph *g, fault *f) {
  for (int i = 0; i < g->net->subdomain_count; i++) {
    const duct *d = (const duct *)g->net->subdomain[i].frame;
    for (int k = 1; g->node_of[i] >= 0 && is_duct(&d->frame) && k < d->rows; k++)
      if (d->row[k].gas.sound_speed != d->row->gas.sound_speed ||
          d->row[k].gas.density != d->row->gas.density)
        return FAIL(f, FAULT_INPUT,
                    "the table of '%s' gives a gas that varies, but the flow sets it",
                    g->net->subdomain[i].name);
  }
  return 0;
}

static void assign_subdomains(const graph *g) {
  network *net = g->net;
  for (int i = 0; i < net->subdomain_count; i++) {
    subdomain *sub = net->subdomain + i;
    flow_subdomain *own = g->flow->subdomain + i;
    own->node = g->node_of[i];
    sub->in_flow = own->node >= 0;
    bool carries = sub->in_flow && is_duct(sub->frame);
    if (carries == (sub->formulation != &flow_formulation)) {
      sub->formulation = carries ? &flow_formulation : net->options.formulation;
      network_outdate(net, i);
    }
    if (!carries) continue;
    basis_release(sub->basis);
    sub->basis = NULL;
    COPY(own->port, g->flow->member + g->flow->node[own->node].first, 2);
    own->reversed = net->port[own->port[0]].anchor.site.port == 1;
  }
}

static int make_plan(graph *g, fault *f) {
  struct flow *fl = g->flow;
  fl->subdomain = SCRATCH(&fl->memory, flow_subdomain, g->net->subdomain_count);
  fl->port = SCRATCH(&fl->memory, flow_port, fl->port_count = g->net->port_count);
  fl->member = SCRATCH(&fl->memory, int, 2 * fl->port_count);
  g->junction = SCRATCH(&g->memory, int, fl->port_count);
  g->sealed = SCRATCH(&g->memory, bool, fl->port_count);
  g->depth = SCRATCH(&g->memory, cplx, g->size);
  g->node_of = SCRATCH(&g->memory, int, g->size);
  if (fl->memory.failed || g->memory.failed) return FAIL_MEMORY(f);
  fl->subdomain_count = g->net->subdomain_count;
  for (int v = 0; v < g->size; v++) g->node_of[v] = -1;
  find_junctions(g);
  CHECK(solve_potential(g, f));
  CHECK(direct_ports(g, f));
  CHECK(join_inlets(g, f));
  CHECK(order_nodes(g, f));
  list_members(g);
  if (!(fl->split_work = SCRATCH(&fl->memory, double, at(0, fl->splits + 5, fl->splits))))
    return FAIL_MEMORY(f);
  CHECK(check_tables(g, f));
  CHECK(classify(g->net, f));
  assign_subdomains(g);
  return 0;
}

void flow_forget_plan(struct flow *fl) {
  for (int i = 0; i < fl->subdomain_count; i++) {
    free(fl->subdomain[i].stretch);
    free(fl->subdomain[i].cell);
    free(fl->subdomain[i].division);
  }
  arena_free(&fl->memory);
  arena_free(&fl->marks);
  fl->node_count = fl->subdomain_count = fl->port_count = fl->splits = 0;
}

int flow_plan(network *net, fault *f) {
  graph g = {net, net->flow, .size = net->subdomain_count + net->port_count};
  flow_forget_plan(net->flow);
  int status = make_plan(&g, f);
  arena_free(&g.memory);
  if (status) flow_forget_plan(net->flow);
  return status;
}

static void add_mark(const network *net, mark m, bool spread) {
  flow_subdomain *own = net->flow->subdomain + m.anchor->subdomain;
  if (own->node < 0 || site_is_point(&m.anchor->site) == spread) return;
  if (own->mark) own->mark[own->mark_count] = m;
  own->mark_count++;
  own->spreads += own->mark && spread;
}

static void add_marks(network *net) {
  for (int spread = 1; spread >= 0; spread--) {
    for (int p = 0; p < net->port_count; p++)
      add_mark(net, (mark){.anchor = &net->port[p].anchor, .part = p}, spread);
    for (element *e = net->element; e < net->element + net->element_count; e++)
      for (int k = e->steady; k < e->anchor_count; k++)
        add_mark(net, (mark){e->anchor + k, e, .part = k}, spread);
  }
}

int flow_list_marks(network *net, fault *f) {
  struct flow *fl = net->flow;
  flow_subdomain *end = fl->subdomain + fl->subdomain_count;
  arena_free(&fl->marks);
  for (flow_subdomain *own = fl->subdomain; own < end; own++)
    own->mark = NULL, own->mark_count = own->spreads = 0;
  add_marks(net);
  for (flow_subdomain *own = fl->subdomain; own < end; own++) {
    if (!(own->mark = SCRATCH(&fl->marks, mark, own->mark_count))) return FAIL_MEMORY(f);
    own->mark_count = 0;
  }
  add_marks(net);
  return 0;
}
