/* A thread's floating-point environment: its traps, rounding mode, flags and treatment of
 * subnormals. Both libraries compute in the default one, and give the host its own back.
 *
 * On x86-64 the registers are read directly, and written only where they differ: feholdexcept and
 * fesetenv would cost as much as a small network's time step. */
#ifndef COMMON_ENVIRONMENT_H
#define COMMON_ENVIRONMENT_H

#include <stdint.h>

#ifdef __x86_64__

typedef struct environment {
  uint32_t sse;            /* MXCSR: controls and flags */
  uint16_t control, flags; /* of the x87 unit, which OpenBLAS's norms use */
} environment;

enum { SSE_DEFAULT = 0x1f80, X87_DEFAULT = 0x37f, EXCEPTION_FLAGS = 0x3f };

static inline environment environment_get(void) {
  uint32_t sse;
  uint16_t control, status;
  __asm__ volatile("stmxcsr %0; fnstcw %1; fnstsw %2"
                   : "=m"(sse), "=m"(control), "=a"(status)
                   :
                   : "memory");
  return (environment){sse, control, (uint16_t)(status & EXCEPTION_FLAGS)};
}

/* The x87 flags change first, since one that is raised springs its trap as that is enabled. */
static inline void environment_change(environment from, environment to) {
  if (from.flags != to.flags) {
    struct {
      uint16_t control, unused, status, rest[11];
    } x87;
    __asm__ volatile("fnclex; fnstenv %0" : "=m"(x87));
    x87.control = to.control;
    x87.status |= to.flags;
    __asm__ volatile("fldenv %0" : : "m"(x87) : "memory");
  } else if (from.control != to.control) {
    __asm__ volatile("fldcw %0" : : "m"(to.control) : "memory");
  }
  if (from.sse != to.sse) __asm__ volatile("ldmxcsr %0" : : "m"(to.sse) : "memory");
}

static inline void environment_set(const environment *to) {
  environment_change(environment_get(), *to);
}

/* Puts the default in force, and returns what it replaces. */
static inline environment environment_hold(void) {
  environment host = environment_get();
  environment_change(
      host, (environment){SSE_DEFAULT | (host.sse & EXCEPTION_FLAGS), X87_DEFAULT, host.flags});
  return host;
}

#else

#include <fenv.h>

typedef fenv_t environment;

static inline void environment_set(const environment *to) { (void)fesetenv(to); }

static inline environment environment_hold(void) {
  environment host;
  (void)fegetenv(&host);
  (void)fesetenv(FE_DFL_ENV);
  return host;
}

#endif

/* The first line of a public call. The host's environment is put back at every return. */
#define HOLD_ENVIRONMENT()                                                                         \
  __attribute__((cleanup(environment_set), unused)) environment host_environment =                 \
      environment_hold()

#endif
