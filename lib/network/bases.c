#include "network/bases.h"

typedef struct terminal_list {
  int subdomain, count, columns, open_count;
  terminal *terminal; /* NULL while counting */
  int *open;
} terminal_list;

static void list_anchor(terminal_list *list, anchor *a) {
  if (a->subdomain != list->subdomain) return;
  terminal t = {a->kind, &a->site, a->surface};
  if (list->terminal) list->terminal[list->count] = t;
  list->count++;
  a->column = list->columns;
  list->columns += terminal_columns(&t);
}

/* Ports come first, so that they lead both the inputs and the outputs of the subdomain's block. */
static void list_terminals(network *net, terminal_list *list) {
  list->count = list->columns = list->open_count = 0;
  for (int i = 0; i < net->port_count; i++)
    if (net->port[i].uses) list_anchor(list, &net->port[i].anchor);
  for (int i = 0; i < net->element_count; i++) {
    element *e = &net->element[i];
    for (int k = 0; k < e->anchor_count; k++) list_anchor(list, &e->anchor[k]);
    if (e->kind != ELEMENT_BOUNDARY) continue;
    const anchor *a = &net->port[e->port[0]].anchor;
    if (a->subdomain != list->subdomain || !network_open_face(net, e)) continue;
    if (list->open) list->open[list->open_count] = a->site.port;
    list->open_count++;
  }
}

static int build(network *net, terminal_list *list, bool survey, fault *f) {
  subdomain *sub = &net->subdomain[list->subdomain];
  list_terminals(net, list);
  basis_request request = {.band = net->band,
                           .tolerance = net->options.tolerance,
                           .size = sub->frame_size,
                           .rigid_only = net->options.formulation == GALERKIN,
                           .survey = survey,
                           .terminal_count = list->count,
                           .terminals = list->terminal,
                           .open_count = list->open_count,
                           .open_ports = list->open,
                           .previous = sub->basis,
                           .cache = sub->cache,
                           .progress = net->options.progress};
  const basis *built = NULL;
  CHECK(sub->frame->ops->build(sub->frame, &request, &built, f));
  basis_release(sub->basis);
  sub->basis = built;
  sub->stale = survey;
  return 0;
}

int network_build_basis(network *net, int index, bool survey, fault *f) {
  network_outdate(net, index);
  terminal_list list = {.subdomain = index};
  list_terminals(net, &list);
  list.terminal = NEW(terminal, list.count);
  list.open = NEW(int, list.open_count);
  int status = list.terminal && list.open ? build(net, &list, survey, f) : FAIL_MEMORY(f);
  if (status) fault_prefix(f, "subdomain '%s'", net->subdomain[index].name);
  free(list.terminal);
  free(list.open);
  return status;
}
