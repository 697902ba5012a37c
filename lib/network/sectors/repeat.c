/* The expansion of one sector into the whole machine. The parts of the first sector, and those that
 * are there only once, keep their indices. */
#include "network/element.h"
#include "network/flow/flow.h"
#include "network/interfaces.h"
#include "network/sectors/sectors.h"

#include <stdio.h>

typedef struct expansion {
  const network *one;
  network *all;
  int count;
  bool *shared, *single; /* of each subdomain, and of each port */
  int *subdomain, *port; /* the index of each in each sector */
} expansion;

static int mark_shared(const expansion *x, const char *name, fault *f) {
  static const char *const round[] = {"ring", "cylinder", "annulus", "thin annulus"};
  int index = 0;
  if (!name) return FAIL(f, FAULT_INPUT, "one of the shared names is NULL");
  CHECK(network_find_subdomain(x->one, name, &index, f));
  const char *kind = x->one->subdomain[index].frame->ops->kind;
  for (int k = 0; k < COUNT_OF(round); k++) x->shared[index] |= !strcmp(kind, round[k]);
  if (x->shared[index]) return 0;
  return FAIL(f, FAULT_INPUT, "'%s' is a %s: only a ring, a cylinder or an annulus can be shared",
              name, kind);
}

/* A shared face is one port. But one that meets a face in each sector has modes for each. */
static int mark_single(const expansion *x, fault *f) {
  const network *one = x->one;
  for (int p = 0; p < one->port_count; p++)
    x->single[p] = !one->port[p].opened && x->shared[one->port[p].anchor.subdomain];
  for (const element *e = one->element; e < one->element + one->element_count; e++)
    for (int k = 0; k < 2 && joins_ports(e) && has_surface_modes(one, e); k++) {
      int other = one->port[e->port[1 - k]].anchor.subdomain;
      if (!x->single[e->port[k]] || x->shared[other]) continue;
      x->single[e->port[k]] = false;
      if (one->subdomain[other].frame->ops->face_modes)
        return FAIL(f, FAULT_INPUT,
                    "the copies of '%s' would all lie on the same part of '%s': share it too, or "
                    "make it a mesh",
                    one->port[e->port[1 - k]].name, one->port[e->port[k]].name);
    }
  return 0;
}

static int add_prefix(char **name, int k, fault *f) {
  size_t size = strlen(*name) + sizeof "sector2147483647.";
  char *longer = NEW(char, (ptrdiff_t)size);
  if (!longer) return FAIL_MEMORY(f);
  (void)snprintf(longer, size, "sector%d.%s", k + 1, *name);
  free(*name);
  *name = longer;
  return 0;
}

static int add_subdomain(const expansion *x, int k, int i, fault *f) {
  int *index = x->subdomain + at(i, k, x->one->subdomain_count);
  *index = k && x->shared[i] ? i : x->all->subdomain_count++;
  if (k && x->shared[i]) return 0;
  subdomain *sub = x->all->subdomain + *index;
  CHECK(subdomain_copy(x->one->subdomain + i, sub, f));
  sub->stale = true;
  sub->shared = x->shared[i];
  if (sub->shared) return 0;
  sub->copy = (copy_tag){k + 1, i};
  if (k) free(sub->cache), sub->cache = NULL;
  return add_prefix(&sub->name, k, f);
}

static int move_anchor(const expansion *x, int k, const char *owner, anchor *a, fault *f) {
  a->subdomain = x->subdomain[at(a->subdomain, k, x->one->subdomain_count)];
  sectors_turn_site(x->all, a->subdomain, k, &a->site);
  int status = x->all->subdomain[a->subdomain].shared ? anchor_locate(x->all, a, f) : 0;
  if (status) fault_prefix(f, "'%s'", owner);
  return status;
}

static int add_port(const expansion *x, int k, int i, fault *f) {
  int *index = x->port + at(i, k, x->one->port_count);
  *index = k && x->single[i] ? i : x->all->port_count++;
  if (k && x->single[i]) return 0;
  port *p = x->all->port + *index;
  CHECK(port_copy(x->one->port + i, p, f));
  if (x->single[i]) return 0;
  p->copy = (copy_tag){k + 1, i};
  CHECK(add_prefix(&p->name, k, f));
  return move_anchor(x, k, p->name, &p->anchor, f);
}

static int add_element(const expansion *x, int k, int i, fault *f) {
  const element *from = x->one->element + i;
  bool single = from->anchor_count == 0;
  for (int j = 0; j < 2; j++) single &= from->port[j] < 0 || x->single[from->port[j]];
  if (single && from->to_next)
    return FAIL(f, FAULT_INPUT, "'%s' is joined to a shared face, which has no next sector",
                from->name);
  if (single && k) return 0;
  element *e = x->all->element + x->all->element_count++;
  CHECK(element_copy(from, e, f));
  if (single) return 0;
  e->copy = (copy_tag){k + 1, i};
  CHECK(add_prefix(&e->name, k, f));
  for (int j = 0; j < 2 && e->port[j] >= 0; j++) {
    if (k && x->single[e->port[j]]) x->all->port[e->port[j]].uses++;
    e->port[j] = x->port[at(e->port[j], (k + (j && e->to_next)) % x->count, x->one->port_count)];
  }
  for (int j = 0; j < e->anchor_count; j++) CHECK(move_anchor(x, k, e->name, e->anchor + j, f));
  return 0;
}

static int check_cuts(const network *all, int count, fault *f) {
  for (const element *e = all->element; e < all->element + count; e++) {
    if (!e->to_next || !has_surface_modes(all, e)) continue;
    const port *first = all->port + e->port[0], *second = all->port + e->port[1];
    int status = interface_check(all, &first->anchor, &second->anchor, f);
    if (status) fault_prefix(f, "'%s' and '%s'", plain_name(first->name), plain_name(second->name));
    CHECK(status);
  }
  return 0;
}

static int expand(const expansion *x, sectors *made, fault *f) {
  const network *one = x->one;
  CHECK(mark_single(x, f));
  for (int k = 0; k < x->count; k++) {
    for (int i = 0; i < one->subdomain_count; i++) CHECK(add_subdomain(x, k, i, f));
    for (int i = 0; i < one->port_count; i++) CHECK(add_port(x, k, i, f));
  }
  for (int k = 0; k < x->count; k++)
    for (int i = 0; i < one->element_count; i++) CHECK(add_element(x, k, i, f));
  COPY(made->ports, ((int[]){one->port_count, x->all->port_count}), 2);
  COPY(made->elements, ((int[]){one->element_count, x->all->element_count}), 2);
  x->all->regular = true;
  CHECK(check_cuts(x->all, one->element_count, f));
  CHECK(flow_repeat(one, x->count, x->port, x->all, f));
  return sectors_find_common(x->all, made, f);
}

static int check_names(const network *net, fault *f) {
  char name[PARAMETER_PATH_SIZE];
  for (int i = 0; i < net->subdomain_count + net->element_count; i++) {
    const char *own = i < net->subdomain_count ? net->subdomain[i].name
                                               : net->element[i - net->subdomain_count].name;
    (void)snprintf(name, sizeof name, "%s.", own);
    if (plain_name(name) != name)
      return FAIL(f, FAULT_INPUT, "'%s' starts as the names of the sectors do: rename it", own);
  }
  return 0;
}

static int check_size(const network *net, int count, fault *f) {
  if (net->sectors) return FAIL(f, FAULT_INPUT, "the network is already a whole machine");
  CHECK(require_count("sectors", count, 1, MOST_SECTORS, f));
  if (at(0, count, net->subdomain_count) <= MOST_SUBDOMAINS &&
      at(0, count, net->element_count) <= MOST_ELEMENTS)
    return check_names(net, f);
  return FAIL(f, FAULT_INPUT, "%d sectors would pass the limit of %d subdomains or %d elements",
              count, MOST_SUBDOMAINS, MOST_ELEMENTS);
}

int network_repeat(network *net, int count, int shared_count, const char *const *shared, fault *f) {
  CHECK(check_size(net, count, f));
  network all;
  arena memory = {0};
  expansion x = {net,
                 &all,
                 count,
                 SCRATCH(&memory, bool, net->subdomain_count),
                 SCRATCH(&memory, bool, net->port_count),
                 SCRATCH(&memory, int, at(0, count, net->subdomain_count)),
                 SCRATCH(&memory, int, at(0, count, net->port_count))};
  sectors *made = NEW(sectors, 1);
  if (made) atomic_init(&made->owners, 1), made->count = count;
  int status = network_reserve(net, count, &all, f);
  all.sectors = made;
  all.generation = net->generation;
  if (!made || memory.failed) status = FAIL_MEMORY(f);
  for (int k = 0; !status && k < shared_count; k++) status = mark_shared(&x, shared[k], f);
  if (!status) status = expand(&x, made, f);
  arena_free(&memory);
  network_free(status ? &all : net);
  if (!status) *net = all;
  return status;
}
