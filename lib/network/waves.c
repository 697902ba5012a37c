#include "network/waves.h"

#include "network/blocks/wave_block.h"
#include "network/elements.h"

/* With a looser tolerance, the modes of a solve are too far from those of exact waves. */
#define LOOSEST 1e-7

static bool takes_anchor(int index, const anchor *a, bool output) {
  return a->subdomain != index || wave_block_takes(&a->site, output);
}

static bool takes_waves(const network *net, int index) {
  const subdomain *sub = &net->subdomain[index];
  if (net->options.formulation != ORTHOGONAL || net->options.tolerance > LOOSEST ||
      sub->frame_size || !duct_can_vary(sub->frame))
    return false;
  for (const port *p = net->port; p < net->port + net->port_count; p++)
    if (p->uses && !takes_anchor(index, &p->anchor, true)) return false;
  for (const element *e = net->element; e < net->element + net->element_count; e++)
    for (int k = 0; e->kind == ELEMENT_FLAME && k < e->anchor_count; k++)
      if (!takes_anchor(index, &e->anchor[k], k == 0)) return false;
  return true;
}

static bool sizes_a_patch(const network *net, int index) {
  for (const element *e = net->element; e < net->element + net->element_count; e++)
    for (int k = 0; e->port[1] >= 0 && k < 2; k++)
      if (net->port[e->port[k]].auto_patch && net->port[e->port[1 - k]].anchor.subdomain == index)
        return true;
  return false;
}

bool waves_free_parameter(const network *net, parameter p) {
  if (p.kind == PARAMETER_SITE)
    return takes_waves(net, net->element[p.owner].anchor[p.part].subdomain);
  return p.kind == PARAMETER_FRAME && takes_waves(net, p.owner) &&
         !((p.slot == DUCT_AREA || p.slot == DUCT_RADIUS) && sizes_a_patch(net, p.owner));
}

/* Those that do not change take waves too, so that like ducts stay alike and double modes double.
 */
int network_use_waves(network *net, fault *f) {
  for (int i = 0; i < net->subdomain_count; i++) {
    subdomain *sub = &net->subdomain[i];
    if (!takes_waves(net, i)) continue;
    CHECK(duct_copy((const duct *)sub->frame, &sub->waves, f));
    frame_release(sub->frame);
    sub->frame = &sub->waves->frame;
  }
  return 0;
}

int network_move_waves(network *net, fault *f) {
  CHECK(network_locate(net, f));
  return net->circuit ? network_rewire(net, f) : 0;
}
