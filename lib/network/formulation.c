#include "network/formulation.h"

#include "base/linalg/legendre.h"

enum { PANEL_POINTS = 8 };

void network_set_formulation(network *net, const formulation *chosen) {
  if (chosen == net->options.formulation) return;
  net->options.formulation = chosen;
  for (int i = 0; i < net->subdomain_count; i++)
    if (!net->subdomain[i].formulation->movable) net->subdomain[i].formulation = chosen;
  network_outdate(net, -1);
}

/* A grid's nodes are evenly spaced from end to end. A ring's lie on a circle, and its velocity is
 * then the tangent. */
int field_along_duct(point_field at_point, const network *net, int index, const solution *v,
                     int count, const double *points, cplx *pressure, cplx *velocity, fault *f) {
  const duct *d = (const duct *)net->subdomain[index].frame;
  ZERO(velocity, at(0, count, 3));
  for (int i = 0; i < count; i++) {
    double x = points ? points[at(0, i, 3)] : duct_end(d) * i / (count - 1);
    cplx field[2];
    CHECK(duct_check_inside(d, "the point", x, f));
    CHECK(at_point(net, index, v, x, field, f));
    pressure[i] = field[0];
    double angle = d->ring && !points ? TWO_PI * x / duct_end(d) + PI / 2 : 0;
    velocity[at(0, i, 3)] = field[1] * cos(angle);
    velocity[at(1, i, 3)] = field[1] * sin(angle);
  }
  return 0;
}

int measure_along_duct(point_field at_point, const network *net, int index, const solution *v,
                       const double span[2], int panels, gas g, pressure_norm *sum, fault *f) {
  const duct *d = (const duct *)net->subdomain[index].frame;
  double point[PANEL_POINTS], weight[PANEL_POINTS], half = (span[1] - span[0]) / (2 * panels);
  gauss_rule(PANEL_POINTS, point, weight);
  for (int k = 0; k < panels; k++)
    for (int q = 0; q < PANEL_POINTS; q++) {
      double x = span[0] + half * (2 * k + 1 + point[q]);
      double compliance =
          weight[q] * fabs(half) * d->stretch * duct_section(d, x).area / gas_stiffness(g);
      cplx field[2];
      CHECK(at_point(net, index, v, x, field, f));
      sum->kinetic += compliance * abs2(gas_impedance(g) * field[1]);
      sum->square += compliance * abs2(field[0]);
      if (compliance * abs2(field[0]) > 1.001 * abs2(sum->largest))
        sum->largest = sqrt(compliance) * field[0];
    }
  return 0;
}

void no_amplitudes(const network *net, int index, const solution *v, cplx *amplitude) {
  (void)net, (void)index, (void)v, (void)amplitude;
}

void no_warnings(const network *net, int index, notes *warnings) {
  (void)net, (void)index, (void)warnings;
}
