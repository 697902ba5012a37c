/* After the port variables, each kept resonance is two values: its subdomain and number, as the
 * real and imaginary parts of the first, and then its amplitude. A subdomain of -1 ends the list.
 */
#include "analyses/modes/mode_vector.h"

#include "network/blocks/modal_block.h"

static void amplitudes(const network *net, const mode *m, int index, cplx *amplitude) {
  int ports = net->circuit->wiring.ports;
  modal_block_amplitudes(net->circuit->block[index], m->s, ports, m->vector, NULL, amplitude);
  for (const cplx *kept = m->vector + ports; creal(*kept) >= 0 && creal(*kept) <= index; kept += 2)
    if (creal(*kept) == index) amplitude[(int)cimag(*kept)] = kept[1];
}

void mode_vector_amplitudes(const spectrum *sp, const mode *m, int index, cplx *amplitude) {
  amplitudes(&sp->network, m, index, amplitude);
}

static int normalise(const network *net, mode *m, fault *f) {
  int most = 0;
  for (int i = 0; i < net->subdomain_count; i++) most = imax(most, net->subdomain[i].basis->size);
  cplx *amplitude = NEW(cplx, most);
  if (!amplitude) return FAIL_MEMORY(f);
  double energy = 0;
  double compliance = 0;
  cplx largest = 0;
  for (int i = 0; i < net->subdomain_count; i++) {
    amplitudes(net, m, i, amplitude);
    compliance += net->subdomain[i].basis->compliance;
    for (int n = 0; n < net->subdomain[i].basis->size; n++) {
      energy += abs2(amplitude[n]);
      if (abs2(amplitude[n]) > 1.001 * abs2(largest)) largest = amplitude[n];
    }
  }
  free(amplitude);
  cplx factor = energy > 0 ? sqrt(compliance / energy) * cabs(largest) / largest : 1;
  int ports = net->circuit->wiring.ports;
  for (int j = 0; j < ports; j++) m->vector[j] *= factor;
  for (cplx *kept = m->vector + ports; creal(*kept) >= 0; kept += 2) kept[1] *= factor;
  return 0;
}

int mode_vector_store(const network *net, const condensed *t, const cplx *x, mode *m, fault *f) {
  int ports = net->circuit->wiring.ports;
  m->vector = NEW(cplx, ports + 2 * (condensed_size(t) - ports) + 1);
  if (!m->vector) return FAIL_MEMORY(f);
  COPY(m->vector, x, ports);
  cplx *next = m->vector + ports;
  for (int i = 0; i < net->subdomain_count; i++)
    for (int k = 0; k < net->circuit->block[i]->kept; k++) {
      double scale = 1;
      *next++ = make_cplx(i, modal_block_kept(net->circuit->block[i], k, &scale));
      *next++ = scale * x[condensed_first_kept(t, i) + k];
    }
  *next = -1;
  return normalise(net, m, f);
}
