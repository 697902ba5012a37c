/* The integrals of a mesh's raw frame, in the form that the finite elements themselves obey. With M
 * and K their matrices, the Gram matrix is xi . M zeta, and (omega^2 M - K) zeta is the outflow at
 * each node where zeta is held at 0. Gradients sampled on the wall would not do: the pseudo-inverse
 * magnifies their error into false modes. */
#include "analyses/published/expansion.h"
#include "base/linalg/dense.h"
#include "frames/fem/mesh_frame.h"

static const family *modes_of(const basis *b) {
  return ((const mesh_basis *)b)->work.family[RIGID_MODES];
}

/* Fills the Gram matrix, and `outflow`: unknowns x functions of the second family. */
static void integrate(raw_frame *raw, const matrices *p, double *outflow) {
  const family *released = modes_of(raw->family[1]);
  gas_scale scale = mesh_frame_scale(frame_as_mesh(raw->basis.frame));
  int n = raw->basis.size;
  int rigid = raw->family[0]->size;
  int rows = released->rows;
  for (int j = rigid; j < n; j++, outflow += rows) {
    const double *zeta = released->shape + at(0, j - rigid, rows);
    sparse_apply(&p->mass, 1, zeta, outflow);
    dense_multiply("TN", rigid, 1, rows, 1, modes_of(raw->family[0])->shape, outflow, 0,
                   raw->gram + at(0, j, n));
    for (int i = 0; i < rigid; i++) raw->gram[at(j, i, n)] = raw->gram[at(i, j, n)];
    for (int u = 0; u < rows; u++) outflow[u] *= square(released->omega[j - rigid]) + p->shift;
    sparse_apply(&p->shifted, -1, zeta, outflow);
    for (int u = 0; u < rows; u++) outflow[u] *= square(scale.omega) / scale.shape;
  }
}

static int gather_nodes(const raw_frame *raw, const bool *held, const double *outflow,
                        arena *memory, nodal_outflow *nodes, fault *f) {
  const fem_model *model = frame_as_mesh(raw->basis.frame)->model;
  int rigid = raw->family[0]->size;
  int count = 0;
  for (int u = 0; u < model->unknowns; u++) count += held[u];
  *nodes = (nodal_outflow){count, SCRATCH(memory, double, at(0, model->unknowns, 3)),
                           SCRATCH(memory, double, at(0, raw->basis.size, count))};
  if (!nodes->point || !nodes->outflow) return FAIL_MEMORY(f);
  model_points(model, nodes->point);
  for (int u = 0, i = 0; u < model->unknowns; u++) {
    if (!held[u]) continue;
    for (int d = 0; d < 3; d++) nodes->point[at(d, i, 3)] = nodes->point[at(d, u, 3)];
    for (int j = rigid; j < raw->basis.size; j++)
      nodes->outflow[at(i, j, count)] = outflow[at(u, j - rigid, model->unknowns)];
    i++;
  }
  return 0;
}

static int gather_ports(expansion *x, int index, const double *outflow, fault *f) {
  const raw_frame *raw = raw_frame_of(x->net, index);
  for (int p = 0; p < x->net->port_count; p++) {
    const anchor *a = &x->net->port[p].anchor;
    if (a->subdomain != index || x->port[p].role != PORT_FREE) continue;
    opening o;
    CHECK(opening_create(frame_as_mesh(raw->basis.frame)->model, 0, 1, &a->site.port, &o, f));
    int status = gather_nodes(raw, o.held, outflow, &x->memory, &x->port[p].nodes, f);
    free(o.held);
    CHECK(status);
  }
  return 0;
}

int published_integrate_mesh(expansion *x, int index, fault *f) {
  raw_frame *raw = (raw_frame *)raw_frame_of(x->net, index);
  const mesh_frame *fr = frame_as_mesh(raw->basis.frame);
  if (!fr || !raw->family[1]) return 0;
  notes_add(x->warnings,
            "%s: a mesh's published frame converges unevenly, and may add false modes: compare "
            "with other sizes, or with the orthogonal formulation",
            x->net->subdomain[index].name);
  const matrices *p = NULL;
  opening closed;
  CHECK(opening_create(fr->model, 0, 0, NULL, &closed, f));
  double *outflow = NEW(double, at(0, raw->family[1]->size, fr->model->unknowns));
  int status = outflow ? matrices_create(fr->model, &closed, x->net->options.progress, &p, f)
                       : FAIL_MEMORY(f);
  if (!status) integrate(raw, p, outflow);
  if (!status) status = gather_ports(x, index, outflow, f);
  matrices_release(p);
  free(closed.held);
  free(outflow);
  return status;
}
