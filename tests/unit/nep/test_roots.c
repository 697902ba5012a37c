/* The zero finder, on seeded products of known zeros and an exponential. */
#include "nep/roots.h"
#include "support/check.h"

enum { ZEROS = 40 };

static int logarithms(void *context, const cplx s[2], cplx value[2], fault *f) {
  (void)f;
  const cplx *zero = context;
  for (int k = 0; k < 2; k++) {
    value[k] = -0.05 * s[k];
    for (int j = 0; j < ZEROS; j++) value[k] += clog(s[k] - zero[j]);
  }
  return 0;
}

/* Each zero is fresh, a repeat of the last, or from 1e-1 to 1e-11 away from it. */
static void scatter(uint64_t seed, cplx *zero) {
  for (int j = 0; j < ZEROS; j++) {
    double kind = j ? random_uniform(&seed) : 0;
    double gap = 1e3 * pow(10, -1 - 10 * random_uniform(&seed));
    if (kind < 0.4)
      zero[j] = make_cplx(500 * random_uniform(&seed) - 250, 100 + 2000 * random_uniform(&seed));
    else zero[j] = zero[j - 1] + (kind < 0.55 ? 0 : gap * cexp(TWO_PI * I * random_uniform(&seed)));
  }
}

/* The zeros within reach of root k, less the multiplicities there; 0 if a later root takes it in.
 */
static int unexplained(const root_search *search, const cplx *zero, int k) {
  root r = search->root[k];
  int balance = 0;
  for (int j = 0; j < ZEROS; j++) balance += cabs(zero[j] - r.s) <= 2 * r.reach;
  for (int i = 0; i < search->count; i++) {
    double distance = cabs(search->root[i].s - r.s);
    if (i > k && distance <= 2 * search->root[i].reach) return 0;
    if (distance <= 2 * r.reach) balance -= search->root[i].multiplicity;
  }
  return balance;
}

static void finds_clustered_and_multiple_zeros(void **state) {
  (void)state;
  box b = {-200, 200, 150, 2000};
  for (uint64_t seed = 1; seed <= 200; seed++) {
    cplx zero[ZEROS];
    scatter(seed, zero);
    fault f;
    tally counted;
    root_search search = {.function = {logarithms, zero}, .scale = 2000};
    assert_ok(roots_count(&search, b, &counted, &f), f.message);
    int inside = 0;
    for (int j = 0; j < ZEROS; j++) inside += box_holds(b, zero[j]);
    assert_true(counted.valid);
    assert_int_equal(counted.count, inside);
    assert_ok(roots_find(&search, b, counted, &f), f.message);
    if (!search.complete) FAIL_TEST("seed %d is incomplete\n", (int)seed);
    for (int k = 0; k < search.count; k++) {
      root r = search.root[k];
      assert_below(r.reach, 1e-4 * cabs(r.s));
      inside -= box_holds(b, r.s) * r.multiplicity;
      if (box_holds(b, r.s)) assert_int_equal(unexplained(&search, zero, k), 0);
    }
    assert_int_equal(inside, 0);
    free(search.root);
  }
}

/* A double zero that rounding smears over 3e-8. */
static int noisy_logarithms(void *context, const cplx s[2], cplx value[2], fault *f) {
  (void)f;
  for (int k = 0; k < 2; k++)
    value[k] =
        clog(cpow(s[k] / (1000 * I) - 1, 2) + 1e-15 * cexp(TWO_PI * I * random_uniform(context)));
  return 0;
}

static void settles_for_what_rounding_allows(void **state) {
  (void)state;
  uint64_t seed = 1;
  fault f;
  tally counted;
  box b = {-200, 200, 150, 2000};
  root_search search = {.function = {noisy_logarithms, &seed}, .scale = 2000};
  assert_ok(roots_count(&search, b, &counted, &f), f.message);
  assert_ok(roots_find(&search, b, counted, &f), f.message);
  assert_true(search.complete);
  assert_int_equal(search.root[0].multiplicity, 2);
  assert_close(search.root[0].s, 1000 * I, 1e-6);
  free(search.root);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(finds_clustered_and_multiple_zeros),
                                     cmocka_unit_test(settles_for_what_rounding_allows)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
