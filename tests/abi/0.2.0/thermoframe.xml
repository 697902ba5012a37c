<abi-corpus version='2.1' soname='libthermoframe.so.0'>
  <elf-function-symbols>
    <elf-symbol name='thf_add_boundary' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_add_frame_subdomain' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_add_local_flame' version='THERMOFRAME_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_add_pbf_flame' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_add_port' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_add_probe' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_add_source' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_add_steady_flame' version='THERMOFRAME_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_add_two_port' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_assemble' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_branch_amplitude' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_branch_complete' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_branch_count' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_branch_cycle' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_branch_destroy' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_branch_family' version='THERMOFRAME_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_branch_flame' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_branch_frequency' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_branch_growth_rate' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_branch_probe' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_branch_warnings' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_budget_count' version='THERMOFRAME_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_budget_element' version='THERMOFRAME_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_connect' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_connect_next' version='THERMOFRAME_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_eigensolve' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_error_create' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_error_destroy' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_error_message' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_error_set' version='THERMOFRAME_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_forced_response' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_frame_annulus' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_frame_arrays' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_frame_box' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_frame_cylinder' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_frame_destroy' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_frame_duct' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_frame_duct_table' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_frame_load' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_frame_mesh' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_frame_ring' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_frame_thin_annulus' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_get_parameter' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_limit_cycles' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_mean_flow' version='THERMOFRAME_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_mesh_cell_count' version='THERMOFRAME_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_mesh_cell_data' version='THERMOFRAME_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_mesh_create' version='THERMOFRAME_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_mesh_destroy' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_mesh_interpolate' version='THERMOFRAME_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_mesh_mirror' version='THERMOFRAME_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_mesh_node_count' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_mesh_node_data' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_mesh_nodes' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_mesh_read' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_mesh_set_axis' version='THERMOFRAME_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_mesh_set_cell_gas' version='THERMOFRAME_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_mesh_set_gas' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_mesh_set_gas_field' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_mesh_set_interior' version='THERMOFRAME_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_mode_azimuthal_order' version='THERMOFRAME_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_mode_budget' version='THERMOFRAME_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_mode_flags' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_mode_frequency' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_mode_growth_rate' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_mode_label' version='THERMOFRAME_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_mode_residual' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_mode_section' version='THERMOFRAME_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_mode_shape' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_modes_complete' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_modes_count' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_modes_destroy' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_modes_gradient' version='THERMOFRAME_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_modes_save_frame' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_modes_warnings' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_modes_window' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_modes_write_vtu' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_network_clone' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_network_create' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_network_destroy' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_parameter_count' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_parameter_path' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_repeat_sector' version='THERMOFRAME_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_response_callback' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_response_choked' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_response_coefficients' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_response_constant' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_response_delays' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_response_describing' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_response_destroy' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_response_end_correction' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_response_fit' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_response_fit_report' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_response_kinematic' version='THERMOFRAME_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_response_liner' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_response_local' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_response_n_tau' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_response_pbf' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_response_purged' version='THERMOFRAME_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_response_radiation' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_response_rescale' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_response_resonator' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_response_saturating' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_response_state_space' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_response_table' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_response_value' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_scattering' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_set_amplitude' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_set_flame_temperature' version='THERMOFRAME_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_set_flow' version='THERMOFRAME_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_set_formulation' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_set_frame_cache' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_set_frame_size' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_set_list_spurious' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_set_loss' version='THERMOFRAME_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_set_parameter' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_set_parameters' version='THERMOFRAME_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_set_progress' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_set_tolerance' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_set_treatment' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_site_cell_field' version='THERMOFRAME_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_site_destroy' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_site_field' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_site_gaussian' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_site_line' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_site_patch' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_site_point' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_site_port' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_site_region' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_site_set_delays' version='THERMOFRAME_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_site_set_direction' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_site_sphere' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_site_table' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_status_name' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_stepper_advance' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_stepper_clone' version='THERMOFRAME_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_stepper_confine' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_stepper_create' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_stepper_destroy' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_stepper_disturb' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_stepper_energy' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_stepper_exchange' version='THERMOFRAME_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_stepper_fits' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_stepper_probe' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_stepper_restore' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_stepper_save' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_stepper_set_source' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_stepper_set_step' version='THERMOFRAME_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_stepper_start' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_stepper_state_size' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_stepper_time' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_stepper_warnings' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_system_destroy' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_system_fit_error' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_system_matrix' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_system_size' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_system_warnings' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_system_write' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_tracker_add_parameter' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_tracker_clone' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_tracker_count' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_tracker_create' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_tracker_derivatives' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_tracker_destroy' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_tracker_entered' version='THERMOFRAME_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_tracker_flags' version='THERMOFRAME_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_tracker_follow' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_tracker_follow_all' version='THERMOFRAME_0.2' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_tracker_frequency' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_tracker_growth_rate' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_tracker_modes' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_tracker_set_recount' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_tracker_state' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_transfer_destroy' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_transfer_loss' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_transfer_value' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_transfer_warnings' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
    <elf-symbol name='thf_version' version='THERMOFRAME_0.1' is-default-version='yes' type='func-type' binding='global-binding' visibility='default-visibility' is-defined='yes'/>
  </elf-function-symbols>
  <abi-instr address-size='64' path='src/api/mesh.c' language='LANG_C11'>
    <typedef-decl name='thf_mesh' type-id='16922f8f' id='69c56b2a'/>
    <qualified-type-def type-id='3ff5601b' const='yes' id='922df12b'/>
    <pointer-type-def type-id='922df12b' size-in-bits='64' id='1f526493'/>
    <qualified-type-def type-id='69c56b2a' const='yes' id='f747a3da'/>
    <pointer-type-def type-id='f747a3da' size-in-bits='64' id='35c712d0'/>
    <pointer-type-def type-id='69c56b2a' size-in-bits='64' id='d221af77'/>
    <pointer-type-def type-id='d221af77' size-in-bits='64' id='28070f67'/>
    <pointer-type-def type-id='019c339c' size-in-bits='64' id='5d71ee35'/>
    <pointer-type-def type-id='5d71ee35' size-in-bits='64' id='3959dacd'/>
    <class-decl name='thf_frame' is-struct='yes' visibility='default' is-declaration-only='yes' id='95f21497'/>
    <class-decl name='thf_mesh' is-struct='yes' visibility='default' is-declaration-only='yes' id='16922f8f'/>
    <function-decl name='thf_mesh_read' mangled-name='thf_mesh_read' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_mesh_read@@THERMOFRAME_0.1'>
      <parameter type-id='80f4b756'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='28070f67'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_mesh_create' mangled-name='thf_mesh_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_mesh_create@@THERMOFRAME_0.2'>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='1f526493'/>
      <parameter type-id='1f526493'/>
      <parameter type-id='1f526493'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='13956559'/>
      <parameter type-id='28070f67'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_mesh_node_count' mangled-name='thf_mesh_node_count' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_mesh_node_count@@THERMOFRAME_0.1'>
      <parameter type-id='35c712d0'/>
      <return type-id='3ff5601b'/>
    </function-decl>
    <function-decl name='thf_mesh_cell_count' mangled-name='thf_mesh_cell_count' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_mesh_cell_count@@THERMOFRAME_0.2'>
      <parameter type-id='35c712d0'/>
      <return type-id='3ff5601b'/>
    </function-decl>
    <function-decl name='thf_mesh_nodes' mangled-name='thf_mesh_nodes' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_mesh_nodes@@THERMOFRAME_0.1'>
      <parameter type-id='35c712d0'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_mesh_node_data' mangled-name='thf_mesh_node_data' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_mesh_node_data@@THERMOFRAME_0.1'>
      <parameter type-id='35c712d0'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_mesh_cell_data' mangled-name='thf_mesh_cell_data' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_mesh_cell_data@@THERMOFRAME_0.2'>
      <parameter type-id='35c712d0'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_mesh_interpolate' mangled-name='thf_mesh_interpolate' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_mesh_interpolate@@THERMOFRAME_0.2'>
      <parameter type-id='35c712d0'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='1f526493'/>
      <parameter type-id='1f526493'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_mesh_set_interior' mangled-name='thf_mesh_set_interior' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_mesh_set_interior@@THERMOFRAME_0.2'>
      <parameter type-id='d221af77'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_mesh_set_axis' mangled-name='thf_mesh_set_axis' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_mesh_set_axis@@THERMOFRAME_0.2'>
      <parameter type-id='d221af77'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_mesh_mirror' mangled-name='thf_mesh_mirror' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_mesh_mirror@@THERMOFRAME_0.2'>
      <parameter type-id='d221af77'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_mesh_set_gas' mangled-name='thf_mesh_set_gas' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_mesh_set_gas@@THERMOFRAME_0.1'>
      <parameter type-id='d221af77'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_mesh_set_gas_field' mangled-name='thf_mesh_set_gas_field' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_mesh_set_gas_field@@THERMOFRAME_0.1'>
      <parameter type-id='d221af77'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_mesh_set_cell_gas' mangled-name='thf_mesh_set_cell_gas' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_mesh_set_cell_gas@@THERMOFRAME_0.2'>
      <parameter type-id='d221af77'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_site_cell_field' mangled-name='thf_site_cell_field' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_site_cell_field@@THERMOFRAME_0.2'>
      <parameter type-id='80f4b756'/>
      <parameter type-id='35c712d0'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='3959dacd'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_site_set_delays' mangled-name='thf_site_set_delays' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_site_set_delays@@THERMOFRAME_0.2'>
      <parameter type-id='5d71ee35'/>
      <parameter type-id='35c712d0'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_mesh_destroy' mangled-name='thf_mesh_destroy' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_mesh_destroy@@THERMOFRAME_0.1'>
      <parameter type-id='d221af77'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='thf_frame_mesh' mangled-name='thf_frame_mesh' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_frame_mesh@@THERMOFRAME_0.1'>
      <parameter type-id='35c712d0'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='80c0028f'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_frame_load' mangled-name='thf_frame_load' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_frame_load@@THERMOFRAME_0.1'>
      <parameter type-id='80f4b756'/>
      <parameter type-id='80c0028f'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='src/api/branch.c' language='LANG_C11'>
    <type-decl name='char' size-in-bits='8' id='a84c031d'/>
    <type-decl name='double' size-in-bits='64' id='a0eb0f08'/>
    <type-decl name='int' size-in-bits='32' id='95e97e5e'/>
    <typedef-decl name='__int32_t' type-id='95e97e5e' id='33f57a65'/>
    <typedef-decl name='int32_t' type-id='33f57a65' id='3ff5601b'/>
    <typedef-decl name='thf_branch' type-id='d49cd576' id='103bb167'/>
    <typedef-decl name='thf_error' type-id='7b24d1d0' id='a2741dc7'/>
    <typedef-decl name='thf_modes' type-id='794600fa' id='0c294759'/>
    <typedef-decl name='thf_status' type-id='3ff5601b' id='9004b841'/>
    <qualified-type-def type-id='a84c031d' const='yes' id='9b45d938'/>
    <pointer-type-def type-id='9b45d938' size-in-bits='64' id='80f4b756'/>
    <qualified-type-def type-id='a0eb0f08' const='yes' id='c80c3491'/>
    <pointer-type-def type-id='c80c3491' size-in-bits='64' id='a6370261'/>
    <qualified-type-def type-id='103bb167' const='yes' id='bfa3c617'/>
    <pointer-type-def type-id='bfa3c617' size-in-bits='64' id='ebd11207'/>
    <qualified-type-def type-id='0c294759' const='yes' id='9ddbd229'/>
    <pointer-type-def type-id='9ddbd229' size-in-bits='64' id='840b9ab9'/>
    <pointer-type-def type-id='a0eb0f08' size-in-bits='64' id='7408d286'/>
    <pointer-type-def type-id='103bb167' size-in-bits='64' id='5ee2248c'/>
    <pointer-type-def type-id='5ee2248c' size-in-bits='64' id='03ffb152'/>
    <pointer-type-def type-id='a2741dc7' size-in-bits='64' id='894884e6'/>
    <type-decl name='void' id='48b5725f'/>
    <class-decl name='thf_branch' is-struct='yes' visibility='default' is-declaration-only='yes' id='d49cd576'/>
    <function-decl name='thf_limit_cycles' mangled-name='thf_limit_cycles' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_limit_cycles@@THERMOFRAME_0.1'>
      <parameter type-id='840b9ab9'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='03ffb152'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_branch_count' mangled-name='thf_branch_count' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_branch_count@@THERMOFRAME_0.1'>
      <parameter type-id='ebd11207'/>
      <return type-id='3ff5601b'/>
    </function-decl>
    <function-decl name='thf_branch_complete' mangled-name='thf_branch_complete' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_branch_complete@@THERMOFRAME_0.1'>
      <parameter type-id='ebd11207'/>
      <return type-id='3ff5601b'/>
    </function-decl>
    <function-decl name='thf_branch_warnings' mangled-name='thf_branch_warnings' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_branch_warnings@@THERMOFRAME_0.1'>
      <parameter type-id='ebd11207'/>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='thf_branch_amplitude' mangled-name='thf_branch_amplitude' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_branch_amplitude@@THERMOFRAME_0.1'>
      <parameter type-id='ebd11207'/>
      <parameter type-id='3ff5601b'/>
      <return type-id='a0eb0f08'/>
    </function-decl>
    <function-decl name='thf_branch_frequency' mangled-name='thf_branch_frequency' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_branch_frequency@@THERMOFRAME_0.1'>
      <parameter type-id='ebd11207'/>
      <parameter type-id='3ff5601b'/>
      <return type-id='a0eb0f08'/>
    </function-decl>
    <function-decl name='thf_branch_growth_rate' mangled-name='thf_branch_growth_rate' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_branch_growth_rate@@THERMOFRAME_0.1'>
      <parameter type-id='ebd11207'/>
      <parameter type-id='3ff5601b'/>
      <return type-id='a0eb0f08'/>
    </function-decl>
    <function-decl name='thf_branch_cycle' mangled-name='thf_branch_cycle' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_branch_cycle@@THERMOFRAME_0.1'>
      <parameter type-id='ebd11207'/>
      <parameter type-id='3ff5601b'/>
      <return type-id='3ff5601b'/>
    </function-decl>
    <function-decl name='thf_branch_family' mangled-name='thf_branch_family' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_branch_family@@THERMOFRAME_0.2'>
      <parameter type-id='ebd11207'/>
      <parameter type-id='3ff5601b'/>
      <return type-id='3ff5601b'/>
    </function-decl>
    <function-decl name='thf_branch_flame' mangled-name='thf_branch_flame' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_branch_flame@@THERMOFRAME_0.1'>
      <parameter type-id='ebd11207'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_branch_probe' mangled-name='thf_branch_probe' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_branch_probe@@THERMOFRAME_0.1'>
      <parameter type-id='ebd11207'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_branch_destroy' mangled-name='thf_branch_destroy' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_branch_destroy@@THERMOFRAME_0.1'>
      <parameter type-id='5ee2248c'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <class-decl name='thf_error' is-struct='yes' visibility='default' is-declaration-only='yes' id='7b24d1d0'/>
    <class-decl name='thf_modes' is-struct='yes' visibility='default' is-declaration-only='yes' id='794600fa'/>
  </abi-instr>
  <abi-instr address-size='64' path='src/api/budget.c' language='LANG_C11'>
    <pointer-type-def type-id='a84c031d' size-in-bits='64' id='26a90f95'/>
    <function-decl name='thf_budget_count' mangled-name='thf_budget_count' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_budget_count@@THERMOFRAME_0.2'>
      <parameter type-id='840b9ab9'/>
      <return type-id='3ff5601b'/>
    </function-decl>
    <function-decl name='thf_budget_element' mangled-name='thf_budget_element' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_budget_element@@THERMOFRAME_0.2'>
      <parameter type-id='840b9ab9'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='26a90f95'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_mode_budget' mangled-name='thf_mode_budget' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_mode_budget@@THERMOFRAME_0.2'>
      <parameter type-id='840b9ab9'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_mode_label' mangled-name='thf_mode_label' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_mode_label@@THERMOFRAME_0.2'>
      <parameter type-id='840b9ab9'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='26a90f95'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='26a90f95'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_mode_section' mangled-name='thf_mode_section' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_mode_section@@THERMOFRAME_0.2'>
      <parameter type-id='840b9ab9'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='src/api/cavity.c' language='LANG_C11'>
    <typedef-decl name='thf_frame' type-id='95f21498' id='a74d56dc'/>
    <qualified-type-def type-id='80f4b756' const='yes' id='b99c00c9'/>
    <pointer-type-def type-id='b99c00c9' size-in-bits='64' id='13956559'/>
    <pointer-type-def type-id='a74d56dc' size-in-bits='64' id='1f1388bf'/>
    <pointer-type-def type-id='1f1388bf' size-in-bits='64' id='80c0028f'/>
    <class-decl name='thf_frame' is-struct='yes' visibility='default' is-declaration-only='yes' id='95f21498'/>
    <function-decl name='thf_frame_box' mangled-name='thf_frame_box' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_frame_box@@THERMOFRAME_0.1'>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='80c0028f'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_frame_cylinder' mangled-name='thf_frame_cylinder' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_frame_cylinder@@THERMOFRAME_0.1'>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='80c0028f'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_frame_annulus' mangled-name='thf_frame_annulus' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_frame_annulus@@THERMOFRAME_0.1'>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='80c0028f'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_frame_thin_annulus' mangled-name='thf_frame_thin_annulus' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_frame_thin_annulus@@THERMOFRAME_0.1'>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='80c0028f'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_frame_arrays' mangled-name='thf_frame_arrays' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_frame_arrays@@THERMOFRAME_0.1'>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='13956559'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='80c0028f'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='src/api/describing.c' language='LANG_C11'>
    <typedef-decl name='thf_network' type-id='9312d7e4' id='804c4aef'/>
    <typedef-decl name='thf_response' type-id='af0d6b49' id='63d235e4'/>
    <qualified-type-def type-id='63d235e4' const='yes' id='49eb6c34'/>
    <pointer-type-def type-id='49eb6c34' size-in-bits='64' id='7b9b333a'/>
    <qualified-type-def type-id='7b9b333a' const='yes' id='f4f94a05'/>
    <pointer-type-def type-id='f4f94a05' size-in-bits='64' id='d36fc7fd'/>
    <pointer-type-def type-id='804c4aef' size-in-bits='64' id='0e3eb1c2'/>
    <pointer-type-def type-id='63d235e4' size-in-bits='64' id='c7623351'/>
    <pointer-type-def type-id='c7623351' size-in-bits='64' id='5a970aa1'/>
    <class-decl name='thf_response' is-struct='yes' visibility='default' is-declaration-only='yes' id='af0d6b49'/>
    <function-decl name='thf_response_saturating' mangled-name='thf_response_saturating' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_response_saturating@@THERMOFRAME_0.1'>
      <parameter type-id='7b9b333a'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='5a970aa1'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_response_describing' mangled-name='thf_response_describing' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_response_describing@@THERMOFRAME_0.1'>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='d36fc7fd'/>
      <parameter type-id='5a970aa1'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_response_local' mangled-name='thf_response_local' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_response_local@@THERMOFRAME_0.1'>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='d36fc7fd'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='5a970aa1'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_set_amplitude' mangled-name='thf_set_amplitude' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_set_amplitude@@THERMOFRAME_0.1'>
      <parameter type-id='0e3eb1c2'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <class-decl name='thf_network' is-struct='yes' visibility='default' is-declaration-only='yes' id='9312d7e4'/>
  </abi-instr>
  <abi-instr address-size='64' path='src/api/error.c' language='LANG_C11'>
    <qualified-type-def type-id='a2741dc7' const='yes' id='387ba817'/>
    <pointer-type-def type-id='387ba817' size-in-bits='64' id='27a9d807'/>
    <function-decl name='thf_version' mangled-name='thf_version' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_version@@THERMOFRAME_0.1'>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='thf_status_name' mangled-name='thf_status_name' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_status_name@@THERMOFRAME_0.1'>
      <parameter type-id='9004b841'/>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='thf_error_create' mangled-name='thf_error_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_error_create@@THERMOFRAME_0.1'>
      <return type-id='894884e6'/>
    </function-decl>
    <function-decl name='thf_error_message' mangled-name='thf_error_message' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_error_message@@THERMOFRAME_0.1'>
      <parameter type-id='27a9d807'/>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='thf_error_set' mangled-name='thf_error_set' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_error_set@@THERMOFRAME_0.2'>
      <parameter type-id='894884e6'/>
      <parameter type-id='80f4b756'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='thf_error_destroy' mangled-name='thf_error_destroy' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_error_destroy@@THERMOFRAME_0.1'>
      <parameter type-id='894884e6'/>
      <return type-id='48b5725f'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='src/api/flow.c' language='LANG_C11'>
    <typedef-decl name='thf_site' type-id='ad16d5d5' id='019c339c'/>
    <qualified-type-def type-id='019c339c' const='yes' id='e5c4076c'/>
    <pointer-type-def type-id='e5c4076c' size-in-bits='64' id='f9977332'/>
    <function-decl name='thf_set_flow' mangled-name='thf_set_flow' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_set_flow@@THERMOFRAME_0.2'>
      <parameter type-id='0e3eb1c2'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='13956559'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_set_loss' mangled-name='thf_set_loss' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_set_loss@@THERMOFRAME_0.2'>
      <parameter type-id='0e3eb1c2'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_add_steady_flame' mangled-name='thf_add_steady_flame' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_add_steady_flame@@THERMOFRAME_0.2'>
      <parameter type-id='0e3eb1c2'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='f9977332'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_set_flame_temperature' mangled-name='thf_set_flame_temperature' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_set_flame_temperature@@THERMOFRAME_0.2'>
      <parameter type-id='0e3eb1c2'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_mean_flow' mangled-name='thf_mean_flow' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_mean_flow@@THERMOFRAME_0.2'>
      <parameter type-id='0e3eb1c2'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <class-decl name='thf_site' is-struct='yes' visibility='default' is-declaration-only='yes' id='ad16d5d5'/>
  </abi-instr>
  <abi-instr address-size='64' path='src/api/frame.c' language='LANG_C11'>
    <class-decl name='thf_frame' is-struct='yes' visibility='default' is-declaration-only='yes' id='95f21499'/>
    <function-decl name='thf_frame_duct' mangled-name='thf_frame_duct' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_frame_duct@@THERMOFRAME_0.1'>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='80c0028f'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_frame_ring' mangled-name='thf_frame_ring' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_frame_ring@@THERMOFRAME_0.1'>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='80c0028f'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_frame_duct_table' mangled-name='thf_frame_duct_table' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_frame_duct_table@@THERMOFRAME_0.1'>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='80c0028f'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_frame_destroy' mangled-name='thf_frame_destroy' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_frame_destroy@@THERMOFRAME_0.1'>
      <parameter type-id='1f1388bf'/>
      <return type-id='48b5725f'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='src/api/gradient.c' language='LANG_C11'>
    <function-decl name='thf_modes_gradient' mangled-name='thf_modes_gradient' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_modes_gradient@@THERMOFRAME_0.2'>
      <parameter type-id='840b9ab9'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='13956559'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='src/api/modes.c' language='LANG_C11'>
    <pointer-type-def type-id='0c294759' size-in-bits='64' id='f42870b8'/>
    <pointer-type-def type-id='f42870b8' size-in-bits='64' id='eda935d6'/>
    <function-decl name='thf_eigensolve' mangled-name='thf_eigensolve' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_eigensolve@@THERMOFRAME_0.1'>
      <parameter type-id='0e3eb1c2'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='eda935d6'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_modes_count' mangled-name='thf_modes_count' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_modes_count@@THERMOFRAME_0.1'>
      <parameter type-id='840b9ab9'/>
      <return type-id='3ff5601b'/>
    </function-decl>
    <function-decl name='thf_modes_complete' mangled-name='thf_modes_complete' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_modes_complete@@THERMOFRAME_0.1'>
      <parameter type-id='840b9ab9'/>
      <return type-id='3ff5601b'/>
    </function-decl>
    <function-decl name='thf_modes_warnings' mangled-name='thf_modes_warnings' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_modes_warnings@@THERMOFRAME_0.1'>
      <parameter type-id='840b9ab9'/>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='thf_modes_window' mangled-name='thf_modes_window' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_modes_window@@THERMOFRAME_0.1'>
      <parameter type-id='840b9ab9'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_mode_frequency' mangled-name='thf_mode_frequency' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_mode_frequency@@THERMOFRAME_0.1'>
      <parameter type-id='840b9ab9'/>
      <parameter type-id='3ff5601b'/>
      <return type-id='a0eb0f08'/>
    </function-decl>
    <function-decl name='thf_mode_growth_rate' mangled-name='thf_mode_growth_rate' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_mode_growth_rate@@THERMOFRAME_0.1'>
      <parameter type-id='840b9ab9'/>
      <parameter type-id='3ff5601b'/>
      <return type-id='a0eb0f08'/>
    </function-decl>
    <function-decl name='thf_mode_residual' mangled-name='thf_mode_residual' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_mode_residual@@THERMOFRAME_0.1'>
      <parameter type-id='840b9ab9'/>
      <parameter type-id='3ff5601b'/>
      <return type-id='a0eb0f08'/>
    </function-decl>
    <function-decl name='thf_mode_flags' mangled-name='thf_mode_flags' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_mode_flags@@THERMOFRAME_0.1'>
      <parameter type-id='840b9ab9'/>
      <parameter type-id='3ff5601b'/>
      <return type-id='3ff5601b'/>
    </function-decl>
    <function-decl name='thf_mode_shape' mangled-name='thf_mode_shape' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_mode_shape@@THERMOFRAME_0.1'>
      <parameter type-id='840b9ab9'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_modes_write_vtu' mangled-name='thf_modes_write_vtu' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_modes_write_vtu@@THERMOFRAME_0.1'>
      <parameter type-id='840b9ab9'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_modes_save_frame' mangled-name='thf_modes_save_frame' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_modes_save_frame@@THERMOFRAME_0.1'>
      <parameter type-id='840b9ab9'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_modes_destroy' mangled-name='thf_modes_destroy' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_modes_destroy@@THERMOFRAME_0.1'>
      <parameter type-id='f42870b8'/>
      <return type-id='48b5725f'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='src/api/network.c' language='LANG_C11'>
    <qualified-type-def type-id='a74d56dc' const='yes' id='8cb000ec'/>
    <pointer-type-def type-id='8cb000ec' size-in-bits='64' id='3f1137b2'/>
    <qualified-type-def type-id='804c4aef' const='yes' id='cb7ec4bf'/>
    <pointer-type-def type-id='cb7ec4bf' size-in-bits='64' id='ed8f768f'/>
    <pointer-type-def type-id='0e3eb1c2' size-in-bits='64' id='54b21038'/>
    <class-decl name='thf_frame' is-struct='yes' visibility='default' is-declaration-only='yes' id='95f2149a'/>
    <class-decl name='thf_response' is-struct='yes' visibility='default' is-declaration-only='yes' id='af0d6b4a'/>
    <function-decl name='thf_network_create' mangled-name='thf_network_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_network_create@@THERMOFRAME_0.1'>
      <parameter type-id='54b21038'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_network_clone' mangled-name='thf_network_clone' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_network_clone@@THERMOFRAME_0.1'>
      <parameter type-id='ed8f768f'/>
      <parameter type-id='54b21038'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_network_destroy' mangled-name='thf_network_destroy' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_network_destroy@@THERMOFRAME_0.1'>
      <parameter type-id='0e3eb1c2'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='thf_add_frame_subdomain' mangled-name='thf_add_frame_subdomain' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_add_frame_subdomain@@THERMOFRAME_0.1'>
      <parameter type-id='0e3eb1c2'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='3f1137b2'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_add_port' mangled-name='thf_add_port' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_add_port@@THERMOFRAME_0.1'>
      <parameter type-id='0e3eb1c2'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='f9977332'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_connect' mangled-name='thf_connect' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_connect@@THERMOFRAME_0.1'>
      <parameter type-id='0e3eb1c2'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='7b9b333a'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_add_boundary' mangled-name='thf_add_boundary' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_add_boundary@@THERMOFRAME_0.1'>
      <parameter type-id='0e3eb1c2'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='7b9b333a'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_add_two_port' mangled-name='thf_add_two_port' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_add_two_port@@THERMOFRAME_0.1'>
      <parameter type-id='0e3eb1c2'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='7b9b333a'/>
      <parameter type-id='7b9b333a'/>
      <parameter type-id='7b9b333a'/>
      <parameter type-id='7b9b333a'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_add_pbf_flame' mangled-name='thf_add_pbf_flame' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_add_pbf_flame@@THERMOFRAME_0.1'>
      <parameter type-id='0e3eb1c2'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='f9977332'/>
      <parameter type-id='f9977332'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='7b9b333a'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_add_local_flame' mangled-name='thf_add_local_flame' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_add_local_flame@@THERMOFRAME_0.2'>
      <parameter type-id='0e3eb1c2'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='f9977332'/>
      <parameter type-id='7b9b333a'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_add_probe' mangled-name='thf_add_probe' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_add_probe@@THERMOFRAME_0.1'>
      <parameter type-id='0e3eb1c2'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='f9977332'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_add_source' mangled-name='thf_add_source' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_add_source@@THERMOFRAME_0.1'>
      <parameter type-id='0e3eb1c2'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='f9977332'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='src/api/options.c' language='LANG_C11'>
    <typedef-decl name='thf_progress_fn' type-id='90568e29' id='f7ec46c5'/>
    <pointer-type-def type-id='85ceea05' size-in-bits='64' id='90568e29'/>
    <pointer-type-def type-id='48b5725f' size-in-bits='64' id='eaa32e2f'/>
    <function-decl name='thf_set_tolerance' mangled-name='thf_set_tolerance' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_set_tolerance@@THERMOFRAME_0.1'>
      <parameter type-id='0e3eb1c2'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_set_formulation' mangled-name='thf_set_formulation' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_set_formulation@@THERMOFRAME_0.1'>
      <parameter type-id='0e3eb1c2'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_set_frame_size' mangled-name='thf_set_frame_size' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_set_frame_size@@THERMOFRAME_0.1'>
      <parameter type-id='0e3eb1c2'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_set_frame_cache' mangled-name='thf_set_frame_cache' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_set_frame_cache@@THERMOFRAME_0.1'>
      <parameter type-id='0e3eb1c2'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_set_progress' mangled-name='thf_set_progress' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_set_progress@@THERMOFRAME_0.1'>
      <parameter type-id='0e3eb1c2'/>
      <parameter type-id='f7ec46c5'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-type size-in-bits='64' id='85ceea05'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='a0eb0f08'/>
      <return type-id='3ff5601b'/>
    </function-type>
  </abi-instr>
  <abi-instr address-size='64' path='src/api/parameters.c' language='LANG_C11'>
    <function-decl name='thf_set_parameter' mangled-name='thf_set_parameter' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_set_parameter@@THERMOFRAME_0.1'>
      <parameter type-id='0e3eb1c2'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_set_parameters' mangled-name='thf_set_parameters' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_set_parameters@@THERMOFRAME_0.2'>
      <parameter type-id='0e3eb1c2'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='13956559'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_get_parameter' mangled-name='thf_get_parameter' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_get_parameter@@THERMOFRAME_0.1'>
      <parameter type-id='ed8f768f'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_parameter_count' mangled-name='thf_parameter_count' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_parameter_count@@THERMOFRAME_0.1'>
      <parameter type-id='ed8f768f'/>
      <return type-id='3ff5601b'/>
    </function-decl>
    <function-decl name='thf_parameter_path' mangled-name='thf_parameter_path' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_parameter_path@@THERMOFRAME_0.1'>
      <parameter type-id='ed8f768f'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='26a90f95'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='src/api/published.c' language='LANG_C11'>
    <function-decl name='thf_set_treatment' mangled-name='thf_set_treatment' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_set_treatment@@THERMOFRAME_0.1'>
      <parameter type-id='0e3eb1c2'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_set_list_spurious' mangled-name='thf_set_list_spurious' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_set_list_spurious@@THERMOFRAME_0.1'>
      <parameter type-id='0e3eb1c2'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='src/api/response.c' language='LANG_C11'>
    <typedef-decl name='thf_response_fn' type-id='ec0e71ea' id='d34b1671'/>
    <pointer-type-def type-id='adfcee10' size-in-bits='64' id='ec0e71ea'/>
    <class-decl name='thf_response' is-struct='yes' visibility='default' is-declaration-only='yes' id='af0d6b4b'/>
    <function-decl name='thf_response_constant' mangled-name='thf_response_constant' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_response_constant@@THERMOFRAME_0.1'>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='5a970aa1'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_response_n_tau' mangled-name='thf_response_n_tau' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_response_n_tau@@THERMOFRAME_0.1'>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='5a970aa1'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_response_delays' mangled-name='thf_response_delays' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_response_delays@@THERMOFRAME_0.1'>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='5a970aa1'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_response_state_space' mangled-name='thf_response_state_space' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_response_state_space@@THERMOFRAME_0.1'>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='5a970aa1'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_response_callback' mangled-name='thf_response_callback' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_response_callback@@THERMOFRAME_0.1'>
      <parameter type-id='d34b1671'/>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='5a970aa1'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_response_liner' mangled-name='thf_response_liner' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_response_liner@@THERMOFRAME_0.1'>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='5a970aa1'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_response_end_correction' mangled-name='thf_response_end_correction' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_response_end_correction@@THERMOFRAME_0.1'>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='5a970aa1'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_response_choked' mangled-name='thf_response_choked' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_response_choked@@THERMOFRAME_0.1'>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='5a970aa1'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_response_radiation' mangled-name='thf_response_radiation' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_response_radiation@@THERMOFRAME_0.1'>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='5a970aa1'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_response_resonator' mangled-name='thf_response_resonator' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_response_resonator@@THERMOFRAME_0.1'>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='5a970aa1'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_response_purged' mangled-name='thf_response_purged' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_response_purged@@THERMOFRAME_0.2'>
      <parameter type-id='7b9b333a'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='5a970aa1'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_response_kinematic' mangled-name='thf_response_kinematic' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_response_kinematic@@THERMOFRAME_0.2'>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='5a970aa1'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_response_value' mangled-name='thf_response_value' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_response_value@@THERMOFRAME_0.1'>
      <parameter type-id='7b9b333a'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_response_destroy' mangled-name='thf_response_destroy' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_response_destroy@@THERMOFRAME_0.1'>
      <parameter type-id='c7623351'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-type size-in-bits='64' id='adfcee10'>
      <parameter type-id='eaa32e2f'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='7408d286'/>
      <return type-id='3ff5601b'/>
    </function-type>
  </abi-instr>
  <abi-instr address-size='64' path='src/api/response_fit.c' language='LANG_C11'>
    <pointer-type-def type-id='3ff5601b' size-in-bits='64' id='4aafb922'/>
    <class-decl name='thf_response' is-struct='yes' visibility='default' is-declaration-only='yes' id='af0d6b4c'/>
    <function-decl name='thf_response_table' mangled-name='thf_response_table' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_response_table@@THERMOFRAME_0.1'>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='5a970aa1'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_response_pbf' mangled-name='thf_response_pbf' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_response_pbf@@THERMOFRAME_0.1'>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='5a970aa1'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_response_fit' mangled-name='thf_response_fit' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_response_fit@@THERMOFRAME_0.1'>
      <parameter type-id='7b9b333a'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='5a970aa1'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_response_rescale' mangled-name='thf_response_rescale' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_response_rescale@@THERMOFRAME_0.1'>
      <parameter type-id='7b9b333a'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='5a970aa1'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_response_fit_report' mangled-name='thf_response_fit_report' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_response_fit_report@@THERMOFRAME_0.1'>
      <parameter type-id='7b9b333a'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='4aafb922'/>
      <parameter type-id='4aafb922'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_response_coefficients' mangled-name='thf_response_coefficients' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_response_coefficients@@THERMOFRAME_0.1'>
      <parameter type-id='7b9b333a'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='src/api/sectors.c' language='LANG_C11'>
    <class-decl name='thf_response' is-struct='yes' visibility='default' is-declaration-only='yes' id='af0d6b4d'/>
    <function-decl name='thf_connect_next' mangled-name='thf_connect_next' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_connect_next@@THERMOFRAME_0.2'>
      <parameter type-id='0e3eb1c2'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='7b9b333a'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_repeat_sector' mangled-name='thf_repeat_sector' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_repeat_sector@@THERMOFRAME_0.2'>
      <parameter type-id='0e3eb1c2'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='13956559'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_mode_azimuthal_order' mangled-name='thf_mode_azimuthal_order' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_mode_azimuthal_order@@THERMOFRAME_0.2'>
      <parameter type-id='840b9ab9'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='4aafb922'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='src/api/site.c' language='LANG_C11'>
    <function-decl name='thf_site_point' mangled-name='thf_site_point' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_site_point@@THERMOFRAME_0.1'>
      <parameter type-id='80f4b756'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='3959dacd'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_site_gaussian' mangled-name='thf_site_gaussian' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_site_gaussian@@THERMOFRAME_0.1'>
      <parameter type-id='80f4b756'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='3959dacd'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_site_sphere' mangled-name='thf_site_sphere' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_site_sphere@@THERMOFRAME_0.1'>
      <parameter type-id='80f4b756'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='3959dacd'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_site_patch' mangled-name='thf_site_patch' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_site_patch@@THERMOFRAME_0.1'>
      <parameter type-id='80f4b756'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='3959dacd'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_site_line' mangled-name='thf_site_line' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_site_line@@THERMOFRAME_0.1'>
      <parameter type-id='80f4b756'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='3959dacd'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_site_table' mangled-name='thf_site_table' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_site_table@@THERMOFRAME_0.1'>
      <parameter type-id='80f4b756'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='3959dacd'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_site_region' mangled-name='thf_site_region' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_site_region@@THERMOFRAME_0.1'>
      <parameter type-id='80f4b756'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='3959dacd'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_site_field' mangled-name='thf_site_field' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_site_field@@THERMOFRAME_0.1'>
      <parameter type-id='80f4b756'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='3959dacd'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_site_port' mangled-name='thf_site_port' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_site_port@@THERMOFRAME_0.1'>
      <parameter type-id='80f4b756'/>
      <parameter type-id='3959dacd'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_site_set_direction' mangled-name='thf_site_set_direction' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_site_set_direction@@THERMOFRAME_0.1'>
      <parameter type-id='5d71ee35'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_site_destroy' mangled-name='thf_site_destroy' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_site_destroy@@THERMOFRAME_0.1'>
      <parameter type-id='5d71ee35'/>
      <return type-id='48b5725f'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='src/api/stepper.c' language='LANG_C11'>
    <typedef-decl name='thf_stepper' type-id='aad375bb' id='99fabfa4'/>
    <qualified-type-def type-id='99fabfa4' const='yes' id='679b53f4'/>
    <pointer-type-def type-id='679b53f4' size-in-bits='64' id='f785067a'/>
    <pointer-type-def type-id='99fabfa4' size-in-bits='64' id='079f7e4b'/>
    <pointer-type-def type-id='079f7e4b' size-in-bits='64' id='6113f2b3'/>
    <class-decl name='thf_stepper' is-struct='yes' visibility='default' is-declaration-only='yes' id='aad375bb'/>
    <function-decl name='thf_stepper_create' mangled-name='thf_stepper_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_stepper_create@@THERMOFRAME_0.1'>
      <parameter type-id='0e3eb1c2'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='6113f2b3'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_stepper_clone' mangled-name='thf_stepper_clone' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_stepper_clone@@THERMOFRAME_0.2'>
      <parameter type-id='f785067a'/>
      <parameter type-id='6113f2b3'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_stepper_set_step' mangled-name='thf_stepper_set_step' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_stepper_set_step@@THERMOFRAME_0.2'>
      <parameter type-id='079f7e4b'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_stepper_fits' mangled-name='thf_stepper_fits' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_stepper_fits@@THERMOFRAME_0.1'>
      <parameter type-id='f785067a'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_stepper_warnings' mangled-name='thf_stepper_warnings' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_stepper_warnings@@THERMOFRAME_0.1'>
      <parameter type-id='f785067a'/>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='thf_stepper_start' mangled-name='thf_stepper_start' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_stepper_start@@THERMOFRAME_0.1'>
      <parameter type-id='079f7e4b'/>
      <parameter type-id='840b9ab9'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_stepper_disturb' mangled-name='thf_stepper_disturb' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_stepper_disturb@@THERMOFRAME_0.1'>
      <parameter type-id='079f7e4b'/>
      <parameter type-id='840b9ab9'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_stepper_confine' mangled-name='thf_stepper_confine' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_stepper_confine@@THERMOFRAME_0.1'>
      <parameter type-id='079f7e4b'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_stepper_set_source' mangled-name='thf_stepper_set_source' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_stepper_set_source@@THERMOFRAME_0.1'>
      <parameter type-id='079f7e4b'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_stepper_advance' mangled-name='thf_stepper_advance' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_stepper_advance@@THERMOFRAME_0.1'>
      <parameter type-id='079f7e4b'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_stepper_exchange' mangled-name='thf_stepper_exchange' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_stepper_exchange@@THERMOFRAME_0.2'>
      <parameter type-id='079f7e4b'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_stepper_time' mangled-name='thf_stepper_time' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_stepper_time@@THERMOFRAME_0.1'>
      <parameter type-id='f785067a'/>
      <return type-id='a0eb0f08'/>
    </function-decl>
    <function-decl name='thf_stepper_probe' mangled-name='thf_stepper_probe' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_stepper_probe@@THERMOFRAME_0.1'>
      <parameter type-id='f785067a'/>
      <parameter type-id='3ff5601b'/>
      <return type-id='a0eb0f08'/>
    </function-decl>
    <function-decl name='thf_stepper_energy' mangled-name='thf_stepper_energy' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_stepper_energy@@THERMOFRAME_0.1'>
      <parameter type-id='f785067a'/>
      <return type-id='a0eb0f08'/>
    </function-decl>
    <function-decl name='thf_stepper_state_size' mangled-name='thf_stepper_state_size' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_stepper_state_size@@THERMOFRAME_0.1'>
      <parameter type-id='f785067a'/>
      <return type-id='3ff5601b'/>
    </function-decl>
    <function-decl name='thf_stepper_save' mangled-name='thf_stepper_save' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_stepper_save@@THERMOFRAME_0.1'>
      <parameter type-id='f785067a'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_stepper_restore' mangled-name='thf_stepper_restore' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_stepper_restore@@THERMOFRAME_0.1'>
      <parameter type-id='079f7e4b'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_stepper_destroy' mangled-name='thf_stepper_destroy' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_stepper_destroy@@THERMOFRAME_0.1'>
      <parameter type-id='079f7e4b'/>
      <return type-id='48b5725f'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='src/api/system.c' language='LANG_C11'>
    <typedef-decl name='thf_system' type-id='16cc7ae7' id='7d8caff6'/>
    <qualified-type-def type-id='7d8caff6' const='yes' id='02a666c6'/>
    <pointer-type-def type-id='02a666c6' size-in-bits='64' id='17f40584'/>
    <pointer-type-def type-id='7d8caff6' size-in-bits='64' id='f6efb7ef'/>
    <pointer-type-def type-id='f6efb7ef' size-in-bits='64' id='805e4b1f'/>
    <class-decl name='thf_system' is-struct='yes' visibility='default' is-declaration-only='yes' id='16cc7ae7'/>
    <function-decl name='thf_assemble' mangled-name='thf_assemble' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_assemble@@THERMOFRAME_0.1'>
      <parameter type-id='0e3eb1c2'/>
      <parameter type-id='a0eb0f08'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='805e4b1f'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_system_fit_error' mangled-name='thf_system_fit_error' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_system_fit_error@@THERMOFRAME_0.1'>
      <parameter type-id='17f40584'/>
      <return type-id='a0eb0f08'/>
    </function-decl>
    <function-decl name='thf_system_warnings' mangled-name='thf_system_warnings' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_system_warnings@@THERMOFRAME_0.1'>
      <parameter type-id='17f40584'/>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='thf_system_size' mangled-name='thf_system_size' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_system_size@@THERMOFRAME_0.1'>
      <parameter type-id='17f40584'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='4aafb922'/>
      <parameter type-id='4aafb922'/>
      <parameter type-id='4aafb922'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_system_matrix' mangled-name='thf_system_matrix' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_system_matrix@@THERMOFRAME_0.1'>
      <parameter type-id='17f40584'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='4aafb922'/>
      <parameter type-id='4aafb922'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_system_write' mangled-name='thf_system_write' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_system_write@@THERMOFRAME_0.1'>
      <parameter type-id='17f40584'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_system_destroy' mangled-name='thf_system_destroy' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_system_destroy@@THERMOFRAME_0.1'>
      <parameter type-id='f6efb7ef'/>
      <return type-id='48b5725f'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='src/api/track.c' language='LANG_C11'>
    <typedef-decl name='thf_tracker' type-id='cf267a66' id='afada731'/>
    <qualified-type-def type-id='afada731' const='yes' id='f95ac241'/>
    <pointer-type-def type-id='f95ac241' size-in-bits='64' id='f4e00e71'/>
    <pointer-type-def type-id='afada731' size-in-bits='64' id='7d5c47fc'/>
    <pointer-type-def type-id='7d5c47fc' size-in-bits='64' id='2e4515e2'/>
    <class-decl name='thf_tracker' is-struct='yes' visibility='default' is-declaration-only='yes' id='cf267a66'/>
    <function-decl name='thf_tracker_create' mangled-name='thf_tracker_create' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_tracker_create@@THERMOFRAME_0.1'>
      <parameter type-id='840b9ab9'/>
      <parameter type-id='2e4515e2'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_tracker_add_parameter' mangled-name='thf_tracker_add_parameter' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_tracker_add_parameter@@THERMOFRAME_0.1'>
      <parameter type-id='7d5c47fc'/>
      <parameter type-id='80f4b756'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_tracker_set_recount' mangled-name='thf_tracker_set_recount' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_tracker_set_recount@@THERMOFRAME_0.1'>
      <parameter type-id='7d5c47fc'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_tracker_clone' mangled-name='thf_tracker_clone' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_tracker_clone@@THERMOFRAME_0.1'>
      <parameter type-id='7d5c47fc'/>
      <parameter type-id='2e4515e2'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_tracker_destroy' mangled-name='thf_tracker_destroy' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_tracker_destroy@@THERMOFRAME_0.1'>
      <parameter type-id='7d5c47fc'/>
      <return type-id='48b5725f'/>
    </function-decl>
    <function-decl name='thf_tracker_follow' mangled-name='thf_tracker_follow' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_tracker_follow@@THERMOFRAME_0.1'>
      <parameter type-id='7d5c47fc'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_tracker_count' mangled-name='thf_tracker_count' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_tracker_count@@THERMOFRAME_0.1'>
      <parameter type-id='f4e00e71'/>
      <return type-id='3ff5601b'/>
    </function-decl>
    <function-decl name='thf_tracker_frequency' mangled-name='thf_tracker_frequency' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_tracker_frequency@@THERMOFRAME_0.1'>
      <parameter type-id='f4e00e71'/>
      <parameter type-id='3ff5601b'/>
      <return type-id='a0eb0f08'/>
    </function-decl>
    <function-decl name='thf_tracker_growth_rate' mangled-name='thf_tracker_growth_rate' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_tracker_growth_rate@@THERMOFRAME_0.1'>
      <parameter type-id='f4e00e71'/>
      <parameter type-id='3ff5601b'/>
      <return type-id='a0eb0f08'/>
    </function-decl>
    <function-decl name='thf_tracker_state' mangled-name='thf_tracker_state' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_tracker_state@@THERMOFRAME_0.1'>
      <parameter type-id='f4e00e71'/>
      <parameter type-id='3ff5601b'/>
      <return type-id='3ff5601b'/>
    </function-decl>
    <function-decl name='thf_tracker_flags' mangled-name='thf_tracker_flags' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_tracker_flags@@THERMOFRAME_0.2'>
      <parameter type-id='f4e00e71'/>
      <parameter type-id='3ff5601b'/>
      <return type-id='3ff5601b'/>
    </function-decl>
    <function-decl name='thf_tracker_entered' mangled-name='thf_tracker_entered' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_tracker_entered@@THERMOFRAME_0.2'>
      <parameter type-id='7d5c47fc'/>
      <parameter type-id='4aafb922'/>
      <parameter type-id='4aafb922'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_tracker_follow_all' mangled-name='thf_tracker_follow_all' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_tracker_follow_all@@THERMOFRAME_0.2'>
      <parameter type-id='7d5c47fc'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='4aafb922'/>
      <parameter type-id='4aafb922'/>
      <parameter type-id='4aafb922'/>
      <parameter type-id='4aafb922'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_tracker_derivatives' mangled-name='thf_tracker_derivatives' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_tracker_derivatives@@THERMOFRAME_0.1'>
      <parameter type-id='7d5c47fc'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_tracker_modes' mangled-name='thf_tracker_modes' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_tracker_modes@@THERMOFRAME_0.1'>
      <parameter type-id='7d5c47fc'/>
      <parameter type-id='eda935d6'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
  </abi-instr>
  <abi-instr address-size='64' path='src/api/transfer.c' language='LANG_C11'>
    <typedef-decl name='thf_transfer' type-id='73b08bad' id='e831980c'/>
    <qualified-type-def type-id='e831980c' const='yes' id='3a44781c'/>
    <pointer-type-def type-id='3a44781c' size-in-bits='64' id='efc93d02'/>
    <pointer-type-def type-id='e831980c' size-in-bits='64' id='351ba62d'/>
    <pointer-type-def type-id='351ba62d' size-in-bits='64' id='a1865d05'/>
    <class-decl name='thf_transfer' is-struct='yes' visibility='default' is-declaration-only='yes' id='73b08bad'/>
    <function-decl name='thf_forced_response' mangled-name='thf_forced_response' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_forced_response@@THERMOFRAME_0.1'>
      <parameter type-id='0e3eb1c2'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a1865d05'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_scattering' mangled-name='thf_scattering' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_scattering@@THERMOFRAME_0.1'>
      <parameter type-id='ed8f768f'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='13956559'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='a6370261'/>
      <parameter type-id='a1865d05'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_transfer_warnings' mangled-name='thf_transfer_warnings' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_transfer_warnings@@THERMOFRAME_0.1'>
      <parameter type-id='efc93d02'/>
      <return type-id='80f4b756'/>
    </function-decl>
    <function-decl name='thf_transfer_value' mangled-name='thf_transfer_value' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_transfer_value@@THERMOFRAME_0.1'>
      <parameter type-id='efc93d02'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_transfer_loss' mangled-name='thf_transfer_loss' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_transfer_loss@@THERMOFRAME_0.1'>
      <parameter type-id='efc93d02'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='3ff5601b'/>
      <parameter type-id='7408d286'/>
      <parameter type-id='894884e6'/>
      <return type-id='9004b841'/>
    </function-decl>
    <function-decl name='thf_transfer_destroy' mangled-name='thf_transfer_destroy' visibility='default' binding='global' size-in-bits='64' elf-symbol-id='thf_transfer_destroy@@THERMOFRAME_0.1'>
      <parameter type-id='351ba62d'/>
      <return type-id='48b5725f'/>
    </function-decl>
  </abi-instr>
</abi-corpus>
