/* A response is a transfer function F(s) with no unit. It is immutable and shared; each kind puts
 * the common struct first in its own. A law is one use of a response: it holds that use's own copy
 * of the parameters, so that they change in place, and the port's gas and area. */
#ifndef LAWS_RESPONSE_H
#define LAWS_RESPONSE_H

#include "base/gas.h"
#include "base/memory.h"
#include "base/numbers.h"

typedef struct response response;

enum { RESPONSE_PARAMETERS = 8 };

/* A fit is poor above these relative errors. */
#define POOR_DATA_ERROR 0.1  /* of a table: its RMS error, `data_error`, which includes noise */
#define POOR_FIT_ERROR 1e-3  /* of a realisation: its largest error in the band, `error` */
#define POOR_MODE_ERROR 0.02 /* of a realisation: its error at an eigenvalue, off the axis */

typedef struct law {
  const response *response; /* retained by the law's owner; NULL for no law */
  double parameter[RESPONSE_PARAMETERS];
  gas gas;
  double area;
  double amplitude; /* |v'| / mean at which a describing function is taken; 0 is the linear limit */
} law;

/* F(s) = d + s mass + c (sI - a)^-1 b, real and stable. It owns its arrays. */
typedef struct realisation {
  int order;
  double *a, *b, *c; /* a is order x order, and mostly zeros */
  double d, mass;
  double error; /* the largest in the band, relative to the largest |F|; 0 if exact */
} realisation;

/* What a realisation keeps besides stability, if the response itself has it in the band. */
typedef enum passivity { PASSIVITY_NONE, PASSIVITY_IMPEDANCE, PASSIVITY_REFLECTION } passivity;

typedef struct realisation_request {
  double low, high; /* the band, in rad/s */
  double tolerance;
  passivity passivity;
  /* Fit a delay by pole base functions, which are block diagonal and roll off soon after the band.
   * Otherwise it is a Pade form, which has a third of the states and no pole within |s| <= high. */
  bool as_pbf;
  /* Values of s, the foremost first, at which a poor fit is made exact as far as it can be. */
  int pin_count;
  const cplx *pin;
} realisation_request;

typedef struct response_ops {
  const char *kind;
  /* F(s), and dF/ds in *slope. It allocates nothing, and returns NaN if a callback fails. */
  cplx (*value)(const law *l, cplx s, cplx *slope);
  /* A logarithm, on any branch, of an analytic function whose zeros are the poles of F in
   * Im s >= 0, with their orders; the eigensolver counts with it. NULL if F has no pole. */
  cplx (*log_denominator)(const law *l, cplx s);
  int (*realise)(const law *l, const realisation_request *request, realisation *r, fault *f);
  /* Whether the parameters are valid. It allocates nothing. NULL if any finite values are. */
  int (*check)(const double *parameter, fault *f);
  void (*destroy)(response *r); /* frees what the kind added, not r; may be NULL */
  /* The standard deviation that the noise of its data leaves in F(s). NULL if it has no data. */
  double (*uncertainty)(const law *l, cplx s);
} response_ops;

struct response {
  const response_ops *ops;
  refcount owners;
  /* Named as in the case file: "n", "tau", "value", "value.imag", "bias_speed". */
  int parameter_count;
  const char *const *parameter_names;
  double parameter[RESPONSE_PARAMETERS];
  bool needs_port;  /* its value depends on the law's gas or area */
  bool narrow_side; /* in a connection it takes the narrower port's gas, not the first's */
  /* A liner or resonator: the index of the sound speed of its own gas, which the density follows.
   * They are among its parameters only if it was given a gas. 0 for other kinds. */
  int gas_parameter;
  double gamma; /* of that gas */
  /* A fit of data: the band that the data cover, in rad/s, and its relative RMS error. Else 0. */
  double data_low, data_high, data_error;
  double data_depth; /* the distance from that band to the nearest pole of the fit, in 1/s */
  /* A local response is a list of responses at rising fractions of the way along a flame. */
  int station_count;
  const double *station;
  const response *const *station_response;
};

/* A zeroed response of `bytes` bytes with one owner; NULL without memory. */
static inline response *response_new(size_t bytes, const response_ops *ops) {
  response *r = memory_new(1, bytes);
  if (!r) return NULL;
  r->ops = ops;
  atomic_init(&r->owners, 1);
  return r;
}

static inline const response *response_retain(const response *r) {
  if (r) refcount_add(&r->owners);
  return r;
}

static inline void response_release(const response *r) {
  if (!r || !refcount_drop(&r->owners)) return;
  if (r->ops->destroy) r->ops->destroy((response *)r);
  free((response *)r);
}

/* A law with the response's own parameters. It does not retain the response. */
static inline law law_of(const response *r) {
  law l = {.response = r};
  if (r) COPY(l.parameter, r->parameter, RESPONSE_PARAMETERS);
  return l;
}

static inline cplx law_value(const law *l, cplx s, cplx *slope) {
  return l->response->ops->value(l, s, slope);
}

static inline cplx law_log_denominator(const law *l, cplx s) {
  return l->response->ops->log_denominator ? l->response->ops->log_denominator(l, s) : 0;
}

static inline double law_uncertainty(const law *l, cplx s) {
  return l->response->ops->uncertainty ? l->response->ops->uncertainty(l, s) : 0;
}

static inline bool response_has_gas(const response *r) {
  return r->gas_parameter && r->parameter_count > r->gas_parameter;
}

static inline void realisation_free(realisation *r) {
  free(r->a);
  free(r->b);
  free(r->c);
  *r = (realisation){0};
}

#endif
