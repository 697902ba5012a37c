#include "case/sections/forcing.h"

#include "case/tables/table.h"
#include "common/words.h"

#include <limits.h>
#include <math.h>
#include <string.h>

struct forcing {
  double (*value)(const forcing *, double time);
  int source, seed, rows;
  double amplitude, frequency, phase, ramp;
  double *time, *sample;
};

static double harmonic_value(const forcing *f, double time) {
  double rise = time < f->ramp ? (1 - cos(M_PI * time / f->ramp)) / 2 : 1;
  return f->amplitude * rise * sin(2 * M_PI * f->frequency * time + f->phase);
}

static double table_value(const forcing *f, double time) {
  int low = 0, high = f->rows - 1;
  if (time < f->time[low] || time > f->time[high]) return 0;
  while (high - low > 1) {
    int middle = low + (high - low) / 2;
    if (f->time[middle] <= time) low = middle;
    else high = middle;
  }
  double fraction = (time - f->time[low]) / (f->time[high] - f->time[low]);
  return f->sample[low] + fraction * (f->sample[high] - f->sample[low]);
}

/* Normal sample number `index` of a stream: a multiplicative hash, then Box and Muller's rule. */
static double normal_sample(uint64_t stream, uint64_t index) {
  uint64_t bits = stream;
  for (int round = 0; round < 4; round++) {
    bits = (bits + (round == 1 ? index : 1)) * 0xd6e8feb86659fd93U;
    bits ^= bits >> 32;
  }
  double radius = ((double)(bits >> 32) + 0.5) * 0x1p-32;
  return sqrt(-2 * log(radius)) * cos(2 * M_PI * (double)(bits & UINT32_MAX) * 0x1p-32);
}

static double sinc(double x) { return x == 0 ? 1 : sin(M_PI * x) / (M_PI * x); }

/* Samples at twice the cutoff, joined by Lanczos's kernel. It starts from rest. */
static double noise_value(const forcing *f, double time) {
  enum { REACH = 8 };
  const double kernel_energy = 0.958;
  uint64_t stream = (uint64_t)f->seed << 32 | (uint64_t)f->source;
  double position = 2 * f->frequency * time, last = floor(position), sum = 0;
  for (int k = 0; k < 2 * REACH && k <= last; k++) {
    double x = position - last + k - REACH;
    sum += normal_sample(stream, (uint64_t)(last - k)) * sinc(x) * sinc(x / REACH);
  }
  return f->amplitude * sum / sqrt(kernel_energy);
}

static void check_band(const case_file *c, const node *n, double frequency) {
  if (frequency > c->frequency[1])
    warn(n->at, "%g Hz is above the window, which frames and fits are made for", frequency);
}

static int read_harmonic(const case_file *c, const node *n, forcing *f) {
  TRY(node_check_keys(n, "source type amplitude frequency phase ramp"));
  TRY(key_number(n, "amplitude", &f->amplitude));
  TRY(key_positive(n, "frequency", &f->frequency));
  TRY(node_number(node_find(n, "phase"), &f->phase));
  f->ramp = 2 / f->frequency;
  TRY(node_positive(node_find(n, "ramp"), &f->ramp));
  check_band(c, n, f->frequency);
  f->value = harmonic_value;
  return 0;
}

static int read_table(const case_file *c, const node *n, forcing *f) {
  static const column_kind values[] = {
      [THF_PRESSURE] = {"value pressure p", UNIT_PRESSURE},
      [THF_VOLUME_FLUX] = {"value volume_flux flux", UNIT_VOLUME_FLUX},
      [THF_HEAT_RELEASE] = {"value heat_release power q", UNIT_POWER}};
  int is_data;
  table *t;
  TRY(node_check_keys(n, "source type file data"));
  TRY(node_one_of(n, "file data", &is_data));
  const node *source = node_find(n, is_data ? "data" : "file");
  TRY(table_from_node(source, c->memory, &t));
  TRY(table_column(t, &TIME_COLUMN, 0, &f->time));
  TRY(table_column(t, &values[c->sources[f->source].quantity], 1, &f->sample));
  f->rows = table_rows(t);
  if (f->rows < 2) return BAD_INPUT(source->at, "a forcing table needs two rows or more");
  for (int k = 1; k < f->rows; k++)
    if (f->time[k] <= f->time[k - 1]) return BAD_INPUT(table_place(t, k), "time must rise");
  f->value = table_value;
  return 0;
}

static int read_noise(const case_file *c, const node *n, forcing *f) {
  TRY(node_check_keys(n, "source type rms cutoff seed"));
  TRY(key_positive(n, "rms", &f->amplitude));
  f->frequency = c->frequency[1];
  TRY(node_positive(node_find(n, "cutoff"), &f->frequency));
  if (f->frequency > 1e3 * c->frequency[1])
    return BAD_INPUT(n->at, "'cutoff' is over 1000 times the window's highest frequency");
  TRY(node_integer(node_find(n, "seed"), 0, INT_MAX, &f->seed));
  check_band(c, n, f->frequency);
  f->value = noise_value;
  return 0;
}

/* A plain name is that of the source in every sector. */
static int read_signal(const case_file *c, const node *n, forcing_list *list) {
  static int (*const readers[])(const case_file *, const node *,
                                forcing *) = {read_harmonic, read_table, read_noise};
  suggestion hint = {0};
  forcing signal = {0};
  int type, first = list->count;
  TRY(node_map(n));
  TRY(key_choice(n, "type", "harmonic table noise", &type));
  TRY(key_text(n, "source", &hint.word));
  for (; signal.source < c->source_count; signal.source++) {
    const char *name = c->sources[signal.source].name;
    const char *plain = c->sectors ? name_in_sector(name) : name;
    suggestion_offer(&hint, plain);
    if (strcmp(name, hint.word) != 0 && strcmp(plain, hint.word) != 0) continue;
    if (list->count == first) TRY(readers[type](c, n, &signal));
    *POOL_APPEND(c->memory, forcing, list->item, list->count) = signal;
  }
  if (list->count > first) return 0;
  return BAD_INPUT(n->at, "unknown source '%s'%s", hint.word, suggestion_text(&hint));
}

int forcing_read(const case_file *c, const node *n, forcing_list *list) {
  int count;
  TRY(node_list(n, &count));
  *list = (forcing_list){0};
  for (int k = 0; k < count; k++) TRY(read_signal(c, n->items[k], list));
  return 0;
}

double forcing_value(const forcing_list *list, int source, double time) {
  double sum = 0;
  for (const forcing *f = list->item; f && f < list->item + list->count; f++)
    if (f->source == source) sum += f->value(f, time);
  return sum;
}
