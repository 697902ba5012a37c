/* Forced responses and scattering matrices. */
#include "analyses/forced/transfer.h"
#include "handles.h"

struct thf_transfer {
  transfer transfer;
};

static thf_status hand_over(int status, thf_transfer *made, thf_transfer **transfer) {
  if (status) thf_transfer_destroy(made);
  else *transfer = made;
  return status;
}

thf_status thf_forced_response(thf_network *network, int32_t count, const double *frequency,
                               thf_transfer **transfer, thf_error *error) {
  HOLD_ENVIRONMENT_FOR(network);
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(network, f);
  REQUIRE_POINTER(transfer, f);
  thf_transfer *made = NEW(thf_transfer, 1);
  if (!made) return FAIL_MEMORY(f);
  int status = transfer_forced(&network->network, count, frequency, &made->transfer, f);
  return hand_over(status, made, transfer);
}

thf_status thf_scattering(const thf_network *network, int32_t port_count, const char *const *ports,
                          int32_t count, const double *frequency, thf_transfer **transfer,
                          thf_error *error) {
  HOLD_ENVIRONMENT_FOR(network);
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(network, f);
  REQUIRE_POINTER(transfer, f);
  thf_transfer *made = NEW(thf_transfer, 1);
  if (!made) return FAIL_MEMORY(f);
  int status = transfer_scattering(&network->network, port_count, ports, count, frequency,
                                   &made->transfer, f);
  return hand_over(status, made, transfer);
}

const char *thf_transfer_warnings(const thf_transfer *transfer) {
  return transfer ? transfer->transfer.warnings.text : "";
}

static int find_entry(const transfer *tr, int index, int row, int column, cplx *entry, fault *f) {
  if (index < 0 || index >= tr->count)
    return FAIL(f, FAULT_INPUT, "there is no frequency %d among %d", index, tr->count);
  if (row < 0 || row >= tr->rows || column < 0 || column >= tr->columns)
    return FAIL(f, FAULT_INPUT, "there is no entry (%d, %d) in a %d x %d matrix", row, column,
                tr->rows, tr->columns);
  *entry = transfer_matrix(tr, index)[at(row, column, tr->rows)];
  return 0;
}

thf_status thf_transfer_value(const thf_transfer *transfer, int32_t index, int32_t row,
                              int32_t column, double value[2], thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(transfer, f);
  REQUIRE_POINTER(value, f);
  cplx entry;
  CHECK(find_entry(&transfer->transfer, index, row, column, &entry, f));
  memcpy(value, &entry, sizeof entry);
  return THF_OK;
}

thf_status thf_transfer_loss(const thf_transfer *transfer, int32_t index, int32_t row,
                             int32_t column, double *loss, thf_error *error) {
  HOLD_ENVIRONMENT();
  fault *f = FAULT_OF(error);
  REQUIRE_POINTER(transfer, f);
  REQUIRE_POINTER(loss, f);
  const double *admittance = transfer->transfer.admittance;
  if (!admittance) return FAIL(f, FAULT_INPUT, "only a scattering matrix has a loss");
  cplx entry;
  CHECK(find_entry(&transfer->transfer, index, row, column, &entry, f));
  *loss = -10 * log10(abs2(entry) * admittance[transfer->transfer.rows + row] / admittance[column]);
  return THF_OK;
}

void thf_transfer_destroy(thf_transfer *transfer) {
  if (transfer) transfer_free(&transfer->transfer);
  free(transfer);
}
