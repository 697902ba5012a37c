#include "frames/fem/modes.h"

#include "base/krylov/lanczos.h"

/* A small mesh has too few modes to pass the limit. It is refused, not just called coarse, once the
 * gas that it stands for has this many for each unknown. */
static const double hopeless = 1000;

int modes_check_range(const fem_model *model, mode_range range, fault *f) {
  double count = fmax(model_mode_count(model, range.reach), imax(range.count, model->part_count));
  if (count <= LANCZOS_MOST_PAIRS) return 0;
  if (model->unknowns <= LANCZOS_MOST_PAIRS && count <= hopeless * model->unknowns) return 0;
  return FAIL(f, FAULT_INPUT,
              "the frame would need about %.3g modes, over the limit of %d; narrow the window, or "
              "check the mesh's scale: it is %g m across",
              count, LANCZOS_MOST_PAIRS, box3_diagonal(&model->mesh->bounds));
}

bool modes_hold(const family *modes, mode_range range) {
  return isinf(modes->reach) || (modes->count >= range.count && modes->reach >= range.reach);
}

int modes_within(const family *modes, mode_range range) {
  int count = imin(range.count, modes->count);
  while (count < modes->count && modes->omega[count] <= range.reach) count++;
  return count;
}

static int uniform_modes(const fem_model *model, const opening *o, const sparse *mass,
                         arena *scratch, eigenpairs *pairs, fault *f) {
  int n = model->unknowns;
  double *compliance = SCRATCH(scratch, double, model->part_count); /* NaN if the part is open */
  pairs->value = SCRATCH(scratch, double, model->part_count);
  pairs->vector = SCRATCH(scratch, double, at(0, model->part_count, n));
  if (!compliance || !pairs->value || !pairs->vector) return FAIL_MEMORY(f);
  for (int u = 0; u < n; u++)
    for (int k = mass->start[u]; k < mass->start[u + 1]; k++)
      compliance[model->part[u]] += o->held[u] || o->harmonic ? NAN : mass->value[k];
  for (int part = 0; part < model->part_count; part++) {
    if (isnan(compliance[part])) continue;
    double *shape = pairs->vector + at(0, pairs->count++, n);
    for (int u = 0; u < n; u++) shape[u] = model->part[u] == part ? 1 / sqrt(compliance[part]) : 0;
  }
  return 0;
}

static int earlier_modes(const family *known, arena *scratch, eigenpairs *pairs, fault *f) {
  *pairs = (eigenpairs){known->count, SCRATCH(scratch, double, known->count), known->shape, 0};
  if (!pairs->value) return FAIL_MEMORY(f);
  for (int j = 0; j < known->count; j++) pairs->value[j] = square(known->omega[j]);
  return 0;
}

/* Takes over the arrays of the pairs. */
static int adopt(const matrices *p, eigenpairs *pairs, double reach, const family **modes,
                 fault *f) {
  family *made = NEW(family, 1);
  if (!made) {
    eigenpairs_free(pairs);
    return FAIL_MEMORY(f);
  }
  *made = (family){.key = p->key,
                   .rows = p->mass.rows,
                   .count = pairs->count,
                   .omega = pairs->value,
                   .shape = pairs->vector,
                   .reach = fmax(reach, sqrt(pairs->next))};
  atomic_init(&made->owners, 1);
  for (int j = 0; j < made->count; j++) made->omega[j] = sqrt(fmax(made->omega[j], 0));
  *modes = made;
  return 0;
}

int modes_compute(const fem_model *model, const opening *o, const matrices *p, const family *known,
                  mode_range range, progress report, const char *stage, const family **modes,
                  fault *f) {
  eigen_problem problem = {.n = model->unknowns,
                           .mass = symmetric_map(&p->mass),
                           .solve = cholesky_map(p->factor),
                           .shift = p->shift,
                           .noise = cholesky_noise(p->factor),
                           .count = range.count,
                           .limit = square(range.reach),
                           .progress = report,
                           .stage = stage};
  arena scratch = {0};
  eigenpairs start = {0};
  eigenpairs found;
  int status = known ? earlier_modes(known, &scratch, &start, f)
                     : uniform_modes(model, o, &p->mass, &scratch, &start, f);
  if (!status) status = lanczos_solve(&problem, &start, &found, f);
  arena_free(&scratch);
  return status ? status : adopt(p, &found, range.reach, modes, f);
}
