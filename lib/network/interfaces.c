#include "network/interfaces.h"

static const frame *frame_of(const network *net, const anchor *a) {
  return net->subdomain[a->subdomain].frame;
}

int interface_check(const network *net, const anchor *first, const anchor *second, fault *f) {
  if (frame_of(net, first)->ops->face && frame_of(net, second)->ops->face) return 0;
  return FAIL(f, FAULT_INPUT, "both ports must be faces");
}

static int give_modes(network *net, anchor *first, anchor *second, fault *f) {
  const frame *fr = frame_of(net, first);
  if (!fr->ops->face_modes) return FAIL(f, FAULT_UNSUPPORTED, "this face has no surface modes");
  double speed = fmin(first->place.gas.sound_speed, second->place.gas.sound_speed);
  const surface_modes *modes = NULL;
  CHECK(fr->ops->face_modes(fr, first->site.port, 3 * net->band / speed, &modes, f));
  anchor *sides[] = {first, second};
  for (int i = 0; i < 2; i++) {
    surface_release(sides[i]->surface);
    sides[i]->surface = surface_retain(modes);
    net->subdomain[sides[i]->subdomain].stale = true;
  }
  surface_release(modes);
  return 0;
}

int interfaces_prepare(network *net, fault *f) {
  for (int i = 0; i < net->element_count; i++) {
    const element *e = &net->element[i];
    if (e->port[0] < 0) continue;
    anchor *first = &net->port[e->port[0]].anchor;
    anchor *second = e->port[1] < 0 ? first : &net->port[e->port[1]].anchor;
    bool stale = net->subdomain[first->subdomain].stale || net->subdomain[second->subdomain].stale;
    if (first->kind == TERMINAL_SURFACE && stale) CHECK(give_modes(net, first, second, f));
  }
  return 0;
}
