/* The formulations that expand a subdomain on a basis, built for the terminals on it. */
#include "network/blocks/modal_block.h"
#include "network/channels.h"
#include "network/sectors/sectors.h"
#include "network/wiring.h"

enum { MOST_COMPARED = 8 };

typedef struct terminal_list {
  int subdomain, count, columns, open_count;
  terminal *terminal; /* NULL while counting */
  int *open;
} terminal_list;

static void list_anchor(terminal_list *list, anchor *a) {
  if (a->subdomain != list->subdomain || a->local) return;
  terminal t = {a->kind, &a->site, a->surface};
  if (list->terminal) list->terminal[list->count] = t;
  list->count++;
  a->column = list->columns;
  list->columns += terminal_columns(&t);
}

/* Ports come first, so that they lead both the inputs and the outputs of the subdomain's block. */
static void list_terminals(network *net, terminal_list *list) {
  list->count = list->columns = list->open_count = 0;
  part_range range = sectors_range(net, list->subdomain);
  for (int i = range.port[0]; i < range.port[1]; i++)
    if (net->port[i].uses) list_anchor(list, &net->port[i].anchor);
  for (int i = range.element[0]; i < range.element[1]; i++) {
    element *e = &net->element[i];
    for (int k = 0; k < e->anchor_count; k++) list_anchor(list, &e->anchor[k]);
    if (!network_open_face(net, e)) continue;
    const anchor *a = &net->port[e->port[0]].anchor;
    if (a->subdomain != list->subdomain) continue;
    if (list->open) list->open[list->open_count] = a->site.port;
    list->open_count++;
  }
}

static int build(network *net, terminal_list *list, bool survey, fault *f) {
  subdomain *sub = &net->subdomain[list->subdomain];
  const subdomain *first = net->subdomain + sectors_first_copy(net, list->subdomain);
  list_terminals(net, list);
  basis_request request = {.band = channels_band(net, list->subdomain),
                           .tolerance = net->options.tolerance,
                           .size = sub->frame_size,
                           .rigid_only = sub->formulation->truncated,
                           .survey = survey,
                           .terminal_count = list->count,
                           .terminals = list->terminal,
                           .open_count = list->open_count,
                           .open_ports = list->open,
                           .previous = first->basis ? first->basis : sub->basis,
                           .cache = sub->cache,
                           .progress = net->options.progress};
  const basis *built = NULL;
  CHECK(sub->frame->ops->build(sub->frame, &request, &built, f));
  int status = survey ? 0 : channels_add(net, list->subdomain, (basis *)built, f);
  basis_release(status ? built : sub->basis);
  CHECK(status);
  sub->basis = built;
  sub->stale = survey;
  return 0;
}

static bool same_values(int count, const double *a, const double *b) {
  for (int k = 0; k < count; k++)
    if (a[k] != b[k]) return false;
  return true;
}

/* Sites with a table count as different. */
static bool same_terminal(const terminal *a, const terminal *b) {
  const site *one = a->site, *two = b->site;
  return a->kind == b->kind && one->kind == two->kind && !one->count && !two->count &&
         one->port == two->port && one->size == two->size && same_values(3, one->at, two->at) &&
         same_values(3, one->end, two->end) && same_values(3, one->direction, two->direction);
}

static bool is_plain_duct(const network *net, int index) {
  for (const element *e = net->element; e < net->element + net->element_count; e++)
    if (e->anchor_count && e->anchor->local && e->anchor->subdomain == index) return false;
  return is_duct(net->subdomain[index].frame) && duct_can_vary(net->subdomain[index].frame);
}

/* Whether a subdomain has the basis that the list asks for. `spare` has room for the list. */
static bool has_basis_for(network *net, int index, const terminal_list *list, terminal *spare) {
  const subdomain *sub = &net->subdomain[index], *own = &net->subdomain[list->subdomain];
  terminal_list other = {.subdomain = index};
  if (sub->stale || !sub->basis || sub->formulation != own->formulation ||
      sub->frame_size != own->frame_size || !is_plain_duct(net, index) ||
      !same_values(own->frame->parameter_count, sub->frame->parameter, own->frame->parameter))
    return false;
  list_terminals(net, &other);
  if (other.count != list->count || other.open_count || list->open_count) return false;
  other.terminal = spare;
  list_terminals(net, &other);
  for (int k = 0; k < list->count; k++)
    if (!same_terminal(list->terminal + k, spare + k)) return false;
  return true;
}

/* Like burners, which a case lists near each other, share one basis. */
static bool share_basis(network *net, terminal_list *list) {
  subdomain *sub = &net->subdomain[list->subdomain];
  if (!is_plain_duct(net, list->subdomain)) return false;
  list_terminals(net, list);
  for (int i = list->subdomain - 1; i >= imax(0, list->subdomain - MOST_COMPARED); i--) {
    if (!has_basis_for(net, i, list, list->terminal + list->count)) continue;
    const basis *shared = basis_retain(net->subdomain[i].basis);
    basis_release(sub->basis);
    sub->basis = shared;
    sub->stale = false;
    return true;
  }
  return false;
}

int network_build_basis(network *net, int index, bool survey, fault *f) {
  network_outdate(net, index);
  terminal_list list = {.subdomain = index};
  list_terminals(net, &list);
  if (sectors_share_basis(net, index, survey)) return 0;
  list.terminal = NEW(terminal, 2 * list.count);
  list.open = NEW(int, list.open_count);
  int status = list.terminal && list.open ? 0 : FAIL_MEMORY(f);
  if (!status && (survey || !share_basis(net, &list))) status = build(net, &list, survey, f);
  if (status) fault_prefix(f, "subdomain '%s'", net->subdomain[index].name);
  free(list.terminal);
  free(list.open);
  return status;
}

static int build_one_block(network *net, int index, block_count *count, fault *f) {
  *count = (block_count){.blocks = 1};
  return net->subdomain[index].stale ? network_build_basis(net, index, false, f) : 0;
}

static int wire(wirer *w, int index, tappings t, fault *f) {
  const subdomain *sub = &w->net->subdomain[index];
  block **b = w->circuit->block + sub->first_block;
  if (!*b) *b = modal_block_new(sub->basis, &sub->damping, t);
  return wire_tappings(*b, t, f);
}

static void amplitudes(const network *net, int index, const solution *v, cplx *amplitude) {
  int b = net->subdomain[index].first_block;
  modal_block_amplitudes(net->circuit->block[b], b, v, amplitude);
}

static cplx *new_amplitudes(const network *net, int index, const solution *v) {
  cplx *amplitude = NEW(cplx, net->subdomain[index].basis->size);
  if (amplitude) net->subdomain[index].formulation->amplitudes(net, index, v, amplitude);
  return amplitude;
}

int field_on_basis(const network *net, int index, const solution *v, int count,
                   const double *points, cplx *pressure, cplx *velocity, fault *f) {
  const basis *b = net->subdomain[index].basis;
  if (!b->ops->field)
    return FAIL(f, FAULT_UNSUPPORTED, "the frame of '%s' has no shapes",
                net->subdomain[index].name);
  cplx *amplitude = new_amplitudes(net, index, v);
  if (!amplitude) return FAIL_MEMORY(f);
  int status = b->ops->field(b, amplitude, count, points, pressure, velocity, f);
  for (ptrdiff_t i = 0; !status && i < at(0, count, 3); i++) velocity[i] /= v->s;
  free(amplitude);
  return status;
}

int measure_on_basis(const network *net, int index, const solution *v, pressure_norm *sum,
                     fault *f) {
  const basis *b = net->subdomain[index].basis;
  cplx *amplitude = new_amplitudes(net, index, v);
  if (!amplitude) return FAIL_MEMORY(f);
  for (int n = 0; n < b->size; n++) {
    sum->square += abs2(amplitude[n]);
    if (abs2(amplitude[n]) > 1.001 * abs2(sum->largest)) sum->largest = amplitude[n];
  }
  free(amplitude);
  return 0;
}

/* The states of mode n are its amplitude times (omega / s, 1). */
int energy_on_basis(const network *net, int index, const solution *v, energy_sums *sums, fault *f) {
  const basis *b = net->subdomain[index].basis;
  cplx *amplitude = new_amplitudes(net, index, v);
  if (!amplitude) return FAIL_MEMORY(f);
  for (int n = 0; n < b->size; n++) {
    sums->potential[index] += abs2(amplitude[n]);
    sums->energy[index] += abs2(amplitude[n]) * (1 + square(b->omega[n]) / abs2(v->s));
  }
  sums->subdomain[index] -= net->subdomain[index].damping * sums->potential[index];
  tappings t = network_tappings(net, index);
  for (const tapping *in = t.list; in < t.list + t.inputs; in++) {
    cplx pressure = 0;
    for (int n = 0; n < b->size; n++)
      pressure += b->trace[at(n, in->column, b->size)] * amplitude[n];
    sums->element[in->element] += creal(conj(pressure) * solution_input(v, in->tap));
  }
  free(amplitude);
  return 0;
}

double compliance_of_basis(const network *net, int index) {
  return net->subdomain[index].basis->compliance;
}

static void warn_of_own_modes(const network *net, int index, notes *warnings) {
  warn_of_truncation(net, index, net->subdomain[index].basis, warnings);
}

const formulation orthogonal_formulation = {false,
                                            false,
                                            build_one_block,
                                            wire,
                                            amplitudes,
                                            field_on_basis,
                                            measure_on_basis,
                                            energy_on_basis,
                                            compliance_of_basis,
                                            no_warnings};
const formulation galerkin_formulation = {true,
                                          false,
                                          build_one_block,
                                          wire,
                                          amplitudes,
                                          field_on_basis,
                                          measure_on_basis,
                                          energy_on_basis,
                                          compliance_of_basis,
                                          warn_of_own_modes};
