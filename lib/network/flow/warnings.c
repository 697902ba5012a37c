/* Where a model with flow may mislead. */
#include "network/element.h"
#include "network/flow/model.h"

enum { SAMPLES = 32 };
/* A row of entropy modes is crowded above this number. Past this growth along a duct, in powers of
 * e, the wave is near to overflowing. */
#define CROWDED 100
#define HUGE_GROWTH 100

/* An end returns |R|^2 (1 + M)^2 / (1 - M)^2 of the energy that arrives, with M into the network.
 */
static void warn_of_end(const network *net, int port, double low, double high, notes *warnings) {
  const element *e = port_end(net, port);
  double mach = net->port[port].mach, limit = (1 - mach) / (1 + mach), largest = 0;
  if (!e || e->boundary == BOUNDARY_CHOKED) return;
  if (!is_duct(net->subdomain[net->port[port].anchor.subdomain].frame) &&
      e->boundary == BOUNDARY_OPEN)
    return;
  for (int k = 1; k <= SAMPLES; k++) {
    cplx z = element_impedance(e, make_cplx(0, low + (high - low) * k / SAMPLES));
    largest = fmax(largest, cplx_finite(z) ? cabs((z - 1) / (z + 1)) : 1);
  }
  if (largest > limit * (1 + 1e-9))
    notes_add(warnings,
              "the %s '%s' creates acoustic energy: |R| reaches %.4g, and at Mach %.3g a passive "
              "one has at most %.4g",
              mach > 0 ? "inlet" : "outlet", net->port[port].name, largest, fabs(mach), limit);
}

static void warn_of_cavity(const network *net, const flow_node *n, notes *warnings) {
  const flow_subdomain *own = net->flow->subdomain + n->subdomain;
  const char *name = net->subdomain[n->subdomain].name;
  if (n->mixed.entropic)
    notes_add(
        warnings,
        "'%s' holds its gas at rest, so entropy that is made or lost in it gives no indirect noise",
        name);
  for (const mark *k = own->mark; k < own->mark + own->mark_count; k++)
    if (fabs(gas_stiffness(k->anchor->place.gas) / gas_stiffness(n->mixed.gas) - 1) > 0.05)
      notes_add(warnings, "'%s' keeps its own gas, whose pressure is not the flow's %.4g Pa", name,
                n->mixed.pressure);
}

void flow_warnings(const network *net, double low, double high, notes *warnings) {
  const struct flow *fl = net->flow;
  if (!fl) return;
  for (int k = 0; k < fl->inlet_count; k++)
    warn_of_end(net, fl->inlet[k].port, low, high, warnings);
  for (int k = 0; k < fl->outlet_count; k++)
    warn_of_end(net, fl->outlet[k].port, low, high, warnings);
  for (const flow_node *n = fl->node; n < fl->node + fl->node_count; n++)
    if (n->at_rest && n->subdomain >= 0) warn_of_cavity(net, n, warnings);
}

/* e^(-s time + (s spread)^2 / 2) rises again from a growth rate of time / spread^2. */
static void warn_of_entropy(const char *name, delay d, cplx low, cplx high, notes *warnings) {
  double modes = cimag(high - low) * d.time / TWO_PI;
  if (d.spread > 0 && creal(high) * square(d.spread) >= d.time)
    notes_add(warnings,
              "'%s': its entropy spread brings false modes from a growth rate of about %.3g 1/s, "
              "and the window reaches %.3g: lower either",
              name, 2 * d.time / square(d.spread), creal(high));
  if (d.spread == 0 && (modes > CROWDED || -creal(low) * d.time > HUGE_GROWTH))
    notes_add(warnings,
              "'%s': its entropy waves take %.3g s, and so bring modes about %.3g Hz apart: give "
              "it an entropy spread, or a gain of 0",
              name, d.time, 1 / d.time);
}

void flow_warn_of_window(const network *net, cplx low, cplx high, notes *warnings) {
  for (int i = 0; net->flow && i < net->subdomain_count; i++) {
    const flow_subdomain *own = net->flow->subdomain + i;
    for (const stretch *st = own->stretch; st < own->stretch + own->stretch_count; st++)
      if (st == own->stretch + st->run && !st->coupled && st->entropy.gain != 0 &&
          net->circuit->block[st->entropy_block]->outputs)
        warn_of_entropy(net->subdomain[i].name, st->entropy, low, high, warnings);
  }
}
