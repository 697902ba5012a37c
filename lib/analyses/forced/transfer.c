#include "analyses/forced/transfer.h"

#include "analyses/modes/spectrum.h"
#include "network/blocks/condensed.h"

static int check_frequencies(int count, const double *frequency, double band[2], fault *f) {
  CHECK(require_count("count", count, 1, MOST_FREQUENCIES, f));
  REQUIRE_POINTER(frequency, f);
  band[0] = INFINITY;
  band[1] = 0;
  for (int k = 0; k < count; k++) {
    CHECK(require_positive("frequency", frequency[k], f));
    band[0] = fmin(band[0], TWO_PI * frequency[k]);
    band[1] = fmax(band[1], TWO_PI * frequency[k]);
  }
  return 0;
}

static int respond_at(nep *t, double frequency, const transfer *tr, cplx *matrix, arena *scratch,
                      fault *f) {
  cplx s = I * TWO_PI * frequency;
  CHECK(t->ops->focus(t, s, f));
  CHECK(nep_factor_at(t, s, false, f));
  cplx *sources = SCRATCH(scratch, cplx, tr->columns);
  cplx *unknowns = SCRATCH(scratch, cplx, t->size);
  if (scratch->failed) return FAIL_MEMORY(f);
  for (int j = 0; j < tr->columns; j++) {
    sources[j] = 1;
    condensed_respond(t, sources, unknowns);
    condensed_read(t, sources, unknowns, matrix + at(0, j, tr->rows));
    sources[j] = 0;
  }
  return 0;
}

static int sweep(network *net, nep *t, const double *frequency, transfer *tr, fault *f) {
  for (int k = 0; k < tr->count; k++) {
    CHECK(progress_report(net->options.progress, "forced response", (double)k / tr->count, f));
    arena scratch = {0};
    int status = respond_at(t, frequency[k], tr, transfer_matrix(tr, k), &scratch, f);
    arena_free(&scratch);
    if (status == FAULT_NUMERIC) fault_prefix(f, "at %g Hz", frequency[k]);
    CHECK(status);
  }
  return 0;
}

static int count_elements(const network *net, element_role role) {
  int count = 0;
  for (int k = 0; k < net->element_count; k++) count += plays(&net->element[k], role);
  return count;
}

int transfer_forced(network *net, int count, const double *frequency, transfer *tr, fault *f) {
  *tr = (transfer){count, count_elements(net, ROLE_OUTPUT),
                   .columns = count_elements(net, ROLE_INPUT)};
  double band[2];
  CHECK(check_frequencies(count, frequency, band, f));
  if (!tr->rows || !tr->columns)
    return FAIL(f, FAULT_INPUT, "a forced response needs a %s", tr->rows ? "source" : "probe");
  CHECK(network_prepare(net, window_band(&(window){0, 0, band[0], band[1]}), f));
  network_warnings(net, band[0], band[1], &tr->warnings);
  tr->value = NEW(cplx, count * at(0, tr->columns, tr->rows));
  if (!tr->value) return FAIL_MEMORY(f);
  nep *t;
  CHECK(condensed_create(net->circuit, FOCUS_RADIUS, &t, f));
  int status = sweep(net, t, frequency, tr, f);
  condensed_destroy(t);
  return status;
}

void transfer_free(transfer *tr) {
  free(tr->value);
  free(tr->admittance);
  *tr = (transfer){0};
}
