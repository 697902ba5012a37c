/* Numbers as text, ten times as fast as printf, which would take as long as following a mode. Each
 * call writes fewer than DIGITS_ROOM bytes with no NUL, and returns their end. */
#ifndef CLI_SAMPLE_DIGITS_H
#define CLI_SAMPLE_DIGITS_H

enum { DIGITS_ROOM = 32 };

/* The value is not negative. */
char *digits_integer(char *text, long long value);
/* At least 13 significant digits, or "nan". */
char *digits_number(char *text, double value);

#endif
