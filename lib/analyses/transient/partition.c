#include "analyses/transient/partition.h"

#include "base/numbers.h"

/* A cell ends where no entry of A reaches across. */
static void find_cells(partition *p, int *reach) {
  const sparse *a = &p->system->a;
  for (int column = 0; column < p->states; column++)
    for (int k = a->start[column]; k < a->start[column + 1] && a->row[k] < p->states; k++) {
      int low = imin(column, a->row[k]);
      reach[low] = imax(reach[low], imax(column, a->row[k]));
    }
  for (int state = 0, end = -1; state < p->states; state++) {
    if (state > end) p->cell[p->cell_count++] = state;
    end = imax(end, imax(state, reach[state]));
  }
  p->cell[p->cell_count] = p->states;
}

static void find_panels(partition *p) {
  const int *first = p->system->first_state;
  for (int block = 0, cell = 0; block < p->system->block_count; block++) {
    if (first[block] == first[block + 1]) continue;
    panel *next = &p->panel[p->panel_count++];
    *next = (panel){block, first[block], first[block + 1] - first[block], .first_cell = cell};
    for (; p->cell[cell] < first[block + 1]; cell++) next->cells++;
  }
}

/* Sorts the columns of a matrix from `first` on, which are v from `variable` on, into the entries
 * of states, transposed, and those of ports. */
static void split_columns(const partition *p, const sparse *a, int first, int variable,
                          triplets *of_states, triplets *of_ports) {
  for (int column = first; column < a->columns; column++, variable++)
    for (int k = a->start[column]; k < a->start[column + 1]; k++) {
      if (a->row[k] < p->states) triplets_add(of_states, variable, a->row[k], a->value[k]);
      else triplets_add(of_ports, a->row[k] - p->states, variable, a->value[k]);
    }
}

/* Copies the rows from `first_row` on that a panel's columns of `a` touch into a dense array, and
 * lists them. `slot` is zero for every variable, before and after. */
static double *gather(partition *p, const panel *at_panel, const sparse *a, int first_row,
                      int *slot, int *count, int **list) {
  int begin = a->start[at_panel->first], end = a->start[at_panel->first + at_panel->states];
  for (int k = begin; k < end; k++)
    if (a->row[k] >= first_row && !slot[a->row[k] - first_row])
      slot[a->row[k] - first_row] = ++*count;
  double *dense = SCRATCH(&p->memory, double, at(0, *count, at_panel->states));
  *list = SCRATCH(&p->memory, int, *count);
  if (p->memory.failed) return NULL;
  for (int k = begin, state = 0; k < end; k++) {
    while (k >= a->start[at_panel->first + state + 1]) state++;
    int variable = a->row[k] - first_row;
    if (variable < 0) continue;
    (*list)[slot[variable] - 1] = variable;
    dense[at(state, slot[variable] - 1, at_panel->states)] = a->value[k];
  }
  for (int k = 0; k < *count; k++) slot[(*list)[k]] = 0;
  return dense;
}

static int fill_panels(partition *p, int *slot, fault *f) {
  const descriptor *d = p->system;
  triplets inputs = {0};
  split_columns(p, &d->a, p->states, 0, &inputs, &p->direct);
  split_columns(p, &d->b, 0, p->ports, &inputs, &p->direct);
  split_columns(p, &d->e, p->states, 0, &inputs, &p->mass);
  sparse b;
  int status = sparse_compress(&inputs, p->variables, p->states, &b, f);
  triplets_free(&inputs);
  CHECK(status);
  for (panel *next = p->panel; next < p->panel + p->panel_count && !p->memory.failed; next++) {
    next->b = gather(p, next, &b, 0, slot, &next->inputs, &next->input);
    next->c = gather(p, next, &d->a, p->states, slot, &next->outputs, &next->output);
  }
  sparse_free(&b);
  return p->memory.failed || p->direct.failed || p->mass.failed ? FAIL_MEMORY(f) : 0;
}

int partition_create(const descriptor *system, partition *p, fault *f) {
  *p = (partition){system, system->states, system->ports,
                   .variables = system->ports + system->b.columns};
  p->panel = SCRATCH(&p->memory, panel, system->block_count);
  p->cell = SCRATCH(&p->memory, int, p->states + 1);
  int *reach = SCRATCH(&p->memory, int, p->states), *slot = SCRATCH(&p->memory, int, p->variables);
  if (p->memory.failed) return FAIL_MEMORY(f);
  find_cells(p, reach);
  find_panels(p);
  return fill_panels(p, slot, f);
}

void partition_free(partition *p) {
  triplets_free(&p->mass);
  triplets_free(&p->direct);
  arena_free(&p->memory);
}
