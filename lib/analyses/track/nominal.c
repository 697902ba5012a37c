#include "analyses/track/nominal.h"

#include "nep/cluster.h"
#include "network/rescale.h"

void nominal_release(nominal *o) {
  if (!o || !refcount_drop(&o->owners)) return;
  network_free(&o->network);
  free(o->s);
  free(o->flags);
  free(o->parameter);
  free(o->value);
  free(o->effect);
  network_free(&o->with_waves);
  eigenpair_free_all(o->pair, o->modes);
  arena_free(&o->discs.memory);
  free(o);
}

/* Samples run on any thread, so they report no progress, and leave saved frames alone. */
static int adopt_network(nominal *o, const network *net, fault *f) {
  CHECK(network_clone(net, &o->network, f));
  o->network.options.progress = (progress){0};
  for (subdomain *d = o->network.subdomain; d < o->network.subdomain + net->subdomain_count; d++) {
    free(d->cache);
    d->cache = NULL;
  }
  return 0;
}

static bool has_tables(const network *net) {
  for (const element *e = net->element; e < net->element + net->element_count; e++)
    for (int k = 0; k < e->law_count; k++)
      if (e->law[k].response->data_high > 0) return true;
  return false;
}

static int nominal_new(const network *net, window w, int modes, int parameters, nominal **made,
                       fault *f) {
  nominal *o = NEW(nominal, 1);
  if (!o) return FAIL_MEMORY(f);
  *o = (nominal){.network = network_empty(),
                 .window = w,
                 .modes = modes,
                 .parameters = parameters,
                 .s = NEW(cplx, modes),
                 .flags = NEW(int, modes),
                 .has_tables = has_tables(net),
                 .parameter = NEW(parameter, parameters),
                 .value = NEW(double, parameters),
                 .effect = NEW(effect, 2 * parameters),
                 .pair = NEW(eigenpair, modes)};
  atomic_init(&o->owners, 1);
  bool allocated = o->s && o->flags && o->parameter && o->value && o->effect && o->pair;
  int status = allocated ? adopt_network(o, net, f) : FAIL_MEMORY(f);
  if (status) nominal_release(o);
  else *made = o;
  return status;
}

int nominal_create(const spectrum *sp, nominal **made, fault *f) {
  CHECK(spectrum_require_circuit(sp, f));
  CHECK(nominal_new(&sp->network, sp->window, sp->count, 0, made, f));
  (*made)->ceiling = sp->ceiling;
  for (int k = 0; k < sp->count; k++) {
    (*made)->s[k] = sp->mode[k].s;
    (*made)->flags[k] = sp->mode[k].flags;
  }
  return 0;
}

static bool same_parameter(parameter a, parameter b) {
  return a.ops == b.ops && a.owner == b.owner && a.part == b.part && a.slot == b.slot;
}

bool nominal_has(const nominal *o, parameter p) {
  for (int k = 0; k < o->parameters; k++)
    if (same_parameter(p, o->parameter[k])) return true;
  return false;
}

int nominal_extend(const nominal *o, parameter added, nominal **made, fault *f) {
  CHECK(nominal_new(&o->network, o->window, o->modes, o->parameters + 1, made, f));
  nominal *longer = *made;
  longer->ceiling = o->ceiling;
  COPY(longer->s, o->s, o->modes);
  COPY(longer->flags, o->flags, o->modes);
  COPY(longer->parameter, o->parameter, o->parameters);
  COPY(longer->value, o->value, o->parameters);
  longer->parameter[o->parameters] = added;
  longer->value[o->parameters] = parameter_get(&o->network, added);
  return 0;
}

line nominal_modal_line(const nominal *o, const double *to) {
  return (line){&o->network,
                o->network.band,
                o->parameters,
                o->parameter,
                o->effect + o->parameters,
                o->value,
                to,
                false};
}

line nominal_line(const nominal *o, const double *to) {
  const network *net = o->with_waves.subdomain_count ? &o->with_waves : &o->network;
  return (line){net, net->band, o->parameters, o->parameter, o->effect, o->value, to, false};
}

static int choose_network(nominal *o, fault *f) {
  bool spared = false;
  CHECK(network_clone(&o->network, &o->with_waves, f));
  CHECK(network_use_waves(&o->with_waves, f));
  for (int k = 0; k < o->parameters; k++) {
    parameter p = o->parameter[k];
    o->effect[k] = p.ops->effect(&o->with_waves, p);
    o->effect[o->parameters + k] = p.ops->effect(&o->network, p);
    spared |= o->effect[k] < o->effect[o->parameters + k] || parameter_scales(&o->network, p);
  }
  if (spared) return network_prepare(&o->with_waves, o->network.band, f);
  network_free(&o->with_waves);
  return 0;
}

static bool changes_element(const nominal *o, int element) {
  for (int k = 0; k < o->parameters; k++)
    if (o->effect[k] == CHANGES_LAWS && o->parameter[k].owner == element) return true;
  return false;
}

/* Every block of an element that changes: on a face, one law makes a block for each surface mode.
 * With more than a disc can take, there are no discs. */
static int list_laws(nominal *o, const network *prepared, fault *f) {
  disc_set *a = &o->discs;
  a->block = SCRATCH(&a->memory, int, prepared->circuit->count);
  if (!a->block) return FAIL_MEMORY(f);
  for (int i = 0; i < prepared->element_count; i++) {
    const element *e = prepared->element + i;
    for (int b = 0; b < e->blocks && changes_element(o, i); b++)
      a->block[a->laws++] = e->first_block + b;
  }
  if (a->laws > DISC_MOST_LAWS) a->laws = 0;
  return 0;
}

static int survey_modes(nominal *o, instance *st, refiner *c, fault *f) {
  CHECK(choose_network(o, f));
  line nowhere = nominal_line(o, o->value);
  CHECK(instance_place(st, &nowhere, 0, f));
  CHECK(eigenpairs_polish(c, st->matrix, o->modes, o->s, o->pair, f));
  CHECK(list_laws(o, &st->network, f));
  return discs_build(&o->discs, st, o->modes, o->pair, f);
}

int nominal_prepare(nominal *o, fault *f) {
  if (o->prepared) return 0;
  instance st = {0};
  refiner c = {0};
  int status = survey_modes(o, &st, &c, f);
  instance_free(&st);
  refiner_free(&c);
  o->prepared = !status;
  if (status) {
    arena_free(&o->discs.memory);
    o->discs = (disc_set){0};
    network_free(&o->with_waves);
  }
  return status;
}
