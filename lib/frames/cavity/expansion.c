#include "frames/cavity/expansion.h"

#include "frames/cavity/face.h"
#include "frames/cavity/site_trace.h"

/* Those of a survey are nearly all zero, and take no memory. */
#define MOST_TRACES 6e8
#define MOST_PRODUCTS 5e7

/* The columns of a terminal on a whole face, as sums of the face's own modes. */
typedef struct face_load {
  int column, columns, parents;
  double scale;
  const double *coefficient; /* parents x columns; NULL for the identity */
  triplets products;
} face_load;

static int load_average(const cavity_task *task, const site *s, const factors *fs, face_load *load,
                        fault *f) {
  const surface_modes *uniform = NULL;
  CHECK(cavity_face_modes(&task->cavity->frame, s->port, 0, 0, &uniform, f));
  const face_modes *own = (const face_modes *)uniform;
  load->scale = 1 / sqrt(geometry_measure(&own->factors.geometry));
  int status = face_products(own, fs, &load->products, f);
  surface_release(uniform);
  return status;
}

static int load_face(const cavity_task *task, int first, const factors *fs, face_load *load,
                     fault *f) {
  const terminal *t = task->column[first].terminal;
  *load = (face_load){.column = first, .columns = terminal_columns(t), .scale = 1};
  if (t->kind != TERMINAL_SURFACE) return load_average(task, t->site, fs, load, f);
  const surface_sum *sum = surface_as_sum(t->surface);
  const face_modes *own = face_modes_behind(t, task->cavity);
  load->parents = own->modes.count;
  load->coefficient = sum ? sum->coefficient : NULL;
  return face_products(own, fs, &load->products, f);
}

/* `row` gives each slot's place in the list. */
static void trace_face(const face_load *load, const int *row, expansion *e) {
  const triplets *products = &load->products;
  double *trace = e->trace + at(0, load->column, e->count);
  for (const triplet *p = products->entry; p < products->entry + products->count; p++)
    if (!load->coefficient) trace[at(row[p->row], p->column, e->count)] = load->scale * p->value;
    else
      for (int j = 0; j < load->columns; j++)
        trace[at(row[p->row], j, e->count)] +=
            load->coefficient[at(p->column, j, load->parents)] * p->value;
}

static int list_modes(const cavity_task *task, const face_load *loads, int load_count,
                      arena *scratch, expansion *e, fault *f) {
  bool *marked = SCRATCH(scratch, bool, factors_size(&e->factors));
  int *row = SCRATCH(scratch, int, factors_size(&e->factors));
  if (!marked || !row) return FAIL_MEMORY(f);
  for (int i = 0; i < load_count; i++)
    for (int n = 0; n < loads[i].products.count; n++) marked[loads[i].products.entry[n].row] = true;
  double cutoff = e->resolution.keep_all ? INFINITY : e->resolution.cutoff;
  e->mode = factors_list(&e->factors, cutoff, marked, &e->memory, &e->count);
  if ((double)e->count * task->columns > MOST_TRACES)
    return FAIL(f, FAULT_INPUT, "%d ports and sites on %d modes are too many for one cavity",
                task->columns, e->count);
  e->trace = NEW(double, at(0, task->columns, e->count));
  if (!e->mode || !e->trace) return FAIL_MEMORY(f);
  for (int n = 0; n < e->count; n++) row[factors_slot(&e->factors, e->mode[n].index)] = n;
  for (int i = 0; i < load_count; i++) trace_face(&loads[i], row, e);
  return 0;
}

static int list_with_faces(const cavity_task *task, expansion *e, fault *f) {
  arena scratch = {0};
  face_load *loads = SCRATCH(&scratch, face_load, task->request->terminal_count);
  int status = loads ? 0 : FAIL_MEMORY(f);
  int count = 0;
  for (int c = 0; !status && c < task->columns; c += terminal_columns(task->column[c].terminal))
    if (task->column[c].role == COLUMN_FACE)
      status = load_face(task, c, &e->factors, &loads[count++], f);
  if (!status) status = list_modes(task, loads, count, &scratch, e, f);
  for (int i = 0; i < count; i++) triplets_free(&loads[i].products);
  arena_free(&scratch);
  return status;
}

int expansion_list(const cavity_task *task, const resolution *r, expansion *e, fault *f) {
  e->resolution = *r;
  double products = task->geometry.round ? 2 : 1;
  for (int d = 0; d < AXES; d++) products *= r->degree[d] + 1;
  if (products > MOST_PRODUCTS)
    return FAIL(f, FAULT_INPUT, "the cavity's surface modes are too fine for its size");
  CHECK(factors_solve(&task->geometry, r->degree, &e->memory, &e->factors, f));
  CHECK(list_with_faces(task, e, f));
  return trace_sites(task, e, f);
}

void expansion_clear(expansion *e) {
  free(e->trace);
  arena_free(&e->memory);
  *e = (expansion){0};
}
