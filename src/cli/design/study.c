#include "cli/design/study.h"

#include "cli/progress.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void release_study(void *object) { free(((study *)object)->derivatives); }

int study_start(study *s, const char *const *names, const thf_modes *modes) {
  pool *memory = s->c->memory;
  size_t kept = (size_t)s->points * LEADING_MODES;
  TRY(plan_create(&s->plan, s->c, s->variables + s->conditions, names));
  TRY(plan_tracker(&s->plan, s->c, modes, &s->tracker));
  CALL(NOWHERE, thf_tracker_set_recount(s->tracker, 1, why()));
  s->row = POOL_NEW(memory, double, s->plan.columns);
  s->values = POOL_NEW(memory, double, s->plan.count);
  s->growth = POOL_NEW(memory, double, kept);
  s->slope = POOL_NEW(memory, double, kept *(size_t)s->continuous + 1);
  s->best = POOL_NEW(memory, double, s->variables);
  s->lowest = INFINITY;
  pool_defer(memory, release_study, s);
  return 0;
}

const double *study_row(study *s, const double *design, int point) {
  memcpy(s->row, design, (size_t)s->variables * sizeof *design);
  for (int k = 0; k < s->conditions; k++)
    s->row[s->variables + k] = s->condition[(size_t)point * (size_t)s->conditions + (size_t)k];
  return s->row;
}

/* SplitMix64. */
double study_random(study *s) {
  uint64_t z = s->seed += 0x9e3779b97f4a7c15U;
  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9U;
  z = (z ^ (z >> 27)) * 0x94d049bb133111ebU;
  return ldexp((double)((z ^ (z >> 31)) >> 11), -53);
}

/* Sorts the leading modes into `growth`, and gives their indices, or -1. It returns how many
 * unstable modes entered. */
static int rank_modes(const study *s, double *growth, int *mode) {
  int entered = 0;
  for (int k = 0; k < LEADING_MODES; k++) growth[k] = lowest_growth_rate(s->c), mode[k] = -1;
  for (int m = 0; m < thf_tracker_count(s->tracker); m++) {
    double rate = thf_tracker_growth_rate(s->tracker, m);
    int k = LEADING_MODES - 1;
    entered += rate > 0 && thf_tracker_state(s->tracker, m) == THF_ENTERED;
    if (!is_judged(s->c, thf_tracker_frequency(s->tracker, m), rate) || rate <= growth[k]) continue;
    for (; k > 0 && growth[k - 1] < rate; k--) growth[k] = growth[k - 1], mode[k] = mode[k - 1];
    growth[k] = rate, mode[k] = m;
  }
  return entered;
}

static thf_status differentiate(study *s, const int *mode, double *slope) {
  size_t room = 2 * (size_t)thf_tracker_count(s->tracker) + 1;
  s->derivatives = resize(s->derivatives, room, sizeof(double));
  for (int v = 0; v < s->continuous; v++) {
    plan_direction(&s->plan, s->row, v, s->values);
    thf_status status = thf_tracker_derivatives(s->tracker, s->values, s->derivatives, why());
    if (status) return status;
    for (int k = 0; k < LEADING_MODES; k++) {
      double rate = mode[k] < 0 ? 0 : s->derivatives[2 * (size_t)mode[k]];
      slope[k * s->continuous + v] = isfinite(rate) ? rate : 0;
    }
  }
  return THF_OK;
}

static double fail(study *s, const char *cause) {
  (void)snprintf(s->cause, sizeof s->cause, "%s", cause);
  return INFINITY;
}

/* A mode that has left by the top of the window is no cure. */
static double evaluate_point(study *s, const double *design, int point, bool slopes) {
  size_t first = (size_t)point * LEADING_MODES;
  int32_t unstable;
  int mode[LEADING_MODES];
  plan_values(&s->plan, study_row(s, design, point), s->values);
  if (thf_tracker_follow(s->tracker, s->values, why()) ||
      thf_tracker_entered(s->tracker, NULL, &unstable, why()))
    return fail(s, thf_error_message(why()));
  if (unstable > rank_modes(s, s->growth + first, mode))
    return fail(s, "a mode grows faster than the window allows");
  if (slopes && differentiate(s, mode, s->slope + first * (size_t)s->continuous))
    return fail(s, thf_error_message(why()));
  return s->growth[first];
}

double study_evaluate(study *s, const double *design, bool slopes, double enough) {
  double worst = -INFINITY;
  char stage[80];
  s->designs++;
  for (int point = 0; point < s->points; point++) {
    (void)snprintf(stage, sizeof stage, isinf(s->lowest) ? "%s" : "%s, best %.4g 1/s", s->stage,
                   s->lowest);
    if (progress_report(NULL, stage, s->fraction)) return INFINITY;
    worst = fmax(worst, evaluate_point(s, design, point, slopes));
    if (worst > enough || isinf(worst)) return worst;
  }
  if (worst < s->lowest) {
    s->lowest = worst;
    memmove(s->best, design, (size_t)s->variables * sizeof *design);
  }
  return worst;
}
