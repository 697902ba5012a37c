/* A mesh's quadrature of the products of its functions over a site. */
#include "frames/frame/products.h"

#include "frames/fem/mesh_frame.h"
#include "frames/fem/weights.h"

typedef struct sampler {
  const mesh_basis *basis;
  const site *site;
  products *sums;
  int cell;      /* whose values are at hand */
  double *nodal; /* of each function, on that cell's unknowns */
} sampler;

static void take_cell(sampler *s, int cell) {
  const mesh_frame *fr = (const mesh_frame *)s->basis->basis.frame;
  int modes = s->basis->work.family[RESPONSES]->modes;
  double scale = mesh_frame_scale(fr).shape;
  for (int n = 0; n < s->basis->basis.size; n++) {
    const family *set = s->basis->work.family[n < modes ? RIGID_MODES : RESPONSES];
    const double *shape = set->shape + at(0, n < modes ? n : n - modes, set->rows);
    for (int k = 0; k < fr->model->cell_unknowns; k++)
      s->nodal[at(k, n, SIMPLEX_NODES)] = scale * shape[model_cell_unknowns(fr->model, cell)[k]];
  }
  s->cell = cell;
}

static void add_place(void *context, int cell, const double lambda[4], double weight) {
  sampler *s = context;
  const mesh_frame *fr = (const mesh_frame *)s->basis->basis.frame;
  const mesh *m = fr->model->mesh;
  double function[SIMPLEX_NODES] = {0};
  if (cell != s->cell) take_cell(s, cell);
  simplex_functions(m->dimension, fr->model->order, lambda, function, NULL);
  double expansion = gas_expansion(mesh_frame_gas(fr, cell, lambda));
  double *value =
      products_place(s->sums, weight, expansion * weights_factor(m, s->site, cell, lambda));
  for (int n = 0; n < s->basis->basis.size; n++) {
    value[n] = 0;
    for (int k = 0; k < SIMPLEX_NODES; k++)
      value[n] += function[k] * s->nodal[at(k, n, SIMPLEX_NODES)];
  }
}

int mesh_products(const basis *b, const site *s, double band, products *sums, fault *f) {
  (void)band;
  sampler state = {(const mesh_basis *)b, s, sums, -1, NULL};
  state.nodal = SCRATCH(&sums->memory, double, at(0, b->size, SIMPLEX_NODES));
  if (!state.nodal) return FAIL_MEMORY(f);
  return weights_visit(((const mesh_frame *)b->frame)->model->mesh, s, add_place, &state, f);
}
