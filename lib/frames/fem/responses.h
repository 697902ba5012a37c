/* The functions that stand in for all the modes that a basis leaves out. With A = K + shift M and
 * z = shift - s^2, the response to a load f is the series
 *     (K + s^2 M)^-1 f = x + z A^-1 M x + (z A^-1 M)^2 x + ...,  x = A^-1 f,
 * which converges in the band once the low modes are taken out of it. */
#ifndef FEM_RESPONSES_H
#define FEM_RESPONSES_H

#include "frames/fem/loads.h"

typedef struct response_problem {
  const matrices *matrices;
  const loads *loads;
  const purpose *purpose;
  const family *rigid;
  int modes;             /* of the rigid ones, that the basis keeps */
  const family *release; /* or NULL */
  int release_modes;
  const fem_work *earlier; /* whose responses hold x for the loads that it had; or NULL */
  progress progress;
} response_problem;

/* Keeps every static response x, the further terms that the tolerance calls for, and what the
 * pressure-release modes add to those; all orthogonalised and diagonalised. */
int responses_compute(const response_problem *problem, const family **responses, fault *f);

/* The frequencies and traces of the modes and of the static responses alone. No function is kept,
 * so the loads may be many. */
int responses_survey(const response_problem *problem, const family **survey, fault *f);

/* The frequency of a response, from the one that it has with A as its stiffness. */
double responses_frequency(const response_problem *p, double shifted);

#endif
