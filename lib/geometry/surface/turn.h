/* Faces and surface modes, turned about the z axis. */
#ifndef SURFACE_TURN_H
#define SURFACE_TURN_H

#include "geometry/surface/surface.h"

void face_turn(face *fc, double angle);
/* Replaces the modes of a face that was turned by this angle with those of the face as it was. */
int surface_turn_back(const surface_modes **modes, double angle, fault *f);
/* Checks that the second of two faces, which was turned by this angle, now lies on the first. */
int faces_check_turn(const face *first, const face *second, double angle, fault *f);

#endif
