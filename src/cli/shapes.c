#include "cli/shapes.h"

#include "cli/output.h"
#include "cli/progress.h"

int shape_along(const thf_modes *modes, int mode, const case_subdomain *s, int count, pool *memory,
                line_shape *shape) {
  *shape =
      (line_shape){count, POOL_NEW(memory, double, count), POOL_NEW(memory, double complex, count),
                   POOL_NEW(memory, double complex, 3 * count)};
  double *points = POOL_NEW(memory, double, 3 * count);
  for (int i = 0; i < count; i++) points[3 * i] = shape->x[i] = s->length * (i / (count - 1.0));
  CALL(s->at, thf_mode_shape(modes, mode, s->name, count, points, (double *)shape->pressure,
                             (double *)shape->velocity, why()));
  for (int i = 0; i < count; i++) shape->velocity[i] = shape->velocity[3 * i];
  return 0;
}

typedef struct shapes_job {
  const case_file *c;
  const thf_modes *modes;
  int points;
} shapes_job;

static int write_shape(csv *out, const shapes_job *job, int mode, const case_subdomain *s) {
  if (interrupted()) return library_status(NOWHERE, THF_CANCELLED);
  pool scratch = {0};
  line_shape shape;
  int status = shape_along(job->modes, mode, s, job->points, &scratch, &shape);
  for (int i = 0; !status && i < shape.count; i++) {
    csv_integer(out, mode + 1);
    csv_text(out, s->name);
    csv_number(out, shape.x[i]);
    csv_number(out, creal(shape.pressure[i]));
    csv_number(out, cimag(shape.pressure[i]));
    csv_number(out, creal(shape.velocity[i]));
    csv_number(out, cimag(shape.velocity[i]));
    csv_end_row(out);
  }
  pool_free(&scratch);
  return status;
}

static int write_shapes(FILE *stream, void *context) {
  const shapes_job *job = context;
  csv out = {.stream = stream};
  csv_words(&out, "mode subdomain x_m pressure_real pressure_imag velocity_real velocity_imag");
  csv_end_row(&out);
  for (int mode = 0; mode < thf_modes_count(job->modes); mode++)
    for (int i = 0; i < job->c->subdomain_count; i++)
      if (is_one_dimensional(&job->c->subdomains[i]))
        TRY(write_shape(&out, job, mode, &job->c->subdomains[i]));
  return 0;
}

int shapes_write_csv(const char *path, const case_file *c, const thf_modes *modes, int points) {
  shapes_job job = {c, modes, points};
  return output_file(path, write_shapes, &job);
}
