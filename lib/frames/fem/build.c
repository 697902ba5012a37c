/* A mesh frame's basis: its frequencies, traces and warnings. */
#include "frames/fem/plan.h"
#include "frames/fem/saved.h"

/* A mesh is too coarse when it shifts frequencies by more than this. */
static const double coarse = 5e-3;
/* The same for a frame whose size was given. */
static const double inaccurate = 1e-3;

static int save(const basis *b, const char *path, fault *f) {
  return saved_write(path, (const mesh_frame *)b->frame, &((const mesh_basis *)b)->work, f);
}

static void destroy(basis *b) { work_free(&((mesh_basis *)b)->work); }

static const basis_ops ops = {mesh_basis_field, save, destroy};

static void warn_of_mesh(const mesh_frame *fr, const basis_request *request, notes *warnings) {
  const fem_model *model = fr->model;
  double error = model_error(model, request->band / mesh_frame_scale(fr).omega);
  if (error > coarse)
    notes_add(warnings,
              "the mesh is too coarse for the window: near %.4g Hz, frequencies may be off by %s"
              "%.2g%%; refine it%s, or check its scale (it is %.3g m across)",
              request->band / TWO_PI, error > 0.5 ? "over " : "", 100 * fmin(error, 0.5),
              model->order == 1 ? ", use order 2" : "", box3_diagonal(&model->mesh->bounds));
  int pieces = model->mesh->piece_count ? model->mesh->piece_count : model->part_count;
  if (pieces > 1)
    notes_add(warnings,
              "the mesh is in %d pieces that share no node, so sound passes between them only "
              "through connections; in Gmsh, BooleanFragments joins volumes that touch",
              pieces);
}

/* Whether most of these sides are in faces that carry surface modes. */
static bool are_coupled(const mesh *m, const mesh_group *sides, const basis_request *request) {
  int coupled = 0;
  for (int t = 0; t < request->terminal_count; t++) {
    if (request->terminals[t].kind != TERMINAL_SURFACE) continue;
    const mesh_group *g = &m->boundaries.group[request->terminals[t].site->port];
    for (int i = 0; i < sides->count; i++)
      coupled +=
          !!bsearch(sides->member + i, g->member, (size_t)g->count, sizeof(int), by_rising_int);
  }
  return coupled > 0.6 * sides->count;
}

static void pass_on_cautions(const mesh *m, const basis_request *request, notes *warnings) {
  for (int i = 0; i < m->cautions.count; i++)
    if (!are_coupled(m, &m->cautions.group[i], request))
      notes_add(warnings, "%s", m->cautions.group[i].name);
}

static void warn_of_size(const mesh_frame *fr, const basis_request *request, const fem_work *work,
                         notes *warnings) {
  if (request->size == 0 || request->survey) return;
  const family *responses = work->family[RESPONSES];
  double floor =
      mesh_frame_scale(fr).omega * family_floor(work->family[RIGID_MODES], responses->modes);
  if (floor < request->band)
    notes_add(warnings,
              "a frame of %d functions is too small for the window, so modes from about %.4g Hz "
              "may be missing",
              request->size, floor / TWO_PI);
  else if (!request->rigid_only && responses->accuracy > inaccurate)
    notes_add(warnings, "a frame of %d functions is accurate to about %.0e", request->size,
              responses->accuracy);
}

static void warn_of_flames(const mesh_frame *fr, const basis_request *request, notes *warnings) {
  for (int t = 0; t < request->terminal_count; t++) {
    const site *s = request->terminals[t].site;
    bool thin_line = s->kind == SITE_LINE && s->size == 0 && fr->frame.dimension == 3;
    if (request->terminals[t].kind == TERMINAL_HEAT && (s->kind == SITE_POINT || thin_line))
      notes_add(warnings,
                "heat is released at a %s, where the field has no limit as the mesh is refined; "
                "give the flame a size, as a sphere, a Gaussian or a region",
                thin_line ? "line of no thickness" : "point");
    if (s->part == 1 && s->delays->parts > 1 && request->band > 1.25 * s->delays->band)
      notes_add(
          warnings,
          "a flame's field of delays was prepared for up to %.4g Hz, and is inexact at %.4g Hz",
          s->delays->band / TWO_PI, request->band / TWO_PI);
  }
}

/* The frequencies and the traces on the unit loads, in the model's gas. */
static void read_functions(const fem_work *work, const loads *l, basis *b) {
  int modes = work->family[RESPONSES]->modes;
  for (int n = 0; n < b->size; n++) {
    const family *set = work->family[n < modes ? RIGID_MODES : RESPONSES];
    int j = n < modes ? n : n - modes;
    b->omega[n] = set->omega[j];
    loads_trace(l, set->shape + at(0, j, set->rows), b->trace + n, b->size);
  }
}

static void read_survey(const family *survey, const loads *l, basis *b) {
  COPY(b->omega, survey->omega, b->size);
  for (int j = 0; j < b->columns; j++) {
    int load = purpose_find(&survey->purpose, l->mark + at(0, j, MARK_SIZE));
    for (int n = 0; n < b->size; n++)
      b->trace[at(n, j, b->size)] = survey->shape[at(load, n, survey->rows)];
  }
}

static void apply_scales(const mesh_frame *fr, const basis_request *request, const loads *l,
                         basis *b) {
  gas_scale scale = mesh_frame_scale(fr);
  b->compliance = fr->model->compliance / square(scale.shape);
  for (int n = 0; n < b->size; n++) b->omega[n] *= scale.omega;
  for (int t = 0, j = 0; t < request->terminal_count; t++)
    for (int k = 0; k < terminal_columns(&request->terminals[t]); k++, j++)
      for (int n = 0; n < b->size; n++) {
        bool still = b->omega[n] == 0 && request->terminals[t].kind == TERMINAL_VELOCITY;
        b->trace[at(n, j, b->size)] *= still ? 0 : scale.shape * l->norm[j];
      }
}

static int make_basis(const mesh_frame *fr, const basis_request *request, const loads *l,
                      const fem_work *work, notes *warnings, const basis **built, fault *f) {
  const family *set = work->family[request->survey ? SURVEY : RESPONSES];
  basis *b =
      basis_new(sizeof(mesh_basis), &ops, &fr->frame, set->modes + set->count, l->unit.columns);
  if (!b) return FAIL_MEMORY(f);
  ((mesh_basis *)b)->work = work_share(work);
  ((mesh_basis *)b)->survey = request->survey;
  if (request->survey) read_survey(set, l, b);
  else read_functions(work, l, b);
  apply_scales(fr, request, l, b);
  b->accuracy = set->accuracy;
  pass_on_cautions(fr->model->mesh, request, warnings);
  warn_of_mesh(fr, request, warnings);
  warn_of_size(fr, request, work, warnings);
  warn_of_flames(fr, request, warnings);
  if (*warnings->text && !(b->warnings = text_copy(warnings->text))) {
    basis_release(b);
    return FAIL_MEMORY(f);
  }
  *built = b;
  return 0;
}

int mesh_frame_build(const frame *fr, const basis_request *request, const basis **built, fault *f) {
  const mesh_frame *own = (const mesh_frame *)fr;
  opening o;
  loads l = {.norm = NULL};
  fem_work work = {.matrices = NULL};
  notes warnings = {""};
  int status =
      opening_create(own->model, own->harmonic, request->open_count, request->open_ports, &o, f);
  if (!status) status = loads_create(own, request, o.held, &l, f);
  if (!status) status = plan_work(own, request, &o, &l, &work, &warnings, f);
  if (!status) status = make_basis(own, request, &l, &work, &warnings, built, f);
  work_free(&work);
  loads_free(&l);
  free(o.held);
  return status;
}
