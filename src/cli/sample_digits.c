#include "cli/sample_digits.h"

#include <math.h>
#include <stdio.h>

enum { SIGNIFICANT = 13 };

static const double POWERS[] = {1e0, 1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,
                                1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17};

/* At least `least` digits, with a point before the last `decimals` unless that is 0. */
static char *write_digits(char *text, unsigned long long value, int least, int decimals) {
  char reversed[DIGITS_ROOM];
  int count = 0;
  for (; value || count < least; value /= 10) reversed[count++] = (char)('0' + value % 10);
  while (count) {
    if (count == decimals) *text++ = '.';
    *text++ = reversed[--count];
  }
  return text;
}

char *digits_integer(char *text, long long value) {
  return write_digits(text, (unsigned long long)value, 1, 0);
}

char *digits_number(char *text, double value) {
  double size = fabs(value);
  if (size == 0) return write_digits(text, 0, SIGNIFICANT, SIGNIFICANT - 1);
  if (isnan(value)) return text + snprintf(text, DIGITS_ROOM, "nan");
  if (size < 1e-4 || size >= 1e9)
    return text + snprintf(text, DIGITS_ROOM, "%.*e", SIGNIFICANT - 1, value);
  int decimals = 4;
  while (size * POWERS[decimals] < POWERS[SIGNIFICANT - 1]) decimals++;
  if (value < 0) *text++ = '-';
  return write_digits(text, (unsigned long long)llrint(size * POWERS[decimals]), decimals + 1,
                      decimals);
}
