#include "analyses/published/couplings.h"

/* A coarse frame needs a thin control volume. A rich one does not, and would make it so stiff that
 * rounding mixed the spurious modes with the rest. So L puts the volume's own resonance at a
 * multiple of the band, within limits in units of c / band. */
#define RESONANCE 100.0
#define THINNEST 1e-5
#define THICKEST 0.03

/* output = gain times the integral of input. */
typedef struct integrator {
  int input, output;
  double gain;
} integrator;

static integrator integrate(diagram *d, double b, double c) {
  state_block block = {.states = 1};
  triplets_add(&block.b, 0, 0, b);
  triplets_add(&block.c, 0, 0, c);
  part *p = diagram_part(d, block);
  int input = diagram_input(d, p);
  return (integrator){input, diagram_output(d, p), b * c};
}

/* The square root of an integrator's gain, which is `unit_gain` for a volume of unit length. With
 * that as both its b and c, the square of its state is an energy. */
static double root_gain(double unit_gain, double length) {
  return sqrt(unit_gain / clamp(length, THINNEST, THICKEST));
}

static integrator mean_flux(const coupling *c, place mean, double elastance) {
  double unit_gain = mean.area * c->band / gas_impedance(mean.gas);
  double root = root_gain(unit_gain, unit_gain * elastance / square(RESONANCE * c->band));
  return integrate(c->diagram, root, root);
}

/* The mean pressure, and in *potential the signal of its potential. */
static integrator mean_pressure(const coupling *c, place mean, double mobility, int *potential) {
  double unit_gain = gas_impedance(mean.gas) * c->band / mean.area;
  double root = root_gain(unit_gain, unit_gain * mobility / pow(RESONANCE * c->band, 4));
  integrator pressure = integrate(c->diagram, root, root);
  integrator second = integrate(c->diagram, -c->band / root, root / c->band);
  diagram_link(c->diagram, pressure.output, second.input, 1);
  diagram_link(c->diagram, second.output, pressure.input,
               square(mean.gas.sound_speed * c->wavenumber) / pressure.gain);
  *potential = second.output;
  return pressure;
}

int couple_response(diagram *d, const realisation *fit, int input) {
  state_block block = {.states = fit->order};
  for (int j = 0; j < fit->order; j++) {
    for (int i = 0; i < fit->order; i++) triplets_add(&block.a, i, j, fit->a[at(i, j, fit->order)]);
    triplets_add(&block.b, j, 0, fit->b[j]);
    triplets_add(&block.c, 0, j, fit->c[j]);
  }
  triplets_add(&block.d, 0, 0, fit->d);
  part *p = diagram_part(d, block);
  diagram_link(d, input, diagram_input(d, p), 1);
  return diagram_output(d, p);
}

/* Adds weight F(s) input to what is integrated. The integral of a mass term needs no derivative. */
static void add_law(const coupling *c, int input, double weight, integrator sum) {
  diagram_link(c->diagram, couple_response(c->diagram, c->fit, input), sum.input, weight);
  diagram_link(c->diagram, input, sum.output, weight * c->fit->mass * sum.gain);
}

static place mean_place(place a, place b) {
  return (place){{(a.gas.sound_speed + b.gas.sound_speed) / 2, (a.gas.density + b.gas.density) / 2,
                  a.gas.gamma},
                 (a.area + b.area) / 2};
}

static void balance_fluxes(const coupling *c, place mean, const side *first, const side *second) {
  int potential = 0;
  integrator pressure = mean_pressure(c, mean, first->mobility + second->mobility, &potential);
  const side *sides[] = {first, second};
  for (int i = 0; i < 2; i++) {
    diagram_link(c->diagram, sides[i]->outflow, pressure.input, 1);
    diagram_link(c->diagram, potential, sides[i]->potential, 1);
  }
}

void couple_ports(const coupling *c, const side *first, const side *second) {
  diagram *d = c->diagram;
  place mean = mean_place(first->place, second->place);
  if (!first->free || !second->free) mean.area = c->area;
  integrator flux = mean_flux(c, mean, first->elastance + second->elastance);
  diagram_link(d, first->pressure, flux.input, 1);
  diagram_link(d, second->pressure, flux.input, -1);
  int through = diagram_signal(d);
  if (first->free) diagram_link(d, first->outflow, through, 1);
  else if (second->free) diagram_link(d, second->outflow, through, -1);
  else diagram_link(d, flux.output, through, 1);
  if (c->law) add_law(c, through, -gas_impedance(c->law->gas) / c->area, flux);
  diagram_link(d, first->free ? flux.output : through, first->inflow, -1);
  diagram_link(d, second->free ? flux.output : through, second->inflow, 1);
  if (first->free && second->free) balance_fluxes(c, mean, first, second);
}

/* With v = rho c u, a boundary is 0 = p plain[0] + v plain[1] + F(s) (p law[0] + v law[1]). */
static const struct boundary_form {
  double plain[2], law[2];
} forms[] = {[BOUNDARY_OPEN] = {{1, 0}, {0, 0}},
             [BOUNDARY_ANECHOIC] = {{1, -1}, {0, 0}},
             [BOUNDARY_IMPEDANCE] = {{1, 0}, {0, -1}},
             [BOUNDARY_ADMITTANCE] = {{0, -1}, {1, 0}},
             [BOUNDARY_REFLECTION] = {{1, -1}, {-1, -1}}};

void couple_boundary(const coupling *c, const side *s, boundary_kind kind) {
  diagram *d = c->diagram;
  const struct boundary_form *form = &forms[kind];
  double impedance = gas_impedance(s->place.gas) / s->place.area;
  int potential = 0;
  integrator sum =
      s->free ? mean_pressure(c, s->place, s->mobility, &potential) : mean_flux(c, s->place, 0);
  int outflow = s->free ? s->outflow : sum.output;
  double weight = s->free ? -1 / impedance : 1;
  if (s->free) diagram_link(d, potential, s->potential, 1);
  else diagram_link(d, outflow, s->inflow, -1);
  diagram_link(d, s->pressure, sum.input, weight * form->plain[0]);
  diagram_link(d, outflow, sum.input, weight * form->plain[1] * impedance);
  if (!c->law) return;
  int incident = diagram_signal(d);
  diagram_link(d, s->pressure, incident, form->law[0]);
  diagram_link(d, outflow, incident, form->law[1] * impedance);
  add_law(c, incident, weight, sum);
}
