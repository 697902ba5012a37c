#include "analyses/track/origin.h"

#include "analyses/track/bundle.h"
#include "network/waves.h"

void origin_release(origin *o) {
  if (!o || !refcount_drop(&o->owners)) return;
  network_free(&o->network);
  free(o->s);
  free(o->parameter);
  free(o->value);
  free(o->freed);
  eigenpair_free_all(o->pair, o->modes);
  arena_free(&o->atlas.memory);
  free(o);
}

/* Samples run on any thread, so they report no progress, and leave saved frames alone. */
static int adopt_network(origin *o, const network *net, fault *f) {
  CHECK(network_clone(net, &o->network, f));
  o->network.options.progress = (progress){0};
  for (subdomain *d = o->network.subdomain; d < o->network.subdomain + net->subdomain_count; d++) {
    free(d->cache);
    d->cache = NULL;
  }
  return 0;
}

static int origin_new(const network *net, window w, int modes, int parameters, origin **made,
                      fault *f) {
  origin *o = NEW(origin, 1);
  if (!o) return FAIL_MEMORY(f);
  *o = (origin){.network = network_empty(),
                .window = w,
                .modes = modes,
                .parameters = parameters,
                .s = NEW(cplx, modes),
                .parameter = NEW(parameter, parameters),
                .value = NEW(double, parameters),
                .freed = NEW(bool, parameters),
                .pair = NEW(eigenpair, modes)};
  atomic_init(&o->owners, 1);
  bool allocated = o->s && o->parameter && o->value && o->freed && o->pair;
  int status = allocated ? adopt_network(o, net, f) : FAIL_MEMORY(f);
  if (status) origin_release(o);
  else *made = o;
  return status;
}

int origin_create(const spectrum *sp, origin **made, fault *f) {
  if (sp->network.options.formulation == PUBLISHED)
    return FAIL(f, FAULT_UNSUPPORTED,
                "modes of the published formulation cannot be tracked: use the orthogonal one, or "
                "solve again for each sample");
  CHECK(origin_new(&sp->network, sp->window, sp->count, 0, made, f));
  for (int k = 0; k < sp->count; k++) (*made)->s[k] = sp->mode[k].s;
  return 0;
}

static bool same_parameter(parameter a, parameter b) {
  return a.kind == b.kind && a.owner == b.owner && a.part == b.part && a.slot == b.slot;
}

int origin_extend(const origin *o, const char *path, origin **made, fault *f) {
  parameter added = {0};
  CHECK(parameter_find(&o->network, path, &added, f));
  for (int k = 0; k < o->parameters; k++)
    if (same_parameter(added, o->parameter[k]))
      return FAIL(f, FAULT_INPUT, "parameter '%s' is given twice", path);
  CHECK(origin_new(&o->network, o->window, o->modes, o->parameters + 1, made, f));
  origin *longer = *made;
  COPY(longer->s, o->s, o->modes);
  COPY(longer->parameter, o->parameter, o->parameters);
  COPY(longer->value, o->value, o->parameters);
  COPY(longer->freed, o->freed, o->parameters);
  longer->freed[o->parameters] = waves_free_parameter(&o->network, added);
  longer->waves = o->waves || longer->freed[o->parameters];
  longer->parameter[o->parameters] = added;
  longer->value[o->parameters] = parameter_get(&o->network, added);
  return 0;
}

line origin_line(const origin *o, const double *to) {
  return (line){&o->network, o->network.band,           o->parameters, o->parameter, o->value,
                to,          o->waves ? o->freed : NULL};
}

static bool changes_laws_only(parameter p) { return p.kind < PARAMETER_DAMPING; }

bool origin_patches_hold(const origin *o, const line *l) {
  for (int k = 0; k < l->count; k++)
    if (!changes_laws_only(l->parameter[k]) && l->from[k] != l->to[k]) return false;
  return l->band == o->network.band;
}

static bool changes_element(const origin *o, int element) {
  for (const parameter *p = o->parameter; p < o->parameter + o->parameters; p++)
    if (changes_laws_only(*p) && p->owner == element) return true;
  return false;
}

/* Every block of an element that changes: on a face, one law makes a block for each surface mode.
 * With more than a patch can take, there are no patches. */
static int list_laws(origin *o, const network *prepared, fault *f) {
  atlas *a = &o->atlas;
  a->block = SCRATCH(&a->memory, int, prepared->circuit->count);
  if (!a->block) return FAIL_MEMORY(f);
  for (int i = 0; i < prepared->element_count; i++) {
    const element *e = prepared->element + i;
    int end = i + 1 < prepared->element_count ? e[1].first_block : prepared->circuit->count;
    for (int b = e->first_block; b < end && changes_element(o, i); b++) a->block[a->laws++] = b;
  }
  if (a->laws > PATCH_MOST_LAWS) a->laws = 0;
  return 0;
}

static int survey_modes(origin *o, stage *st, corrector *c, fault *f) {
  line nowhere = origin_line(o, o->value);
  CHECK(stage_place(st, &nowhere, 0, f));
  CHECK(bundles_polish(c, &st->pencil, o->modes, o->s, o->pair, f));
  CHECK(list_laws(o, &st->network, f));
  return atlas_build(&o->atlas, st, o->modes, o->pair, f);
}

int origin_prepare(origin *o, fault *f) {
  if (o->prepared) return 0;
  stage st = {0};
  corrector c = {0};
  int status = survey_modes(o, &st, &c, f);
  stage_free(&st);
  corrector_free(&c);
  o->prepared = !status;
  if (status) {
    arena_free(&o->atlas.memory);
    o->atlas = (atlas){0};
  }
  return status;
}
