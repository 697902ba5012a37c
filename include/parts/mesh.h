/* Reads a Gmsh 2.2 or 4.1 file. `scale` is its unit of length in metres. */
THF_API thf_status thf_mesh_read(const char *path, double scale, thf_mesh **mesh, thf_error *error);
THF_API int32_t thf_mesh_node_count(const thf_mesh *mesh);
/* Copies x, y, z of each node, in metres, in the order that nodal fields follow. */
THF_API thf_status thf_mesh_nodes(const thf_mesh *mesh, double *points, thf_error *error);
/* Copies the scalar $NodeData of this name from the file, one value a node. */
THF_API thf_status thf_mesh_node_data(const thf_mesh *mesh, const char *name, double *values,
                                      thf_error *error);
/* Sets the gas of a group of cells, by name or number, or with NULL of the cells that no group
 * sets. Where groups overlap, the later call holds. */
THF_API thf_status thf_mesh_set_gas(thf_mesh *mesh, const char *group, double sound_speed,
                                    double density, double gamma, thf_error *error);
/* Sets the gas on each node, for the cells that no group sets. */
THF_API thf_status thf_mesh_set_gas_field(thf_mesh *mesh, const double *sound_speed,
                                          const double *density, const double *gamma,
                                          thf_error *error);
THF_API void thf_mesh_destroy(thf_mesh *mesh);
/* A frame on finite elements of order 1 or 2. Its ports are the mesh's boundary groups. */
THF_API thf_status thf_frame_mesh(const thf_mesh *mesh, int32_t order, thf_frame **frame,
                                  thf_error *error);
/* A mesh frame from thf_modes_save_frame or a frame cache. It needs no other file. */
THF_API thf_status thf_frame_load(const char *path, thf_frame **frame, thf_error *error);
