/* A machine of N like sectors, which turn about the z axis. network_repeat expands one sector into
 * the whole machine, as an ordinary network whose parts are named "sectorK.NAME". A shared
 * subdomain is there once, and the sites in it are turned. Copies that are alike share their bases
 * and surface modes. All these calls accept a network that has no sectors. */
#ifndef SECTORS_SECTORS_H
#define SECTORS_SECTORS_H

#include "network/parameters.h"

enum { MOST_SECTORS = 2000 };

/* A parameter of every copy, under its plain path. */
typedef struct common_parameter {
  char *path;
  int count;
  parameter *member;
  parameter_ops setting, shifting; /* with the scales of its members */
} common_parameter;

/* Immutable, and shared by a network's clones. */
typedef struct sectors {
  refcount owners;
  int count;
  int ports[2], elements[2]; /* in the first sector, with those that are there once; and in all */
  int common_count, common_capacity;
  common_parameter *common;
} sectors;

const sectors *sectors_retain(const sectors *all);
void sectors_release(const sectors *all);

/* Nothing changes if it fails. */
int network_repeat(network *net, int count, int shared_count, const char *const *shared, fault *f);

/* What follows a leading "sectorK.", or else the whole name. */
const char *plain_name(const char *name);
/* Whether a name, which may be plain, is that of this part or of one of its copies. */
bool name_covers(const char *name, const char *part);

/* The angle by which a subdomain is turned from its frame. Only a mesh has a place of its own. */
double sectors_turn(const network *net, int index);
/* The angles that bring the faces of two subdomains together. Returns whether they are meshes in
 * different sectors. */
bool sectors_meet(const network *net, int first, int second, double turn[2]);
/* Turns a site of a shared subdomain by some sectors, and leaves any other as it is. */
void sectors_turn_site(const network *net, int index, int by, site *s);

/* The ports and elements, from the first to before the second, among which are a subdomain's. */
typedef struct part_range {
  int port[2], element[2];
} part_range;

part_range sectors_range(const network *net, int index);
/* The first copy of a subdomain, which is itself if it has none. */
int sectors_first_copy(const network *net, int index);
/* The next copy, or -1. */
int sectors_next_copy(const network *net, int index);
/* Gives a subdomain the basis of a like copy, or of the opposite harmonic, if that is current. */
bool sectors_share_basis(network *net, int index, bool survey);
/* Whether two elements are such copies, between frames of the same shapes in the same relative
 * place. */
bool sectors_same_faces(const network *net, const element *a, const element *b);

/* Lists the parameters that the copies of a new machine have in common. */
int sectors_find_common(const network *net, sectors *all, fault *f);
/* Finds a common parameter, or one of its members. */
bool sectors_find_parameter(const network *net, const char *path, parameter *found);
/* It reads the first copy, and sets them all. */
parameter sectors_common(const network *net, int index);
bool is_common(parameter p);
/* Whether it is a common parameter whose copies differ. */
bool sectors_differ(const network *net, parameter p);
/* The same parameter, but that a change moves all its copies by as much. */
parameter sectors_shifting(const network *net, parameter p);

#endif
