/* Complex numbers, constants and small numeric helpers. */
#ifndef BASE_NUMBERS_H
#define BASE_NUMBERS_H

#include <complex.h>
#include <math.h>
#include <stddef.h>
#include <stdint.h>

typedef double complex cplx;

#define PI 3.14159265358979323846
#define TWO_PI (2 * PI)
#define COUNT_OF(array) ((int)(sizeof(array) / sizeof *(array)))

/* Compiles a hot loop for AVX2 as well, chosen at load time. Sanitizers cannot start with that. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && __GNUC__ >= 12 &&          \
    !defined(__SANITIZE_THREAD__) && !defined(__SANITIZE_ADDRESS__)
#define HOT_LOOP __attribute__((target_clones("arch=x86-64-v3", "default")))
#else
#define HOT_LOOP
#endif

static inline cplx make_cplx(double real, double imag) { return __builtin_complex(real, imag); }
static inline double abs2(cplx z) { return creal(z) * creal(z) + cimag(z) * cimag(z); }
static inline int cplx_finite(cplx z) { return isfinite(creal(z)) && isfinite(cimag(z)); }
static inline double square(double x) { return x * x; }
static inline int imin(int a, int b) { return a < b ? a : b; }
static inline int imax(int a, int b) { return a > b ? a : b; }
static inline double clamp(double x, double low, double high) { return fmin(fmax(x, low), high); }

/* The offset of entry (row, column) in a matrix of `rows` rows, stored by columns. */
static inline ptrdiff_t at(int row, int column, int rows) { return (ptrdiff_t)column * rows + row; }

/* A reproducible number in [0, 1), by SplitMix64. */
static inline double random_uniform(uint64_t *state) {
  uint64_t z = (*state += 0x9e3779b97f4a7c15U);
  z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9U;
  z = (z ^ (z >> 27)) * 0x94d049bb133111ebU;
  return (double)((z ^ (z >> 31)) >> 11) * 0x1p-53;
}

#endif
