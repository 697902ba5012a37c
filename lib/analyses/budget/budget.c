#include "analyses/budget/budget.h"

#include "network/sectors/sectors.h"

#include <stdio.h>

static void fold(double *sum, int index, harmonic_tag harmonic) {
  if (!harmonic.order) return;
  sum[harmonic.original] += sum[index];
  sum[index] = 0;
}

/* A harmonic counts for the part that it is one of. */
static void fold_harmonics(const network *net, const energy_sums *sums) {
  for (int i = 0; i < net->subdomain_count; i++) {
    fold(sums->energy, i, net->subdomain[i].harmonic);
    fold(sums->potential, i, net->subdomain[i].harmonic);
    fold(sums->subdomain, i, net->subdomain[i].harmonic);
  }
  for (int i = 0; i < net->element_count; i++) fold(sums->element, i, net->element[i].harmonic);
}

int mode_energy_sums(const spectrum *sp, int m, bool gathered, arena *memory, energy_sums *sums,
                     double *total, fault *f) {
  const network *net = &sp->network;
  if (!net->circuit)
    return FAIL(f, FAULT_UNSUPPORTED,
                "the published formulation has no energy budget, as its frames are not orthogonal");
  int n = net->subdomain_count;
  double *all = SCRATCH(memory, double, 4 * n + 2 * net->element_count);
  if (!all) return FAIL_MEMORY(f);
  *sums = (energy_sums){all,         all + n,     all + 2 * n,
                        all + 4 * n, all + 3 * n, all + 4 * n + net->element_count};
  *total = 0;
  for (int i = 0; i < n; i++) {
    const subdomain *sub = net->subdomain + i;
    if (gathered && sub->copy.number > 1) continue;
    CHECK(sub->formulation->energy(net, i, &sp->mode[m].right, sums, f));
    int copies = gathered && sub->copy.number ? net->sectors->count : 1;
    sums->energy[i] *= copies;
    sums->potential[i] *= copies;
    *total += sums->energy[i];
  }
  if (net->harmonics) fold_harmonics(net, sums);
  return 0;
}

/* Goes through the rows, to count them, to name one, or to fill them. */
typedef struct rows {
  int count, wanted;
  char *name;
  const energy_sums *sums;
  double *power;
} rows;

static void add_row(rows *r, const char *name, const char *suffix, double power) {
  if (r->name && r->count == r->wanted)
    (void)snprintf(r->name, PARAMETER_PATH_SIZE, "%s%s", name, suffix);
  if (r->power) r->power[r->count] = power;
  r->count++;
}

static bool same_junction(const element *a, const element *b) {
  return joins_ports(a) && joins_ports(b) && a->port[0] == b->port[0];
}

static bool hears_entropy(const network *net, const element *e) {
  const anchor *a = e->anchor_count ? e->anchor + 1 : &net->port[e->port[0]].anchor;
  const subdomain *sub = net->subdomain + a->subdomain;
  bool inlet = ends_port(e) && net->port[e->port[0]].mach > 0;
  return sub->in_flow && is_duct(sub->frame) &&
         (e->anchor_count ? site_is_point(&a->site) : e->in_flow && !inlet);
}

/* The connections from one port are one junction, and so one row. */
static void add_elements(rows *r, const network *net) {
  const element *end = net->element + net->element_count;
  for (const element *e = net->element, *next; e < end && !e->harmonic.order; e = next) {
    double power = 0, of_entropy = 0;
    bool hears = false;
    next = e + 1;
    if (plays(e, ROLE_INPUT) || plays(e, ROLE_OUTPUT)) continue;
    while (next < end && same_junction(e, next)) next++;
    for (const element *each = e; each < next; each++) {
      hears |= hears_entropy(net, each) || (joins_ports(each) && each->in_flow);
      if (r->sums)
        power += r->sums->element[each - net->element],
            of_entropy += r->sums->element_entropy[each - net->element];
    }
    add_row(r, e->name, "", power + (hears ? 0 : of_entropy));
    if (hears) add_row(r, e->name, ".entropy", of_entropy);
  }
}

/* Entropy makes sound inside a duct only where the flow accelerates. */
static bool accelerates(const network *net, int index) {
  const subdomain *sub = net->subdomain + index;
  return sub->in_flow && is_duct(sub->frame) &&
         (!duct_can_vary(sub->frame) || has_rayleigh_index(net, index));
}

static int visit(rows *r, const network *net) {
  add_elements(r, net);
  for (int i = 0; i < net->subdomain_count && !net->subdomain[i].harmonic.order; i++) {
    add_row(r, net->subdomain[i].name, "", r->sums ? r->sums->subdomain[i] : 0);
    if (accelerates(net, i))
      add_row(r, net->subdomain[i].name, ".entropy", r->sums ? r->sums->subdomain_entropy[i] : 0);
  }
  if (net->flow) add_row(r, "remainder", "", 0);
  return r->count;
}

int budget_count(const network *net) { return visit(&(rows){0}, net); }

void budget_name(const network *net, int row, char name[PARAMETER_PATH_SIZE]) {
  visit(&(rows){.wanted = row, .name = name}, net);
}

int budget_rates(const spectrum *sp, int m, double *rate, fault *f) {
  arena memory = {0};
  energy_sums sums;
  double total = 0, left = creal(sp->mode[m].s);
  int status = mode_energy_sums(sp, m, false, &memory, &sums, &total, f);
  int count = status ? 0 : visit(&(rows){.sums = &sums, .power = rate}, &sp->network);
  for (int k = 0; k < count; k++) left -= rate[k] = rate[k] / total + 0.0;
  if (count && sp->network.flow) rate[count - 1] = left;
  arena_free(&memory);
  return status;
}
