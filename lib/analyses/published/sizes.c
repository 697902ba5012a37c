/* Default sizes. The eigenproblem is dense, so each subdomain gets the least that spans the band,
 * and then shares a budget for what converges slowly: flames and openings inside it. */
#include "analyses/published/expansion.h"
#include "analyses/published/waves.h"

enum {
  BUDGET = 700,
  MOST_FUNCTIONS = 2500,
  LEAST_WAVES = 15, /* in a duct's family */
  JUMP_WAVES = 100, /* for a jump in velocity, whose error falls as 1 / N */
  RING_WAVES = 60,  /* and as many again for each 8 ports */
  LEAST_MODES = 40, /* in the family of a cavity or a mesh */
  WANTED_MODES = 80 /* and twice as many if it has no second family */
};

/* Waves up to this wavenumber times its thickness hold a Gaussian to 1%. */
#define GAUSSIAN_WAVENUMBER 10.0

typedef struct need {
  double least, wanted; /* for each family */
  int families;
} need;

static double waves_for(const duct *d, const site *s) {
  if (s->kind != SITE_GAUSSIAN) return JUMP_WAVES;
  return fmin(GAUSSIAN_WAVENUMBER * duct_end(d) / (PI * s->size), BUDGET);
}

static void add_flames(const network *net, int index, need *n) {
  const duct *d = (const duct *)net->subdomain[index].frame;
  for (const element *e = net->element; e < net->element + net->element_count; e++)
    for (int k = 1; plays(e, ROLE_FEEDBACK) && k < e->anchor_count; k++)
      if (e->anchor[k].subdomain == index)
        n->wanted = fmax(n->wanted, waves_for(d, &e->anchor[k].site));
}

static need need_of(const expansion *x, int index) {
  const network *net = x->net;
  const frame *fr = net->subdomain[index].frame;
  int families = 1;
  int openings = 0;
  for (int p = 0; p < net->port_count; p++) {
    if (net->port[p].anchor.subdomain != index) continue;
    if (x->port[p].role == PORT_FREE) families = 2;
    openings += x->port[p].role == PORT_FED;
  }
  if (fr->dimension != 1) return (need){LEAST_MODES, 2.0 * WANTED_MODES / families, families};
  double in_band = x->band * duct_transit((const duct *)fr) / PI;
  need n = {fmax(LEAST_WAVES, 1.3 * in_band + 8), 0, families};
  if (openings) n.wanted = fmax(RING_WAVES * fmax(1, openings / 8.0), 5 * in_band);
  add_flames(net, index, &n);
  n.wanted = fmax(n.wanted, n.least);
  return n;
}

/* The part of what is wanted beyond the least that the budget allows. */
static double affordable(const expansion *x) {
  double spare = BUDGET;
  double extra = 0;
  for (int i = 0; i < x->net->subdomain_count; i++) {
    need n = need_of(x, i);
    int given = x->net->subdomain[i].frame_size;
    spare -= given ? given : n.families * n.least;
    extra += given ? 0 : n.families * (n.wanted - n.least);
  }
  return extra > 0 ? clamp(spare / extra, 0, 1) : 1;
}

int published_choose_sizes(const expansion *x, int *size, fault *f) {
  double share = affordable(x);
  double total = 0;
  for (int i = 0; i < x->net->subdomain_count; i++) {
    need n = need_of(x, i);
    int given = x->net->subdomain[i].frame_size;
    double functions =
        given ? imax(given, n.families) : n.families * ceil(n.least + share * (n.wanted - n.least));
    size[i] = (int)fmin(functions, MOST_FUNCTIONS);
    total += functions;
  }
  if (total > MOST_FUNCTIONS)
    return FAIL(f, FAULT_UNSUPPORTED,
                "the published formulation is dense, and takes at most %d frame functions in all, "
                "not %.0f",
                MOST_FUNCTIONS, total);
  if (share < 0.8)
    notes_add(x->warnings, "the frames were kept small to save time, so flames and openings are "
                           "coarsely resolved: set larger sizes to check the modes");
  return 0;
}
