/* What like copies need not compute again. */
#include "network/sectors/sectors.h"

#include "network/sectors/harmonics.h"

static bool same_values(int count, const double *a, const double *b) {
  for (int k = 0; a && b && k < count; k++)
    if (a[k] != b[k]) return false;
  return !a == !b;
}

static bool same_site(const site *a, const site *b) {
  return a->kind == b->kind && same_values(3, a->at, b->at) && same_values(3, a->end, b->end) &&
         a->size == b->size && same_values(3, a->direction, b->direction) && a->port == b->port &&
         !strcmp(a->name ? a->name : "", b->name ? b->name : "") && a->on_cells == b->on_cells &&
         a->count == b->count && same_values(a->count, a->x, b->x) &&
         same_values(a->count, a->weight, b->weight) && a->delays == b->delays &&
         a->part == b->part;
}

/* A walk over the anchors that shape a subdomain's basis, which include those of its open faces. */
typedef struct walk {
  int subdomain;
  part_range left;
  int anchor;
} walk;

static walk walk_of(const network *net, int index) {
  return (walk){index, sectors_range(net, index), 0};
}

static anchor *next_anchor(const network *net, walk *w) {
  while (w->left.port[0] < w->left.port[1]) {
    port *p = net->port + w->left.port[0]++;
    if (p->uses && p->anchor.subdomain == w->subdomain) return &p->anchor;
  }
  for (; w->left.element[0] < w->left.element[1]; w->left.element[0]++, w->anchor = 0) {
    const element *e = net->element + w->left.element[0];
    bool open = e->boundary == BOUNDARY_OPEN && network_open_face(net, e);
    while (w->anchor < (open ? 1 : e->anchor_count)) {
      anchor *a = (open ? &net->port[e->port[0]].anchor : e->anchor) + w->anchor++;
      if (a->subdomain == w->subdomain) return a;
    }
  }
  return NULL;
}

static bool same_anchors(const network *net, int first, int second) {
  walk w[] = {walk_of(net, first), walk_of(net, second)};
  for (;;) {
    const anchor *a = next_anchor(net, w), *b = next_anchor(net, w + 1);
    if (!a || !b) return a == b;
    if (a->kind != b->kind || a->surface != b->surface || a->local != b->local ||
        (!a->local && a->column != b->column) || !same_site(&a->site, &b->site))
      return false;
  }
}

/* Copies come from one frame, so their parameters tell them apart. */
static bool same_frames(const subdomain *a, const subdomain *b, bool with_gas) {
  for (int k = 0; k < a->frame->parameter_count; k++)
    if (a->frame->parameter[k] != b->frame->parameter[k] &&
        (with_gas || strncmp(a->frame->parameter_names[k], "gas.", strlen("gas.")) != 0))
      return false;
  return a->formulation == b->formulation && a->frame_size == b->frame_size;
}

/* A copy that is surveyed stays stale. If it has the same candidates, that has just been done. */
bool sectors_share_basis(network *net, int index, bool survey) {
  subdomain *sub = net->subdomain + index;
  int first = sub->harmonic.order < 0
                  ? harmonic_subdomain(net, sub->harmonic.original, -sub->harmonic.order)
                  : sectors_first_copy(net, index);
  for (int i = first; i >= 0 && i < index; i = sectors_next_copy(net, i)) {
    const subdomain *like = net->subdomain + i;
    if (!like->basis || like->stale != survey || !same_frames(like, sub, true) ||
        !same_anchors(net, i, index))
      continue;
    walk w[] = {walk_of(net, i), walk_of(net, index)};
    for (anchor *from, *to; (from = next_anchor(net, w)) && (to = next_anchor(net, w + 1));) {
      to->column = from->column;
      to->channels = from->channels;
      to->channel_column = from->channel_column;
    }
    basis_release(sub->basis);
    sub->basis = basis_retain(like->basis);
    sub->stale = survey;
    return true;
  }
  return false;
}

bool sectors_same_faces(const network *net, const element *a, const element *b) {
  bool opposite = a->harmonic.order && a->harmonic.order == -b->harmonic.order &&
                  a->harmonic.original == b->harmonic.original;
  if (!opposite && !are_copies(a->copy, b->copy)) return false;
  for (int k = 0; k < 2 && a->port[k] >= 0; k++) {
    const subdomain *own = net->subdomain + net->port[a->port[k]].anchor.subdomain;
    const subdomain *other = net->subdomain + net->port[b->port[k]].anchor.subdomain;
    if (own->shared || !same_frames(own, other, false)) return false;
  }
  return true;
}
