/* The Rayleigh index, (gamma - 1) / (rho c^2) Re(conj(p) q'), over the mode's energy. */
#include "analyses/budget/budget.h"

#include "network/sectors/harmonics.h"

static bool is_spread_in(const element *e, int index) {
  return plays(e, ROLE_FEEDBACK) && e->anchor[1].subdomain == index &&
         !site_is_point(&e->anchor[1].site);
}

bool has_rayleigh_index(const network *net, int index) {
  for (const element *e = net->element; e < net->element + net->element_count; e++)
    if (is_spread_in(e, index)) return true;
  return false;
}

/* A duct's or a ring's cells are even along x. A site that no cell's centre feels goes to the
 * nearest. */
static void sample_shares(const frame *fr, const site *s, const grid *g, double *share) {
  double total = 0, least = INFINITY;
  int nearest = 0;
  for (int cell = 0; cell < g->cell_count; cell++) {
    double point[3], distance = 0;
    grid_centre(g, cell, point);
    if (fr->dimension == 1) point[0] = duct_end((const duct *)fr) * (cell + 0.5) / g->cell_count;
    total += share[cell] =
        site_weight(s, fr->dimension == 1 ? 1 : 3, point) * grid_measure(g, cell);
    for (int d = 0; d < fr->dimension; d++) distance += square(point[d] - s->at[d]);
    if (distance < least) least = distance, nearest = cell;
  }
  if (total == 0) total = share[nearest] = 1;
  for (int cell = 0; cell < g->cell_count; cell++) share[cell] /= total;
}

/* A flame that answers to its local pressure releases it at each node. */
static int add_part(const spectrum *sp, int m, const element *e, int k, const grid *g,
                    const cplx *pressure, double *share, double *density, fault *f) {
  const anchor *a = e->anchor + 1 + k;
  const frame *fr = sp->network.subdomain[a->subdomain].frame;
  const solution *v = &sp->mode[m].right;
  cplx slope, gain = e->gain * e->share[k] * gas_expansion(a->place.gas) *
                     law_value(e->law + k, v->s, &slope);
  ZERO(share, g->cell_count);
  if (fr->ops->cell_shares) CHECK(fr->ops->cell_shares(fr, &a->site, share, f));
  else sample_shares(fr, &a->site, g, share);
  for (ptrdiff_t i = 0; i < at(0, g->cell_count, g->cell_nodes); i++) {
    cplx p = pressure[g->cell[i]];
    density[g->cell[i]] += share[i / g->cell_nodes] *
                           creal(conj(p) * gain * (e->self_referred ? p : v->x[e->variable]));
  }
  return 0;
}

static int fill(const spectrum *sp, int m, int index, const grid *g, const cplx *pressure,
                double *density, arena *memory, fault *f) {
  const network *net = &sp->network;
  energy_sums sums;
  double total = 0, *share = SCRATCH(memory, double, g->cell_count),
         *volume = SCRATCH(memory, double, g->node_count);
  if (memory->failed) return FAIL_MEMORY(f);
  CHECK(mode_energy_sums(sp, m, false, memory, &sums, &total, f));
  ZERO(density, g->node_count);
  index = harmonic_subdomain(net, index, sp->mode[m].harmonic);
  for (const element *e = net->element; e < net->element + net->element_count; e++)
    for (int k = 0; is_spread_in(e, index) && k < e->law_count; k++)
      CHECK(add_part(sp, m, e, k, g, pressure, share, density, f));
  for (int cell = 0; cell < g->cell_count; cell++) {
    double measure = grid_measure(g, cell);
    for (int k = 0; k < g->cell_nodes; k++) volume[g->cell[at(k, cell, g->cell_nodes)]] += measure;
  }
  for (int i = 0; i < g->node_count; i++)
    density[i] = volume[i] > 0 ? density[i] / (volume[i] * total) : 0;
  return 0;
}

int rayleigh_index(const spectrum *sp, int m, int index, const grid *g, const cplx *pressure,
                   double *density, fault *f) {
  arena memory = {0};
  int status = fill(sp, m, index, g, pressure, density, &memory, f);
  arena_free(&memory);
  return status;
}
