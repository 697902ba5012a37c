/* Fields on a mesh frame. The nodes of its grid are the unknowns. */
#include "frames/fem/mesh_frame.h"
#include "frames/fem/weights.h"

#include "base/linalg/dense.h"
#include "geometry/mesh/locate.h"

enum { VTK_TRIANGLE = 5, VTK_TETRA = 10, VTK_QUADRATIC_TRIANGLE = 22, VTK_QUADRATIC_TETRA = 24 };

typedef struct cell_sums {
  const mesh *m;
  const site *s;
  double *share, total;
} cell_sums;

static void add_to_cell(void *context, int cell, const double lambda[4], double weight) {
  cell_sums *sums = context;
  sums->share[cell] += weight * weights_factor(sums->m, sums->s, cell, lambda);
  sums->total += weight;
}

int mesh_cell_shares(const frame *fr, const site *s, double *share, fault *f) {
  cell_sums sums = {((const mesh_frame *)fr)->model->mesh, s, share, 0};
  CHECK(weights_visit(sums.m, s, add_to_cell, &sums, f));
  for (int cell = 0; cell < sums.m->cell_count; cell++) share[cell] /= sums.total;
  return 0;
}

int mesh_frame_grid(const frame *fr, double band, grid *g, fault *f) {
  static const int types[2][2] = {{VTK_TRIANGLE, VTK_QUADRATIC_TRIANGLE},
                                  {VTK_TETRA, VTK_QUADRATIC_TETRA}};
  /* Gmsh's nodes in VTK's order, for a cell of either sense: VTK's have positive volume. */
  static const int order[2][SIMPLEX_NODES] = {{0, 1, 2, 3, 4, 5, 6, 7, 9, 8},
                                              {0, 2, 1, 3, 6, 5, 4, 7, 8, 9}};
  (void)band;
  const fem_model *model = ((const mesh_frame *)fr)->model;
  const mesh *m = model->mesh;
  *g = (grid){model->unknowns,
              m->cell_count,
              model->cell_unknowns,
              types[m->dimension - 2][model->order - 1],
              NEW(double, at(0, model->unknowns, 3)),
              NEW(int, at(0, m->cell_count, model->cell_unknowns))};
  if (!g->node || !g->cell) {
    grid_free(g);
    return FAIL_MEMORY(f);
  }
  model_points(model, g->node);
  double centre[4];
  simplex_centre(m->dimension, centre);
  for (int cell = 0; cell < m->cell_count; cell++) {
    simplex s = mesh_cell(m, cell);
    bool reversed = m->dimension == 3 && simplex_chart(&s, centre).sense[2] < 0;
    for (int k = 0; k < g->cell_nodes; k++)
      g->cell[at(k, cell, g->cell_nodes)] = model_cell_unknowns(model, cell)[order[reversed][k]];
  }
  return 0;
}

/* Sums of the field over places, for one point or node. */
typedef struct reading {
  const mesh_frame *frame;
  const cplx *nodal;
  cplx value, flow[3];
} reading;

static void read_place(void *context, int cell, const double lambda[4], double weight) {
  reading *r = context;
  const fem_model *model = r->frame->model;
  simplex s = mesh_cell(model->mesh, cell);
  shapes n;
  model_shapes(model, &s, lambda, &n);
  double mobility = weight / mesh_frame_gas(r->frame, cell, lambda).density;
  for (int k = 0; k < model->cell_unknowns; k++) {
    cplx nodal = r->nodal[model_cell_unknowns(model, cell)[k]];
    r->value += weight * n.value[k] * nodal;
    for (int d = 0; d < 3; d++) r->flow[d] -= mobility * n.gradient[k][d] * nodal;
  }
}

static int read_points(const mesh_frame *fr, const cplx *nodal, int count, const double *points,
                       cplx *value, cplx *flow, fault *f) {
  for (int i = 0; i < count; i++) {
    reading r = {.frame = fr, .nodal = nodal};
    CHECK(mesh_locate(fr->model->mesh, points + at(0, i, 3), read_place, &r, f));
    if (value) value[i] = r.value;
    if (flow) COPY(flow + at(0, i, 3), r.flow, 3);
  }
  return 0;
}

/* The flow at a node is the mean over its cells, weighted by their sizes. */
static int read_nodal_flow(const mesh_frame *fr, const cplx *nodal, cplx *flow, fault *f) {
  const fem_model *model = fr->model;
  double *total = NEW(double, model->unknowns);
  if (!total) return FAIL_MEMORY(f);
  ZERO(flow, at(0, model->unknowns, 3));
  for (int cell = 0; cell < model->mesh->cell_count; cell++) {
    simplex s = mesh_cell(model->mesh, cell);
    double lambda[4];
    simplex_centre(s.dimension, lambda);
    double size = simplex_chart(&s, lambda).measure;
    for (int k = 0; k < model->cell_unknowns; k++) {
      int u = model_cell_unknowns(model, cell)[k];
      reading r = {.frame = fr, .nodal = nodal};
      model_place(model, k, lambda);
      read_place(&r, cell, lambda, size);
      total[u] += size;
      for (int d = 0; d < 3; d++) flow[at(d, u, 3)] += r.flow[d];
    }
  }
  for (ptrdiff_t i = 0; i < at(0, model->unknowns, 3); i++) flow[i] /= total[i / 3];
  free(total);
  return 0;
}

/* A complex vector is a real matrix of two rows. */
static void add_family(const family *set, int count, const cplx *amplitude, double scale,
                       cplx *nodal) {
  dense_multiply("NT", 2, set->rows, count, scale, (const double *)amplitude, set->shape, 1,
                 (double *)nodal);
}

int mesh_basis_field(const basis *b, const cplx *amplitude, int count, const double *points,
                     cplx *value, cplx *flow, fault *f) {
  const mesh_basis *own = (const mesh_basis *)b;
  if (own->survey) return FAIL(f, FAULT_UNSUPPORTED, "a survey of a mesh has no fields");
  const mesh_frame *fr = (const mesh_frame *)b->frame;
  const family *responses = own->work.family[RESPONSES];
  cplx *nodal = NEW(cplx, fr->model->unknowns);
  if (!nodal) return FAIL_MEMORY(f);
  double scale = mesh_frame_scale(fr).shape;
  add_family(own->work.family[RIGID_MODES], responses->modes, amplitude, scale, nodal);
  add_family(responses, responses->count, amplitude + responses->modes, scale, nodal);
  int status = 0;
  if (points) status = read_points(fr, nodal, count, points, value, flow, f);
  else if (flow) status = read_nodal_flow(fr, nodal, flow, f);
  if (!points && value) COPY(value, nodal, fr->model->unknowns);
  free(nodal);
  return status;
}
