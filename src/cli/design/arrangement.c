/* The search for the best arrangement of two kinds of burner. Where there are few, it tries them
 * all. Otherwise it improves some by exchanges: periodic ones, since a pattern of order 2m splits
 * the modes of order m, and seeded ones. */
#include "cli/design/study.h"

#include "cli/progress.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_ENUMERATED_BURNERS = 20, MOST_ENUMERATED = 1000 };

typedef struct search {
  study *study;
  const arrangement *a;
  double *design;
  bool *second; /* the kind of each burner */
} search;

static double evaluate(const search *s, double enough) {
  double *value = s->design + s->study->continuous;
  for (const parameter_range *kind = s->a->kinds; kind < s->a->kinds + s->a->traits; kind++)
    for (int k = 0; k < s->a->burners; k++) *value++ = s->second[k] ? kind->high : kind->low;
  return study_evaluate(s->study, s->design, false, enough);
}

static void set_bits(const search *s, uint32_t bits) {
  for (int k = 0; k < s->a->burners; k++) s->second[k] = bits >> k & 1;
}

static uint32_t turned(uint32_t bits, int burners) {
  return bits >> 1 | (bits & 1) << (burners - 1);
}

/* Whether turning an arrangement changes nothing, as tried on every turn of an irregular one. */
static bool is_symmetric(const search *s) {
  int burners = s->a->burners;
  study *st = s->study, trial = *st;
  trial.lowest = -INFINITY; /* these may have the wrong number of each kind, so none may win */
  search probe = {&trial, s->a, s->design, s->second};
  uint32_t bits = burners > 4 ? 0xb : 1;
  double first = NAN;
  bool same = true;
  for (int k = 0; same && k < burners; k++, bits = turned(bits, burners)) {
    set_bits(s, bits);
    double worst = evaluate(&probe, INFINITY);
    if (!k) first = worst;
    same = fabs(worst - first) <= 1e-7 * st->c->frequency[1];
  }
  st->derivatives = trial.derivatives;
  return same;
}

static bool is_wanted(const arrangement *a, uint32_t bits, bool symmetric) {
  int count = 0;
  for (int k = 0; k < a->burners; k++) count += (int)(bits >> k & 1);
  if (a->second >= 0 && count != a->second) return false;
  for (uint32_t other = turned(bits, a->burners); symmetric && other != bits;
       other = turned(other, a->burners))
    if (other < bits) return false;
  return true;
}

static bool try_all(const search *s) {
  if (s->a->burners > MOST_ENUMERATED_BURNERS) return false;
  bool symmetric = is_symmetric(s);
  uint32_t end = (uint32_t)1 << s->a->burners;
  int count = 0, done = 0;
  for (uint32_t bits = 0; bits < end; bits++) count += is_wanted(s->a, bits, symmetric);
  if (count > MOST_ENUMERATED) return false;
  for (uint32_t bits = 0; bits < end && !interrupted(); bits++) {
    if (!is_wanted(s->a, bits, symmetric)) continue;
    s->study->fraction = (double)done++ / count;
    set_bits(s, bits);
    (void)evaluate(s, s->study->lowest);
  }
  return true;
}

/* The second kind goes where cos(order angle) is largest. With order 0 it goes anywhere. */
static void lay_pattern(const search *s, int order, double *score) {
  int burners = s->a->burners, wanted = s->a->second < 0 ? burners / 2 : s->a->second;
  for (int k = 0; k < burners; k++)
    score[k] = 1e-3 * study_random(s->study) + (order ? cos(2 * M_PI * order * k / burners) : 0);
  for (int k = 0; k < burners; k++) {
    int higher = 0;
    for (int other = 0; other < burners; other++) higher += score[other] > score[k];
    s->second[k] = higher < wanted;
  }
}

/* Two burners change places, or one changes its kind. */
static void exchange(const search *s, int i, int j) {
  s->second[i] = !s->second[i];
  if (j != i) s->second[j] = !s->second[j];
}

static void improve(const search *s) {
  double worst = evaluate(s, INFINITY);
  for (bool better = true; better;) {
    better = false;
    for (int i = 0; i < s->a->burners; i++)
      for (int j = i; j < s->a->burners && !interrupted(); j++) {
        if (i == j ? s->a->second >= 0 : s->second[i] == s->second[j]) continue;
        exchange(s, i, j);
        double trial = evaluate(s, worst);
        if (trial < worst - 1e-9 * s->study->c->frequency[1]) worst = trial, better = true;
        else exchange(s, i, j);
      }
  }
}

bool search_arrangements(study *st, const arrangement *a, const double *design, int starts) {
  pool *memory = st->c->memory;
  search s = {st, a, POOL_NEW(memory, double, st->variables), POOL_NEW(memory, bool, a->burners)};
  double *score = POOL_NEW(memory, double, a->burners), lowest = INFINITY;
  int best_order = 0;
  memcpy(s.design, design, (size_t)st->variables * sizeof *design);
  st->stage = "arranging the burners";
  st->fraction = 0;
  if (try_all(&s)) return true;
  for (int order = 1; 2 * order <= a->burners; order++) {
    lay_pattern(&s, order, score);
    double worst = evaluate(&s, lowest);
    if (worst < lowest) lowest = worst, best_order = order;
  }
  for (int k = 0; k < starts && !interrupted(); k++) {
    st->fraction = (double)k / starts;
    lay_pattern(&s, k ? 0 : best_order, score);
    improve(&s);
  }
  return false;
}
