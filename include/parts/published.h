/* The published formulation's treatments of spurious modes. */
enum {
  THF_ENERGY_CRITERION = 0,
  THF_DECOUPLING = 1,
  THF_ARTIFICIAL_DAMPING = 2,
  THF_SVD_PROJECTION = 3
};
THF_API thf_status thf_set_treatment(thf_network *network, int32_t treatment, int32_t enabled,
                                     thf_error *error);
/* Whether results keep the spurious modes, flagged THF_MODE_SPURIOUS. By default they do not. */
THF_API thf_status thf_set_list_spurious(thf_network *network, int32_t enabled, thf_error *error);
