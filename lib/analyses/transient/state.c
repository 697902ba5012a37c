/* A saved state is a header, then z, then three values of each source. Hashes are cut to 52 bits,
 * so that every entry is an ordinary double. */
#include "analyses/transient/stepper.h"
#include "base/hash.h"

enum { FINGERPRINT, CHECKSUM, STEP, ORIGIN, STEPS, SPAN, HEADER_SIZE };

static uint64_t hash_matrix(uint64_t hash, const sparse *a) {
  for (int j = 0; j <= a->columns; j++) hash = hash_value(hash, a->start[j]);
  for (int k = 0; k < a->start[a->columns]; k++)
    hash = hash_value(hash_value(hash, a->row[k]), a->value[k]);
  return hash;
}

uint64_t stepper_fingerprint(const stepper *st) {
  uint64_t hash = hash_matrix(hash_matrix(0, &st->system.e), &st->system.a);
  hash = hash_matrix(hash, &st->system.b);
  for (int k = 0; k < st->limiter.count; k++) {
    saturation s = st->limiter.flame[k].saturation;
    hash = hash_value(hash_value(hash, s.curve), s.limit);
  }
  return hash;
}

uint64_t stepper_span_hash(const stepper *st) {
  uint64_t hash = 1;
  for (int k = 0; k < st->span.count; k++)
    hash = hash_values(hash, st->span.size, st->span.vector + at(0, k, st->span.size));
  return hash;
}

int stepper_state_size(const stepper *st) {
  return HEADER_SIZE + stepper_size(st) + 3 * stepper_source_count(st);
}

static double checksum(int size, const double *state) {
  return (double)hash_values(0, size - STEP, state + STEP);
}

int stepper_save(const stepper *st, int size, double *state, fault *f) {
  if (size != stepper_state_size(st))
    return FAIL(f, FAULT_INPUT, "the state has %d values, not %d", stepper_state_size(st), size);
  state[FINGERPRINT] = (double)st->fingerprint;
  state[STEP] = st->step;
  state[ORIGIN] = st->origin;
  state[STEPS] = (double)st->steps;
  state[SPAN] = st->unforced ? (double)st->span_hash : -1;
  COPY(state + HEADER_SIZE, st->z, stepper_size(st));
  double *history = state + HEADER_SIZE + stepper_size(st);
  for (int k = 0; k < stepper_source_count(st); k++) {
    *history++ = st->source[k].before;
    *history++ = st->source[k].now;
    *history++ = st->source[k].next;
  }
  state[CHECKSUM] = checksum(size, state);
  return 0;
}

/* The count of steps starts again. */
static void change_step(stepper *st, double old_step) {
  st->origin += (double)st->steps * old_step;
  st->steps = 0;
  stepper_rescale_sources(st, old_step);
}

int stepper_restore(stepper *st, int size, const double *state, fault *f) {
  if (size != stepper_state_size(st) || state[FINGERPRINT] != (double)st->fingerprint)
    return FAIL(f, FAULT_INPUT, "the state was not saved from this network and band");
  if (state[CHECKSUM] != checksum(size, state) || !(state[STEPS] >= 0 && state[STEPS] < 0x1p53))
    return FAIL(f, FAULT_INPUT, "the state has changed since it was saved");
  st->origin = state[ORIGIN];
  st->steps = (int64_t)state[STEPS];
  st->unforced = state[SPAN] == (double)st->span_hash;
  COPY(st->z, state + HEADER_SIZE, stepper_size(st));
  const double *history = state + HEADER_SIZE + stepper_size(st);
  for (int k = 0; k < stepper_source_count(st); k++, history += 3)
    st->source[k] = (source_history){history[0], history[1], history[2], st->source[k].wave};
  st->even_from = 0;
  if (state[STEP] != st->step) change_step(st, state[STEP]);
  return 0;
}
