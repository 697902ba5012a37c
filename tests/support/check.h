/* cmocka, with assertions on numbers and on statuses. */
#ifndef SUPPORT_CHECK_H
#define SUPPORT_CHECK_H

#include <complex.h>
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

/* cmocka's failures do not return, but are not declared so. */
#define FAIL_TEST(...) (print_error(__VA_ARGS__), _fail(__FILE__, __LINE__), abort())

#define assert_that(condition) ((condition) ? (void)0 : FAIL_TEST("false: %s\n", #condition))

/* A NaN fails. */
#define assert_below(value, limit)                                                                 \
  do {                                                                                             \
    double seen_value = (value);                                                                   \
    if (!(seen_value <= (limit)))                                                                  \
      FAIL_TEST("%s is %.6g, above %.6g\n", #value, seen_value, (double)(limit));                  \
  } while (0)

/* Relative error, for real or complex values. */
#define assert_close(value, expected, tolerance)                                                   \
  assert_below(cabs((double complex)(value) - (expected)) / cabs((double complex)(expected)),      \
               tolerance)

/* `message` is read after the call: thf_error_message(error), or a fault's message. */
#define assert_ok(call, message) ((call) ? FAIL_TEST("%s: %s\n", #call, message) : (void)0)

/* The same for a public call that was given this error handle. */
#define assert_done(error, call) assert_ok(call, thf_error_message(error))

#define assert_refused(call, status, message, words)                                               \
  do {                                                                                             \
    assert_int_equal(call, status);                                                                \
    if (!strstr(message, words)) FAIL_TEST("'%s' lacks '%s'\n", message, words);                   \
  } while (0)

#endif
