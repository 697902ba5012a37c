/* Puts a frame that a fuzzed parser accepted to work, so that what it let through is tried too. */
#ifndef FUZZ_USE_MESH_FRAME_H
#define FUZZ_USE_MESH_FRAME_H

#include "frames/fem/mesh_frame.h"

static void use_basis(const basis *b, const double *point) {
  fault f;
  cplx value;
  cplx flow[3];
  cplx *amplitude = NEW(cplx, b->size);
  if (amplitude) (void)b->ops->field(b, amplitude, 1, point, &value, flow, &f);
  free(amplitude);
  basis_release(b);
}

static void use_mesh_frame(const frame *fr) {
  fault f;
  const mesh_frame *own = frame_as_mesh(fr);
  const mesh *m = own->model->mesh;
  site corner = {.kind = SITE_POINT, .direction = {1, 0, 0}};
  COPY(corner.at, mesh_node(m, m->cell[0]), 3);
  terminal terminals[] = {{TERMINAL_VELOCITY, &corner, NULL},
                          {TERMINAL_FLUX, &(site){.kind = SITE_PORT}, NULL}};
  basis_request request = {.band = 10 * sqrt(own->model->shift), .terminals = terminals};
  const family *saved = own->saved.family[RESPONSES];
  if (saved) request.band = fmin(saved->purpose.band, 3 * request.band);
  for (; request.terminal_count <= 2 && own->model->unknowns < 200; request.terminal_count++) {
    const basis *b;
    request.survey = request.terminal_count == 1;
    if (!fr->ops->build(fr, &request, &b, &f)) use_basis(b, corner.at);
  }
  face fc;
  grid g;
  if (fr->port_count > 0 && !fr->ops->face(fr, 0, 0, &fc, &f)) face_free(&fc);
  if (!fr->ops->grid(fr, 0, &g, &f)) grid_free(&g);
  frame_release(fr);
}

#endif
