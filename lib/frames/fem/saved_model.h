/* A model as the words of a saved frame. */
#ifndef FEM_SAVED_MODEL_H
#define FEM_SAVED_MODEL_H

#include "frames/fem/model.h"
#include "frames/fem/words.h"

void put_gas(word_sink *s, gas g);
gas get_gas(word_source *s);

/* The first version of the format that can hold the model. */
int model_version(const fem_model *model);
void put_model(word_sink *s, const fem_model *model);
/* It is checked like one from a Gmsh file. NULL after a failure. */
const fem_model *get_model(word_source *s, int version);

#endif
