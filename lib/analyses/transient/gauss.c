#include "analyses/transient/gauss.h"

#include "base/lanes.h"

#define LANES_SUM(v) ((v)[0] + (v)[2] + ((v)[1] + (v)[3]))

static void fold_cell(gauss *g, int cell) {
  resolvent *r = &g->resolvent;
  int first = r->partition->cell[cell], size = r->partition->cell[cell + 1] - first;
  double *wide = size > 2 ? SCRATCH(&r->memory, double, at(0, size, padded(size))) : NULL;
  if (size > 2 && !wide) return;
  if (wide) g->wide[g->wide_count++] = (wide_cell){first, size, wide};
  double *diagonals[] = {g->above, g->diagonal, g->below};
  for (int j = 0; j < size; j++)
    for (int i = 0; i < size; i++) {
      double *entry = wide ? &wide[at(i, j, padded(size))] : &diagonals[1 + i - j][first + i];
      *entry = stage_rise(r->shift * r->inverse[cell][at(i, j, size)]);
    }
}

/* Each column of `from` gives two padded columns: the real part of factor R column, and the
 * imaginary. */
static double *fold_columns(resolvent *r, const panel *pn, bool transpose, int count,
                            const double *from, cplx factor) {
  int rows = padded(pn->states);
  double *folded = SCRATCH(&r->memory, double, at(0, 2 * count, rows));
  for (int k = 0; folded && k < count; k++) {
    resolvent_of_panel(r, pn, transpose, from + at(0, k, pn->states), r->work);
    for (int i = 0; i < pn->states; i++) {
      folded[at(i, 2 * k, rows)] = creal(factor * r->work[i]);
      folded[at(i, 2 * k + 1, rows)] = cimag(factor * r->work[i]);
    }
  }
  return folded;
}

int gauss_create(const partition *p, double step, gauss *g, fault *f) {
  *g = (gauss){0};
  resolvent *r = &g->resolvent;
  CHECK(resolvent_create(p, GAUSS_POLE / step, r, f));
  g->below = SCRATCH(&r->memory, double, padded(p->states));
  g->diagonal = SCRATCH(&r->memory, double, padded(p->states));
  g->above = SCRATCH(&r->memory, double, padded(p->states));
  g->wide = SCRATCH(&r->memory, wide_cell, p->cell_count);
  g->sense = SCRATCH(&r->memory, double *, p->panel_count);
  g->drive = SCRATCH(&r->memory, double *, p->panel_count);
  g->inertial = SCRATCH(&r->memory, bool, p->variables);
  if (r->memory.failed) return FAIL_MEMORY(f);
  for (int cell = 0; cell < p->cell_count; cell++) fold_cell(g, cell);
  for (int k = 0; k < p->panel_count; k++) {
    const panel *pn = &p->panel[k];
    g->sense[k] = fold_columns(r, pn, true, pn->outputs, pn->c, r->shift);
    g->drive[k] = fold_columns(r, pn, false, pn->inputs, pn->b, stage_rise(I));
  }
  for (int k = 0; k < p->mass.count; k++) g->inertial[p->mass.entry[k].column] = true;
  return r->memory.failed ? FAIL_MEMORY(f) : 0;
}

void gauss_free(gauss *g) { resolvent_free(&g->resolvent); }

HOT_LOOP static void sense_panels(const gauss *g, const double *z, cplx *stage) {
  const partition *p = g->resolvent.partition;
  for (int k = 0; k < p->panel_count; k++) {
    const panel *pn = &p->panel[k];
    const double *column = g->sense[k], *x = z + pn->first;
    ptrdiff_t rows = padded(pn->states);
    for (int output = 0; output < pn->outputs; output++, column += 2 * rows) {
      lanes real = {0}, imag = {0};
      for (ptrdiff_t i = 0; i < rows; i += LANES) {
        real += LANES_AT(column + i) * LANES_AT(x + i);
        imag += LANES_AT(column + rows + i) * LANES_AT(x + i);
      }
      stage[pn->output[output]] += make_cplx(LANES_SUM(real), LANES_SUM(imag));
    }
  }
}

void gauss_solve(const gauss *g, const double *z, cplx *stage) {
  const partition *p = g->resolvent.partition;
  for (int k = 0; k < p->mass.count; k++) {
    const triplet *mass = &p->mass.entry[k];
    stage[mass->row] += g->resolvent.shift * (mass->value * z[p->states + mass->column]);
  }
  sense_panels(g, z, stage);
  pencil_solve(g->resolvent.ports, stage);
}

HOT_LOOP static void coast(const gauss *g, const double *x, double *next) {
  const double *below = g->below, *diagonal = g->diagonal, *above = g->above;
  for (int i = 0, states = g->resolvent.partition->states; i < states; i += LANES) {
    lanes rise = LANES_AT(below + i) * LANES_AT(x + i - 1) +
                 LANES_AT(diagonal + i) * LANES_AT(x + i) +
                 LANES_AT(above + i) * LANES_AT(x + i + 1);
    LANES_AT(next + i) = LANES_AT(x + i) + rise;
  }
  for (const wide_cell *cell = g->wide; cell < g->wide + g->wide_count; cell++)
    for (int i = 0, rows = padded(cell->size); i < rows; i += LANES) {
      lanes rise = {0};
      for (int j = 0; j < cell->size; j++)
        rise += LANES_AT(cell->rise + at(i, j, rows)) * x[cell->first + j];
      LANES_AT(next + cell->first + i) += rise;
    }
}

/* x += Im(column stage), over the inputs. */
HOT_LOOP static void drive_panels(const gauss *g, const cplx *stage, double *next) {
  const partition *p = g->resolvent.partition;
  for (int k = 0; k < p->panel_count; k++) {
    const panel *pn = &p->panel[k];
    const double *column = g->drive[k];
    double *x = next + pn->first;
    ptrdiff_t rows = padded(pn->states);
    for (int input = 0; input < pn->inputs; input++, column += 2 * rows) {
      double real = creal(stage[pn->input[input]]), imag = cimag(stage[pn->input[input]]);
      for (ptrdiff_t i = 0; i < rows; i += LANES)
        LANES_AT(x + i) += LANES_AT(column + i) * imag + LANES_AT(column + rows + i) * real;
    }
  }
}

HOT_LOOP static double sum_of_squares(int size, const double *z) {
  lanes sum = {0};
  for (int i = 0; i < size; i += LANES) sum += LANES_AT(z + i) * LANES_AT(z + i);
  return LANES_SUM(sum);
}

/* A port variable with no mass is not carried from step to step, where its error would never decay:
 * it is read off the line through the stages. */
double gauss_finish(const gauss *g, const double *z, const cplx *stage, double *next) {
  const partition *p = g->resolvent.partition;
  coast(g, z, next);
  drive_panels(g, stage, next);
  for (int k = 0; k < p->ports; k++)
    next[p->states + k] = g->inertial[k] ? z[p->states + k] + stage_rise(stage[k])
                                         : creal(stage[k]) + 0.75 * stage_rise(stage[k]);
  return sum_of_squares(p->states + p->ports, next);
}

cplx gauss_rate(cplx exact, double step) {
  cplx x = exact * step;
  return clog((12 + x * (6 + x)) / (12 + x * (x - 6))) / step;
}
