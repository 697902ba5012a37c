! thermoframe for Fortran 2008. Compile this file with your program, and link libthermoframe.
! SPDX-License-Identifier: BSD-3-Clause
!
! Each call has the name and the arguments that thermoframe.h documents, with these differences:
!   - Every index counts from 1: modes, points, sources, probes, parameters, rows and columns.
!     Messages come from the C library, and quote an index as it counts, from 0.
!   - Strings are Fortran strings, whose trailing blanks are dropped.
!   - A pair of doubles is one complex value, and a switch is a logical.
!   - An argument that may be NULL is optional.
!   - A destroy call also empties its handle.
module thermoframe
  use, intrinsic :: iso_c_binding, only: c_associated, c_char, c_funloc, c_funptr, &
    c_loc, c_null_char, c_null_funptr, c_null_ptr, c_ptr, c_size_t, dp => c_double, i4 => c_int32_t
  implicit none
  private

  public :: thf_string, thf_response_fn, thf_progress_fn
  public :: thf_version, thf_status_name, thf_error_create, thf_error_message, thf_error_set, &
    thf_error_destroy
  public :: thf_frame_duct, thf_frame_duct_table, thf_frame_ring, thf_frame_box, &
    thf_frame_cylinder, thf_frame_annulus, thf_frame_thin_annulus, thf_frame_arrays, &
    thf_mesh_read, thf_mesh_node_count, thf_mesh_nodes, thf_mesh_node_data, thf_mesh_set_gas, &
    thf_mesh_set_gas_field, thf_mesh_destroy, thf_frame_mesh, thf_frame_load, thf_frame_destroy
  public :: thf_mesh_create, thf_mesh_cell_count, thf_mesh_cell_data, thf_mesh_interpolate, &
    thf_mesh_set_interior, thf_mesh_set_cell_gas, thf_site_cell_field, thf_site_set_delays, &
    thf_add_local_flame
  public :: thf_site_point, thf_site_gaussian, thf_site_sphere, thf_site_patch, thf_site_line, &
    thf_site_table, thf_site_region, thf_site_field, thf_site_port, thf_site_set_direction, &
    thf_site_destroy
  public :: thf_response_constant, thf_response_n_tau, thf_response_delays, thf_response_table, &
    thf_response_pbf, thf_response_state_space, thf_response_callback, thf_response_liner, &
    thf_response_end_correction, thf_response_choked, thf_response_radiation, &
    thf_response_purged, thf_response_kinematic, &
    thf_response_resonator, thf_response_value, thf_response_fit, thf_response_rescale, &
    thf_response_fit_report, thf_response_coefficients, thf_response_destroy
  public :: thf_network_create, thf_network_clone, thf_network_destroy, thf_add_frame_subdomain, &
    thf_add_port, thf_connect, thf_add_boundary, thf_add_two_port, thf_add_pbf_flame, &
    thf_add_probe, thf_add_source
  public :: thf_connect_next, thf_repeat_sector, thf_mode_azimuthal_order, thf_mesh_mirror, &
    thf_mesh_set_axis
  public :: thf_set_flow, thf_set_loss, thf_add_steady_flame, thf_set_flame_temperature, &
    thf_mean_flow
  public :: thf_set_tolerance, thf_set_formulation, thf_set_frame_size, thf_set_frame_cache, &
    thf_set_progress, thf_set_treatment, thf_set_list_spurious
  public :: thf_eigensolve, thf_modes_count, thf_modes_complete, thf_modes_warnings, &
    thf_modes_window, thf_mode_frequency, thf_mode_growth_rate, thf_mode_residual, thf_mode_flags, &
    thf_mode_shape, thf_modes_write_vtu, thf_modes_save_frame, thf_modes_destroy
  public :: thf_budget_count, thf_budget_element, thf_mode_budget, thf_mode_label, thf_mode_section
  public :: thf_set_parameter, thf_set_parameters, thf_get_parameter, thf_parameter_count, &
    thf_parameter_path
  public :: thf_assemble, thf_system_fit_error, thf_system_warnings, thf_system_size, &
    thf_system_matrix, thf_system_write, thf_system_destroy
  public :: thf_response_saturating, thf_response_describing, thf_response_local, &
    thf_set_amplitude
  public :: thf_limit_cycles, thf_branch_count, thf_branch_complete, thf_branch_warnings, &
    thf_branch_amplitude, thf_branch_frequency, thf_branch_growth_rate, thf_branch_cycle, &
    thf_branch_family, thf_branch_flame, thf_branch_probe, thf_branch_destroy
  public :: thf_forced_response, thf_scattering, thf_transfer_warnings, thf_transfer_value, &
    thf_transfer_loss, thf_transfer_destroy
  public :: thf_stepper_create, thf_stepper_fits, thf_stepper_warnings, thf_stepper_start, &
    thf_stepper_disturb, thf_stepper_confine, thf_stepper_set_source, thf_stepper_advance, &
    thf_stepper_time, thf_stepper_probe, thf_stepper_energy, thf_stepper_state_size, &
    thf_stepper_clone, thf_stepper_set_step, thf_stepper_exchange, &
    thf_stepper_save, thf_stepper_restore, thf_stepper_destroy
  public :: thf_tracker_create, thf_tracker_add_parameter, thf_tracker_set_recount, &
    thf_tracker_clone, thf_tracker_destroy, thf_tracker_follow, thf_tracker_count, &
    thf_tracker_frequency, thf_tracker_growth_rate, thf_tracker_state, thf_tracker_derivatives, &
    thf_tracker_modes, thf_tracker_flags, thf_tracker_entered, thf_tracker_follow_all, &
    thf_modes_gradient

  integer(i4), parameter, public :: THF_VERSION_MAJOR = 0, THF_VERSION_MINOR = 2, &
    THF_VERSION_PATCH = 0
  integer(i4), parameter, public :: THF_OK = 0, THF_BAD_INPUT = 1, THF_NO_MEMORY = 2, &
    THF_FILE_ERROR = 3, THF_FAILED = 4, THF_UNSUPPORTED = 5, THF_CANCELLED = 6
  integer(i4), parameter, public :: THF_ON_NODES = 0, THF_ON_CELLS = 1
  integer(i4), parameter, public :: THF_LINEAR_RADIUS = 1, THF_LINEAR_TEMPERATURE = 2
  integer(i4), parameter, public :: THF_GAIN_PHASE = 0, THF_REAL_IMAG = 1
  integer(i4), parameter, public :: THF_FIT_STABLE = 0, THF_FIT_PASSIVE_IMPEDANCE = 1, &
    THF_FIT_PASSIVE_REFLECTION = 2, THF_FIT_TWO_SIDED = 3
  integer(i4), parameter, public :: THF_CONICAL = 0, THF_V_FLAME = 1
  integer(i4), parameter, public :: THF_HOWE = 0, THF_HOWE_QUADRATIC = 1
  integer(i4), parameter, public :: THF_CHOKED_INLET = 0, THF_CHOKED_OUTLET = 1
  integer(i4), parameter, public :: THF_UNFLANGED = 0, THF_FLANGED = 1
  integer(i4), parameter, public :: THF_PRESSURE = 0, THF_VELOCITY = 1, THF_VOLUME_FLUX = 2, &
    THF_HEAT_RELEASE = 3, THF_WAVE = 4
  integer(i4), parameter, public :: THF_RIGID = 0, THF_OPEN = 1, THF_ANECHOIC = 2, &
    THF_IMPEDANCE = 3, THF_ADMITTANCE = 4, THF_REFLECTION = 5, THF_CHOKED = 6
  ! These count from 0, as in C: declare a mean state as state(0:7).
  integer(i4), parameter, public :: THF_FLOW_PRESSURE = 0, THF_FLOW_TEMPERATURE = 1, &
    THF_FLOW_DENSITY = 2, THF_FLOW_SPEED = 3, THF_FLOW_MACH = 4, THF_FLOW_POWER = 5, &
    THF_FLOW_MASS_FLOW = 6, THF_FLOW_ORDER = 7, THF_FLOW_VALUES = 8
  integer(i4), parameter, public :: THF_ORTHOGONAL = 0, THF_PUBLISHED = 1, THF_GALERKIN = 2
  integer(i4), parameter, public :: THF_ENERGY_CRITERION = 0, THF_DECOUPLING = 1, &
    THF_ARTIFICIAL_DAMPING = 2, THF_SVD_PROJECTION = 3
  integer(i4), parameter, public :: THF_MODE_DOUBTFUL = 1, THF_MODE_MULTIPLE = 2, &
    THF_MODE_SPURIOUS = 4
  integer(i4), parameter, public :: THF_PATH_SIZE = 600
  integer(i4), parameter, public :: THF_DESCRIPTOR = 0, THF_EXPLICIT = 1
  integer(i4), parameter, public :: THF_MATRIX_E = 0, THF_MATRIX_A = 1, THF_MATRIX_B = 2, &
    THF_MATRIX_C = 3, THF_MATRIX_D = 4
  integer(i4), parameter, public :: THF_CLIP = 0, THF_TANH = 1
  integer(i4), parameter, public :: THF_NO_CYCLE = 0, THF_STABLE_CYCLE = 1, THF_UNSTABLE_CYCLE = 2
  integer(i4), parameter, public :: THF_TRACKED = 0, THF_LOST = 1, THF_ENTERED = 2, &
    THF_SAMPLE_FAILED = 3

  ! `handle` is the C pointer, which a program in two languages may pass across.
  type, public :: thf_error
    type(c_ptr) :: handle = c_null_ptr
  end type
  type, public :: thf_frame
    type(c_ptr) :: handle = c_null_ptr
  end type
  type, public :: thf_mesh
    type(c_ptr) :: handle = c_null_ptr
  end type
  type, public :: thf_site
    type(c_ptr) :: handle = c_null_ptr
  end type
  type, public :: thf_response
    type(c_ptr) :: handle = c_null_ptr
  end type
  type, public :: thf_network
    type(c_ptr) :: handle = c_null_ptr
  end type
  type, public :: thf_modes
    type(c_ptr) :: handle = c_null_ptr
  end type
  type, public :: thf_system
    type(c_ptr) :: handle = c_null_ptr
  end type
  type, public :: thf_tracker
    type(c_ptr) :: handle = c_null_ptr
  end type
  type, public :: thf_stepper
    type(c_ptr) :: handle = c_null_ptr
  end type
  type, public :: thf_branch
    type(c_ptr) :: handle = c_null_ptr
  end type
  type, public :: thf_transfer
    type(c_ptr) :: handle = c_null_ptr
  end type

  ! Callbacks. thf_string turns `stage` into a Fortran string.
  abstract interface
    integer(i4) function thf_response_fn(context, s, value) bind(c)
      import
      type(c_ptr), value :: context
      complex(dp), intent(in) :: s
      complex(dp), intent(out) :: value
    end function
    integer(i4) function thf_progress_fn(context, stage, fraction) bind(c)
      import
      type(c_ptr), value :: context, stage
      real(dp), value :: fraction
    end function
  end interface

  ! The prototypes that several C functions share. The others stand in their wrappers.
  abstract interface
    subroutine destructor(object) bind(c)
      import
      type(c_ptr), value :: object
    end subroutine
    pure integer(i4) function integer_getter(object) bind(c)
      import
      type(c_ptr), value :: object
    end function
    pure real(dp) function real_getter(object) bind(c)
      import
      type(c_ptr), value :: object
    end function
    pure type(c_ptr) function text_getter(object) bind(c)
      import
      type(c_ptr), value :: object
    end function
    pure integer(i4) function integer_at(object, index) bind(c)
      import
      type(c_ptr), value :: object
      integer(i4), value :: index
    end function
    pure real(dp) function real_at(object, index) bind(c)
      import
      type(c_ptr), value :: object
      integer(i4), value :: index
    end function
    integer(i4) function switch_setter(object, choice, error) bind(c)
      import
      type(c_ptr), value :: object, error
      integer(i4), value :: choice
    end function
    integer(i4) function named_real_setter(network, name, value, error) bind(c)
      import
      type(c_ptr), value :: network, name, error
      real(dp), value :: value
    end function
    integer(i4) function named_handle_setter(network, name, object, error) bind(c)
      import
      type(c_ptr), value :: network, object, error
      character(kind=c_char) :: name(*)
    end function
    integer(i4) function subdomain_writer(modes, subdomain, path, error) bind(c)
      import
      type(c_ptr), value :: modes, error
      character(kind=c_char) :: subdomain(*), path(*)
    end function
    integer(i4) function handle_from_handle(object, made, error) bind(c)
      import
      type(c_ptr), value :: object, error
      type(c_ptr) :: made
    end function
    integer(i4) function frame_from_5(a, b, sound_speed, density, gamma, frame, error) bind(c)
      import
      real(dp), value :: a, b, sound_speed, density, gamma
      type(c_ptr) :: frame
      type(c_ptr), value :: error
    end function
    integer(i4) function frame_from_6(a, b, c, sound_speed, density, gamma, frame, error) bind(c)
      import
      real(dp), value :: a, b, c, sound_speed, density, gamma
      type(c_ptr) :: frame
      type(c_ptr), value :: error
    end function
    integer(i4) function round_site(subdomain, x, y, z, extent, site, error) bind(c)
      import
      character(kind=c_char) :: subdomain(*)
      real(dp), value :: x, y, z, extent
      type(c_ptr) :: site
      type(c_ptr), value :: error
    end function
    integer(i4) function impedance_of_end(end, value, response, error) bind(c)
      import
      integer(i4), value :: end
      real(dp), value :: value
      type(c_ptr) :: response
      type(c_ptr), value :: error
    end function
    integer(i4) function signal_adder(network, name, site, quantity, error) bind(c)
      import
      type(c_ptr), value :: network, site, error
      character(kind=c_char) :: name(*)
      integer(i4), value :: quantity
    end function
    integer(i4) function branch_reader(branch, point, name, value, error) bind(c)
      import
      type(c_ptr), value :: branch, error
      integer(i4), value :: point
      character(kind=c_char) :: name(*)
      complex(dp) :: value
    end function
    integer(i4) function stepper_starter(stepper, modes, choice, pressure, error) bind(c)
      import
      type(c_ptr), value :: stepper, modes, error
      integer(i4), value :: choice
      real(dp), value :: pressure
    end function
  end interface

  interface
    pure integer(c_size_t) function c_strlen(text) bind(c, name='strlen')
      import
      type(c_ptr), value :: text
    end function
    pure subroutine c_memcpy(to, from, bytes) bind(c, name='memcpy')
      import
      character(kind=c_char), intent(out) :: to(*)
      type(c_ptr), value :: from
      integer(c_size_t), value :: bytes
    end subroutine
  end interface

contains

  ! ---- Conversions ----

  pure integer function text_length(text)
    type(c_ptr), intent(in) :: text
    text_length = 0
    if (c_associated(text)) text_length = int(c_strlen(text))
  end function

  ! A copy of a C string.
  pure function thf_string(text) result(string)
    type(c_ptr), intent(in) :: text
    character(text_length(text)) :: string
    if (len(string) > 0) call c_memcpy(string, text, len(string, c_size_t))
  end function

  pure function c_text(string)
    character(*), intent(in) :: string
    character(len_trim(string) + 1, c_char) :: c_text
    c_text = trim(string) // c_null_char
  end function

  ! NULL, or the address of a C string in `store`.
  type(c_ptr) function c_optional_text(store, string)
    character(kind=c_char), allocatable, target, intent(out) :: store(:)
    character(*), intent(in), optional :: string
    c_optional_text = c_null_ptr
    if (.not. present(string)) return
    allocate (store(len_trim(string) + 1))
    store(:) = transfer(c_text(string), store)
    c_optional_text = c_loc(store)
  end function

  ! The addresses of C strings, one in each column of `store`.
  function c_texts(store, strings)
    character(kind=c_char), allocatable, target, intent(out) :: store(:, :)
    character(*), intent(in) :: strings(:)
    type(c_ptr) :: c_texts(size(strings))
    integer :: i
    allocate (store(len(strings) + 1, size(strings)))
    do i = 1, size(strings)
      store(:len_trim(strings(i)) + 1, i) = transfer(c_text(strings(i)), store)
      c_texts(i) = c_loc(store(1, i))
    end do
  end function

  type(c_ptr) function c_error(error)
    type(thf_error), intent(in), optional :: error
    c_error = c_null_ptr
    if (present(error)) c_error = error%handle
  end function

  type(c_ptr) function c_response(response)
    type(thf_response), intent(in), optional :: response
    c_response = c_null_ptr
    if (present(response)) c_response = response%handle
  end function

  type(c_ptr) function c_reals(array)
    real(dp), optional, target :: array(*)
    c_reals = c_null_ptr
    if (present(array)) c_reals = c_loc(array)
  end function

  type(c_ptr) function c_complexes(array)
    complex(dp), optional, target :: array(*)
    c_complexes = c_null_ptr
    if (present(array)) c_complexes = c_loc(array)
  end function

  type(c_ptr) function c_integers(array)
    integer(i4), optional, target :: array(*)
    c_integers = c_null_ptr
    if (present(array)) c_integers = c_loc(array)
  end function

  type(c_ptr) function c_integer(array)
    integer(i4), optional, target :: array
    c_integer = c_null_ptr
    if (present(array)) c_integer = c_loc(array)
  end function

  type(c_ptr) function c_context(context)
    type(c_ptr), intent(in), optional :: context
    c_context = c_null_ptr
    if (present(context)) c_context = context
  end function

  pure integer(i4) function c_index(index)
    integer(i4), intent(in) :: index
    c_index = max(index, -huge(index)) - 1_i4
  end function

  integer(i4) function c_switch(enabled)
    logical, intent(in) :: enabled
    c_switch = merge(1_i4, 0_i4, enabled)
  end function

  ! ---- C's strings ----

  ! These also give the lengths of string results, since gfortran keeps a deferred length in a
  ! static variable, which threads would share. A length must not call a binding directly: there,
  ! gfortran 12 may pass a VALUE argument by reference.

  pure type(c_ptr) function c_version()
    interface
      pure type(c_ptr) function c_call() bind(c, name='thf_version')
        import
      end function
    end interface
    c_version = c_call()
  end function

  pure type(c_ptr) function c_status_name(status)
    integer(i4), intent(in) :: status
    interface
      pure type(c_ptr) function c_call(status) bind(c, name='thf_status_name')
        import
        integer(i4), value :: status
      end function
    end interface
    c_status_name = c_call(status)
  end function

  pure type(c_ptr) function c_error_message(error)
    type(thf_error), intent(in) :: error
    procedure(text_getter), bind(c, name='thf_error_message') :: c_call
    c_error_message = c_call(error%handle)
  end function

  pure type(c_ptr) function c_modes_warnings(modes)
    type(thf_modes), intent(in) :: modes
    procedure(text_getter), bind(c, name='thf_modes_warnings') :: c_call
    c_modes_warnings = c_call(modes%handle)
  end function

  pure type(c_ptr) function c_system_warnings(system)
    type(thf_system), intent(in) :: system
    procedure(text_getter), bind(c, name='thf_system_warnings') :: c_call
    c_system_warnings = c_call(system%handle)
  end function

  pure type(c_ptr) function c_branch_warnings(branch)
    type(thf_branch), intent(in) :: branch
    procedure(text_getter), bind(c, name='thf_branch_warnings') :: c_call
    c_branch_warnings = c_call(branch%handle)
  end function

  pure type(c_ptr) function c_transfer_warnings(transfer)
    type(thf_transfer), intent(in) :: transfer
    procedure(text_getter), bind(c, name='thf_transfer_warnings') :: c_call
    c_transfer_warnings = c_call(transfer%handle)
  end function

  pure type(c_ptr) function c_stepper_warnings(stepper)
    type(thf_stepper), intent(in) :: stepper
    procedure(text_getter), bind(c, name='thf_stepper_warnings') :: c_call
    c_stepper_warnings = c_call(stepper%handle)
  end function

  ! ---- Status and errors ----

  pure function thf_version() result(text)
    character(text_length(c_version())) :: text
    text = thf_string(c_version())
  end function

  pure function thf_status_name(status) result(text)
    integer(i4), intent(in) :: status
    character(text_length(c_status_name(status))) :: text
    text = thf_string(c_status_name(status))
  end function

  type(thf_error) function thf_error_create() result(error)
    interface
      type(c_ptr) function c_call() bind(c, name='thf_error_create')
        import
      end function
    end interface
    error%handle = c_call()
  end function

  pure function thf_error_message(error) result(text)
    type(thf_error), intent(in) :: error
    character(text_length(c_error_message(error))) :: text
    text = thf_string(c_error_message(error))
  end function

  subroutine thf_error_set(error, message)
    type(thf_error), intent(in) :: error
    character(*), intent(in) :: message
    interface
      subroutine c_call(error, message) bind(c, name='thf_error_set')
        import
        type(c_ptr), value :: error
        character(kind=c_char) :: message(*)
      end subroutine
    end interface
    call c_call(error%handle, c_text(message))
  end subroutine

  subroutine thf_error_destroy(error)
    type(thf_error), intent(inout) :: error
    procedure(destructor), bind(c, name='thf_error_destroy') :: c_call
    call c_call(error%handle)
    error%handle = c_null_ptr
  end subroutine

  ! ---- Frames ----

  integer(i4) function thf_frame_duct(length, area, sound_speed, density, gamma, frame, error) &
      result(status)
    real(dp), intent(in) :: length, area, sound_speed, density, gamma
    type(thf_frame), intent(inout) :: frame
    type(thf_error), intent(in), optional :: error
    procedure(frame_from_5), bind(c, name='thf_frame_duct') :: c_call
    status = c_call(length, area, sound_speed, density, gamma, frame%handle, c_error(error))
  end function

  integer(i4) function thf_frame_duct_table(rows, x, area, sound_speed, density, gamma, linear, &
      frame, error) result(status)
    integer(i4), intent(in) :: rows, linear
    real(dp), intent(in) :: x(rows), area(rows), sound_speed(rows), density(rows), gamma(rows)
    type(thf_frame), intent(inout) :: frame
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(rows, x, area, sound_speed, density, gamma, linear, frame, &
          error) bind(c, name='thf_frame_duct_table')
        import
        integer(i4), value :: rows, linear
        real(dp) :: x(*), area(*), sound_speed(*), density(*), gamma(*)
        type(c_ptr) :: frame
        type(c_ptr), value :: error
      end function
    end interface
    status = c_call(rows, x, area, sound_speed, density, gamma, linear, frame%handle, &
      c_error(error))
  end function

  integer(i4) function thf_frame_ring(circumference, area, sound_speed, density, gamma, frame, &
      error) result(status)
    real(dp), intent(in) :: circumference, area, sound_speed, density, gamma
    type(thf_frame), intent(inout) :: frame
    type(thf_error), intent(in), optional :: error
    procedure(frame_from_5), bind(c, name='thf_frame_ring') :: c_call
    status = c_call(circumference, area, sound_speed, density, gamma, frame%handle, c_error(error))
  end function

  integer(i4) function thf_frame_box(width, height, length, sound_speed, density, gamma, frame, &
      error) result(status)
    real(dp), intent(in) :: width, height, length, sound_speed, density, gamma
    type(thf_frame), intent(inout) :: frame
    type(thf_error), intent(in), optional :: error
    procedure(frame_from_6), bind(c, name='thf_frame_box') :: c_call
    status = c_call(width, height, length, sound_speed, density, gamma, frame%handle, &
      c_error(error))
  end function

  integer(i4) function thf_frame_cylinder(radius, length, sound_speed, density, gamma, frame, &
      error) result(status)
    real(dp), intent(in) :: radius, length, sound_speed, density, gamma
    type(thf_frame), intent(inout) :: frame
    type(thf_error), intent(in), optional :: error
    procedure(frame_from_5), bind(c, name='thf_frame_cylinder') :: c_call
    status = c_call(radius, length, sound_speed, density, gamma, frame%handle, c_error(error))
  end function

  integer(i4) function thf_frame_annulus(inner_radius, outer_radius, length, sound_speed, density, &
      gamma, frame, error) result(status)
    real(dp), intent(in) :: inner_radius, outer_radius, length, sound_speed, density, gamma
    type(thf_frame), intent(inout) :: frame
    type(thf_error), intent(in), optional :: error
    procedure(frame_from_6), bind(c, name='thf_frame_annulus') :: c_call
    status = c_call(inner_radius, outer_radius, length, sound_speed, density, gamma, frame%handle, &
      c_error(error))
  end function

  integer(i4) function thf_frame_thin_annulus(inner_radius, outer_radius, length, sound_speed, &
      density, gamma, frame, error) result(status)
    real(dp), intent(in) :: inner_radius, outer_radius, length, sound_speed, density, gamma
    type(thf_frame), intent(inout) :: frame
    type(thf_error), intent(in), optional :: error
    procedure(frame_from_6), bind(c, name='thf_frame_thin_annulus') :: c_call
    status = c_call(inner_radius, outer_radius, length, sound_speed, density, gamma, frame%handle, &
      c_error(error))
  end function

  integer(i4) function thf_frame_arrays(size, frequency, gram, traces, names, area, gas, value, &
      gradient, frame, error) result(status)
    integer(i4), intent(in) :: size, traces
    real(dp), intent(in) :: frequency(size), gram(size, size), area(traces), gas(3, traces), &
      value(size, traces), gradient(size, traces)
    character(*), intent(in) :: names(traces)
    type(thf_frame), intent(inout) :: frame
    type(thf_error), intent(in), optional :: error
    character(kind=c_char), allocatable, target :: store(:, :)
    interface
      integer(i4) function c_call(size, frequency, gram, traces, names, area, gas, value, &
          gradient, frame, error) bind(c, name='thf_frame_arrays')
        import
        integer(i4), value :: size, traces
        real(dp) :: frequency(*), gram(*), area(*), gas(*), value(*), gradient(*)
        type(c_ptr) :: names(*), frame
        type(c_ptr), value :: error
      end function
    end interface
    status = c_call(size, frequency, gram, traces, c_texts(store, names), area, gas, value, &
      gradient, frame%handle, c_error(error))
  end function

  integer(i4) function thf_mesh_read(path, scale, mesh, error) result(status)
    character(*), intent(in) :: path
    real(dp), intent(in) :: scale
    type(thf_mesh), intent(inout) :: mesh
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(path, scale, mesh, error) bind(c, name='thf_mesh_read')
        import
        character(kind=c_char) :: path(*)
        real(dp), value :: scale
        type(c_ptr) :: mesh
        type(c_ptr), value :: error
      end function
    end interface
    status = c_call(c_text(path), scale, mesh%handle, c_error(error))
  end function

  pure integer(i4) function thf_mesh_node_count(mesh) result(count)
    type(thf_mesh), intent(in) :: mesh
    procedure(integer_getter), bind(c, name='thf_mesh_node_count') :: c_call
    count = c_call(mesh%handle)
  end function

  integer(i4) function thf_mesh_nodes(mesh, points, error) result(status)
    type(thf_mesh), intent(in) :: mesh
    real(dp), intent(out) :: points(3, *)
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(mesh, points, error) bind(c, name='thf_mesh_nodes')
        import
        type(c_ptr), value :: mesh, error
        real(dp) :: points(*)
      end function
    end interface
    status = c_call(mesh%handle, points, c_error(error))
  end function

  integer(i4) function thf_mesh_node_data(mesh, name, values, error) result(status)
    type(thf_mesh), intent(in) :: mesh
    character(*), intent(in) :: name
    real(dp), intent(out) :: values(*)
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(mesh, name, values, error) bind(c, name='thf_mesh_node_data')
        import
        type(c_ptr), value :: mesh, error
        character(kind=c_char) :: name(*)
        real(dp) :: values(*)
      end function
    end interface
    status = c_call(mesh%handle, c_text(name), values, c_error(error))
  end function

  integer(i4) function thf_mesh_set_gas(mesh, group, sound_speed, density, gamma, error) &
      result(status)
    type(thf_mesh), intent(in) :: mesh
    character(*), intent(in), optional :: group
    real(dp), intent(in) :: sound_speed, density, gamma
    type(thf_error), intent(in), optional :: error
    character(kind=c_char), allocatable, target :: store(:)
    interface
      integer(i4) function c_call(mesh, group, sound_speed, density, gamma, error) &
          bind(c, name='thf_mesh_set_gas')
        import
        type(c_ptr), value :: mesh, group, error
        real(dp), value :: sound_speed, density, gamma
      end function
    end interface
    status = c_call(mesh%handle, c_optional_text(store, group), sound_speed, density, gamma, &
      c_error(error))
  end function

  integer(i4) function thf_mesh_set_gas_field(mesh, sound_speed, density, gamma, error) &
      result(status)
    type(thf_mesh), intent(in) :: mesh
    real(dp), intent(in) :: sound_speed(*), density(*), gamma(*)
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(mesh, sound_speed, density, gamma, error) &
          bind(c, name='thf_mesh_set_gas_field')
        import
        type(c_ptr), value :: mesh, error
        real(dp) :: sound_speed(*), density(*), gamma(*)
      end function
    end interface
    status = c_call(mesh%handle, sound_speed, density, gamma, c_error(error))
  end function

  ! Nodes and groups count from 1, and an element in no group has 0.
  integer(i4) function thf_mesh_create(node_count, points, element_count, types, nodes, groups, &
      group_count, names, mesh, error) result(status)
    integer(i4), intent(in) :: node_count, element_count, group_count
    real(dp), intent(in) :: points(3, node_count)
    integer(i4), intent(in) :: types(element_count), nodes(:), groups(element_count)
    character(*), intent(in) :: names(group_count)
    type(thf_mesh), intent(inout) :: mesh
    type(thf_error), intent(in), optional :: error
    character(kind=c_char), allocatable, target :: store(:, :)
    interface
      integer(i4) function c_call(node_count, points, element_count, types, nodes, groups, &
          group_count, names, mesh, error) bind(c, name='thf_mesh_create')
        import
        integer(i4), value :: node_count, element_count, group_count
        real(dp) :: points(*)
        integer(i4) :: types(*), nodes(*), groups(*)
        type(c_ptr) :: names(*), mesh
        type(c_ptr), value :: error
      end function
    end interface
    status = c_call(node_count, points, element_count, types, c_nodes(nodes), groups - 1, &
      group_count, c_texts(store, names), mesh%handle, c_error(error))
  end function

  ! Counted from 0, and then a node that is refused, so that a short list is never overrun.
  pure function c_nodes(nodes)
    integer(i4), intent(in) :: nodes(:)
    integer(i4), allocatable :: c_nodes(:)
    c_nodes = [nodes - 1, -1_i4]
  end function

  pure integer(i4) function thf_mesh_cell_count(mesh) result(count)
    type(thf_mesh), intent(in) :: mesh
    procedure(integer_getter), bind(c, name='thf_mesh_cell_count') :: c_call
    count = c_call(mesh%handle)
  end function

  integer(i4) function thf_mesh_cell_data(mesh, name, values, error) result(status)
    type(thf_mesh), intent(in) :: mesh
    character(*), intent(in) :: name
    real(dp), intent(out) :: values(*)
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(mesh, name, values, error) bind(c, name='thf_mesh_cell_data')
        import
        type(c_ptr), value :: mesh, error
        character(kind=c_char) :: name(*)
        real(dp) :: values(*)
      end function
    end interface
    status = c_call(mesh%handle, c_text(name), values, c_error(error))
  end function

  integer(i4) function thf_mesh_interpolate(mesh, node_count, points, element_count, types, &
      nodes, location, values, outside, nodal, uncovered, error) result(status)
    type(thf_mesh), intent(in) :: mesh
    integer(i4), intent(in) :: node_count, element_count, types(element_count), nodes(:), location
    real(dp), intent(in) :: points(3, node_count), values(*)
    real(dp), intent(in), optional, target :: outside
    real(dp), intent(out) :: nodal(*), uncovered
    type(thf_error), intent(in), optional :: error
    type(c_ptr) :: address
    interface
      integer(i4) function c_call(mesh, node_count, points, element_count, types, nodes, &
          location, values, outside, nodal, uncovered, error) bind(c, name='thf_mesh_interpolate')
        import
        type(c_ptr), value :: mesh, outside, error
        integer(i4), value :: node_count, element_count, location
        integer(i4) :: types(*), nodes(*)
        real(dp) :: points(*), values(*), nodal(*), uncovered
      end function
    end interface
    address = c_null_ptr
    if (present(outside)) address = c_loc(outside)
    status = c_call(mesh%handle, node_count, points, element_count, types, c_nodes(nodes), &
      location, values, address, nodal, uncovered, c_error(error))
  end function

  integer(i4) function thf_mesh_mirror(mesh, plane, cut, error) result(status)
    type(thf_mesh), intent(in) :: mesh
    character(*), intent(in) :: plane
    character(*), intent(in), optional :: cut
    type(thf_error), intent(in), optional :: error
    character(kind=c_char), allocatable, target :: store(:)
    interface
      integer(i4) function c_call(mesh, plane, cut, error) bind(c, name='thf_mesh_mirror')
        import
        type(c_ptr), value :: mesh, cut, error
        character(kind=c_char) :: plane(*)
      end function
    end interface
    status = c_call(mesh%handle, c_text(plane), c_optional_text(store, cut), c_error(error))
  end function

  integer(i4) function thf_mesh_set_axis(mesh, axis, error) result(status)
    type(thf_mesh), intent(in) :: mesh
    integer(i4), intent(in) :: axis
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(mesh, axis, error) bind(c, name='thf_mesh_set_axis')
        import
        type(c_ptr), value :: mesh, error
        integer(i4), value :: axis
      end function
    end interface
    status = c_call(mesh%handle, c_index(axis), c_error(error))
  end function

  integer(i4) function thf_mesh_set_interior(mesh, group, kind, error) result(status)
    type(thf_mesh), intent(in) :: mesh
    character(*), intent(in) :: group
    integer(i4), intent(in) :: kind
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(mesh, group, kind, error) bind(c, name='thf_mesh_set_interior')
        import
        type(c_ptr), value :: mesh, error
        character(kind=c_char) :: group(*)
        integer(i4), value :: kind
      end function
    end interface
    status = c_call(mesh%handle, c_text(group), kind, c_error(error))
  end function

  integer(i4) function thf_mesh_set_cell_gas(mesh, sound_speed, density, gamma, error) &
      result(status)
    type(thf_mesh), intent(in) :: mesh
    real(dp), intent(in) :: sound_speed(*), density(*), gamma(*)
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(mesh, sound_speed, density, gamma, error) &
          bind(c, name='thf_mesh_set_cell_gas')
        import
        type(c_ptr), value :: mesh, error
        real(dp) :: sound_speed(*), density(*), gamma(*)
      end function
    end interface
    status = c_call(mesh%handle, sound_speed, density, gamma, c_error(error))
  end function

  integer(i4) function thf_site_cell_field(subdomain, mesh, weight, site, error) result(status)
    character(*), intent(in) :: subdomain
    type(thf_mesh), intent(in) :: mesh
    real(dp), intent(in) :: weight(*)
    type(thf_site), intent(inout) :: site
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(subdomain, mesh, weight, site, error) &
          bind(c, name='thf_site_cell_field')
        import
        character(kind=c_char) :: subdomain(*)
        real(dp) :: weight(*)
        type(c_ptr) :: site
        type(c_ptr), value :: mesh, error
      end function
    end interface
    status = c_call(c_text(subdomain), mesh%handle, weight, site%handle, c_error(error))
  end function

  integer(i4) function thf_site_set_delays(site, mesh, location, n, tau, frequency_high, error) &
      result(status)
    type(thf_site), intent(in) :: site
    type(thf_mesh), intent(in) :: mesh
    integer(i4), intent(in) :: location
    real(dp), intent(in) :: n(*), tau(*), frequency_high
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(site, mesh, location, n, tau, frequency_high, error) &
          bind(c, name='thf_site_set_delays')
        import
        type(c_ptr), value :: site, mesh, error
        integer(i4), value :: location
        real(dp) :: n(*), tau(*)
        real(dp), value :: frequency_high
      end function
    end interface
    status = c_call(site%handle, mesh%handle, location, n, tau, frequency_high, c_error(error))
  end function

  subroutine thf_mesh_destroy(mesh)
    type(thf_mesh), intent(inout) :: mesh
    procedure(destructor), bind(c, name='thf_mesh_destroy') :: c_call
    call c_call(mesh%handle)
    mesh%handle = c_null_ptr
  end subroutine

  integer(i4) function thf_frame_mesh(mesh, order, frame, error) result(status)
    type(thf_mesh), intent(in) :: mesh
    integer(i4), intent(in) :: order
    type(thf_frame), intent(inout) :: frame
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(mesh, order, frame, error) bind(c, name='thf_frame_mesh')
        import
        type(c_ptr), value :: mesh, error
        integer(i4), value :: order
        type(c_ptr) :: frame
      end function
    end interface
    status = c_call(mesh%handle, order, frame%handle, c_error(error))
  end function

  integer(i4) function thf_frame_load(path, frame, error) result(status)
    character(*), intent(in) :: path
    type(thf_frame), intent(inout) :: frame
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(path, frame, error) bind(c, name='thf_frame_load')
        import
        character(kind=c_char) :: path(*)
        type(c_ptr) :: frame
        type(c_ptr), value :: error
      end function
    end interface
    status = c_call(c_text(path), frame%handle, c_error(error))
  end function

  subroutine thf_frame_destroy(frame)
    type(thf_frame), intent(inout) :: frame
    procedure(destructor), bind(c, name='thf_frame_destroy') :: c_call
    call c_call(frame%handle)
    frame%handle = c_null_ptr
  end subroutine

  ! ---- Sites ----

  integer(i4) function thf_site_point(subdomain, x, y, z, site, error) result(status)
    character(*), intent(in) :: subdomain
    real(dp), intent(in) :: x, y, z
    type(thf_site), intent(inout) :: site
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(subdomain, x, y, z, site, error) bind(c, name='thf_site_point')
        import
        character(kind=c_char) :: subdomain(*)
        real(dp), value :: x, y, z
        type(c_ptr) :: site
        type(c_ptr), value :: error
      end function
    end interface
    status = c_call(c_text(subdomain), x, y, z, site%handle, c_error(error))
  end function

  integer(i4) function thf_site_gaussian(subdomain, x, y, z, thickness, site, error) result(status)
    character(*), intent(in) :: subdomain
    real(dp), intent(in) :: x, y, z, thickness
    type(thf_site), intent(inout) :: site
    type(thf_error), intent(in), optional :: error
    procedure(round_site), bind(c, name='thf_site_gaussian') :: c_call
    status = c_call(c_text(subdomain), x, y, z, thickness, site%handle, c_error(error))
  end function

  integer(i4) function thf_site_sphere(subdomain, x, y, z, radius, site, error) result(status)
    character(*), intent(in) :: subdomain
    real(dp), intent(in) :: x, y, z, radius
    type(thf_site), intent(inout) :: site
    type(thf_error), intent(in), optional :: error
    procedure(round_site), bind(c, name='thf_site_sphere') :: c_call
    status = c_call(c_text(subdomain), x, y, z, radius, site%handle, c_error(error))
  end function

  integer(i4) function thf_site_patch(subdomain, x, y, z, radius, site, error) result(status)
    character(*), intent(in) :: subdomain
    real(dp), intent(in) :: x, y, z, radius
    type(thf_site), intent(inout) :: site
    type(thf_error), intent(in), optional :: error
    procedure(round_site), bind(c, name='thf_site_patch') :: c_call
    status = c_call(c_text(subdomain), x, y, z, radius, site%handle, c_error(error))
  end function

  integer(i4) function thf_site_line(subdomain, start, end, thickness, site, error) result(status)
    character(*), intent(in) :: subdomain
    real(dp), intent(in) :: start(3), end(3), thickness
    type(thf_site), intent(inout) :: site
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(subdomain, start, end, thickness, site, error) &
          bind(c, name='thf_site_line')
        import
        character(kind=c_char) :: subdomain(*)
        real(dp) :: start(3), end(3)
        real(dp), value :: thickness
        type(c_ptr) :: site
        type(c_ptr), value :: error
      end function
    end interface
    status = c_call(c_text(subdomain), start, end, thickness, site%handle, c_error(error))
  end function

  integer(i4) function thf_site_table(subdomain, rows, x, weight, site, error) result(status)
    character(*), intent(in) :: subdomain
    integer(i4), intent(in) :: rows
    real(dp), intent(in) :: x(rows), weight(rows)
    type(thf_site), intent(inout) :: site
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(subdomain, rows, x, weight, site, error) &
          bind(c, name='thf_site_table')
        import
        character(kind=c_char) :: subdomain(*)
        integer(i4), value :: rows
        real(dp) :: x(*), weight(*)
        type(c_ptr) :: site
        type(c_ptr), value :: error
      end function
    end interface
    status = c_call(c_text(subdomain), rows, x, weight, site%handle, c_error(error))
  end function

  integer(i4) function thf_site_region(subdomain, name, site, error) result(status)
    character(*), intent(in) :: subdomain, name
    type(thf_site), intent(inout) :: site
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(subdomain, name, site, error) bind(c, name='thf_site_region')
        import
        character(kind=c_char) :: subdomain(*), name(*)
        type(c_ptr) :: site
        type(c_ptr), value :: error
      end function
    end interface
    status = c_call(c_text(subdomain), c_text(name), site%handle, c_error(error))
  end function

  integer(i4) function thf_site_field(subdomain, nodes, weight, site, error) result(status)
    character(*), intent(in) :: subdomain
    integer(i4), intent(in) :: nodes
    real(dp), intent(in) :: weight(nodes)
    type(thf_site), intent(inout) :: site
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(subdomain, nodes, weight, site, error) &
          bind(c, name='thf_site_field')
        import
        character(kind=c_char) :: subdomain(*)
        integer(i4), value :: nodes
        real(dp) :: weight(*)
        type(c_ptr) :: site
        type(c_ptr), value :: error
      end function
    end interface
    status = c_call(c_text(subdomain), nodes, weight, site%handle, c_error(error))
  end function

  integer(i4) function thf_site_port(port, site, error) result(status)
    character(*), intent(in) :: port
    type(thf_site), intent(inout) :: site
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(port, site, error) bind(c, name='thf_site_port')
        import
        character(kind=c_char) :: port(*)
        type(c_ptr) :: site
        type(c_ptr), value :: error
      end function
    end interface
    status = c_call(c_text(port), site%handle, c_error(error))
  end function

  integer(i4) function thf_site_set_direction(site, x, y, z, error) result(status)
    type(thf_site), intent(in) :: site
    real(dp), intent(in) :: x, y, z
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(site, x, y, z, error) bind(c, name='thf_site_set_direction')
        import
        type(c_ptr), value :: site, error
        real(dp), value :: x, y, z
      end function
    end interface
    status = c_call(site%handle, x, y, z, c_error(error))
  end function

  subroutine thf_site_destroy(site)
    type(thf_site), intent(inout) :: site
    procedure(destructor), bind(c, name='thf_site_destroy') :: c_call
    call c_call(site%handle)
    site%handle = c_null_ptr
  end subroutine

  ! ---- Responses ----

  integer(i4) function thf_response_constant(real, imag, response, error) result(status)
    real(dp), intent(in) :: real, imag
    type(thf_response), intent(inout) :: response
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(real, imag, response, error) bind(c, name='thf_response_constant')
        import
        real(dp), value :: real, imag
        type(c_ptr) :: response
        type(c_ptr), value :: error
      end function
    end interface
    status = c_call(real, imag, response%handle, c_error(error))
  end function

  integer(i4) function thf_response_n_tau(n, tau, cutoff, response, error) result(status)
    real(dp), intent(in) :: n, tau, cutoff
    type(thf_response), intent(inout) :: response
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(n, tau, cutoff, response, error) &
          bind(c, name='thf_response_n_tau')
        import
        real(dp), value :: n, tau, cutoff
        type(c_ptr) :: response
        type(c_ptr), value :: error
      end function
    end interface
    status = c_call(n, tau, cutoff, response%handle, c_error(error))
  end function

  integer(i4) function thf_response_delays(count, n, tau, spread, response, error) result(status)
    integer(i4), intent(in) :: count
    real(dp), intent(in) :: n(count), tau(count)
    real(dp), intent(in), optional, target :: spread(count)
    type(thf_response), intent(inout) :: response
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(count, n, tau, spread, response, error) &
          bind(c, name='thf_response_delays')
        import
        integer(i4), value :: count
        real(dp) :: n(*), tau(*)
        type(c_ptr), value :: spread, error
        type(c_ptr) :: response
      end function
    end interface
    status = c_call(count, n, tau, c_reals(spread), response%handle, c_error(error))
  end function

  integer(i4) function thf_response_table(columns, first_rows, first_frequency, first, &
      second_rows, second_frequency, second, constraint, tolerance, response, error) result(status)
    integer(i4), intent(in) :: columns, first_rows, second_rows, constraint
    real(dp), intent(in) :: first_frequency(first_rows), first(first_rows), &
      second_frequency(second_rows), second(second_rows), tolerance
    type(thf_response), intent(inout) :: response
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(columns, first_rows, first_frequency, first, second_rows, &
          second_frequency, second, constraint, tolerance, response, error) &
          bind(c, name='thf_response_table')
        import
        integer(i4), value :: columns, first_rows, second_rows, constraint
        real(dp) :: first_frequency(*), first(*), second_frequency(*), second(*)
        real(dp), value :: tolerance
        type(c_ptr) :: response
        type(c_ptr), value :: error
      end function
    end interface
    status = c_call(columns, first_rows, first_frequency, first, second_rows, second_frequency, &
      second, constraint, tolerance, response%handle, c_error(error))
  end function

  integer(i4) function thf_response_pbf(constant, count, terms, real_count, real_terms, response, &
      error) result(status)
    real(dp), intent(in) :: constant
    integer(i4), intent(in) :: count, real_count
    real(dp), intent(in), optional, target :: terms(3, count), real_terms(2, real_count)
    type(thf_response), intent(inout) :: response
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(constant, count, terms, real_count, real_terms, response, error) &
          bind(c, name='thf_response_pbf')
        import
        real(dp), value :: constant
        integer(i4), value :: count, real_count
        type(c_ptr), value :: terms, real_terms, error
        type(c_ptr) :: response
      end function
    end interface
    status = c_call(constant, count, c_reals(terms), real_count, c_reals(real_terms), &
      response%handle, c_error(error))
  end function

  integer(i4) function thf_response_state_space(order, a, b, c, d, response, error) result(status)
    integer(i4), intent(in) :: order
    real(dp), intent(in) :: a(order, order), b(order), c(order), d
    type(thf_response), intent(inout) :: response
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(order, a, b, c, d, response, error) &
          bind(c, name='thf_response_state_space')
        import
        integer(i4), value :: order
        real(dp) :: a(*), b(*), c(*)
        real(dp), value :: d
        type(c_ptr) :: response
        type(c_ptr), value :: error
      end function
    end interface
    status = c_call(order, a, b, c, d, response%handle, c_error(error))
  end function

  integer(i4) function thf_response_callback(function, context, response, error) result(status)
    procedure(thf_response_fn) :: function
    type(c_ptr), intent(in), optional :: context
    type(thf_response), intent(inout) :: response
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(function, context, response, error) &
          bind(c, name='thf_response_callback')
        import
        type(c_funptr), value :: function
        type(c_ptr), value :: context, error
        type(c_ptr) :: response
      end function
    end interface
    status = c_call(c_funloc(function), c_context(context), response%handle, c_error(error))
  end function

  integer(i4) function thf_response_liner(model, radius, spacing, thickness, bias_speed, response, &
      error) result(status)
    integer(i4), intent(in) :: model
    real(dp), intent(in) :: radius, spacing, thickness, bias_speed
    type(thf_response), intent(inout) :: response
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(model, radius, spacing, thickness, bias_speed, response, error) &
          bind(c, name='thf_response_liner')
        import
        integer(i4), value :: model
        real(dp), value :: radius, spacing, thickness, bias_speed
        type(c_ptr) :: response
        type(c_ptr), value :: error
      end function
    end interface
    status = c_call(model, radius, spacing, thickness, bias_speed, response%handle, c_error(error))
  end function

  integer(i4) function thf_response_end_correction(length, response, error) result(status)
    real(dp), intent(in) :: length
    type(thf_response), intent(inout) :: response
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(length, response, error) &
          bind(c, name='thf_response_end_correction')
        import
        real(dp), value :: length
        type(c_ptr) :: response
        type(c_ptr), value :: error
      end function
    end interface
    status = c_call(length, response%handle, c_error(error))
  end function

  integer(i4) function thf_response_choked(end, mach, response, error) result(status)
    integer(i4), intent(in) :: end
    real(dp), intent(in) :: mach
    type(thf_response), intent(inout) :: response
    type(thf_error), intent(in), optional :: error
    procedure(impedance_of_end), bind(c, name='thf_response_choked') :: c_call
    status = c_call(end, mach, response%handle, c_error(error))
  end function

  integer(i4) function thf_response_radiation(end, radius, response, error) result(status)
    integer(i4), intent(in) :: end
    real(dp), intent(in) :: radius
    type(thf_response), intent(inout) :: response
    type(thf_error), intent(in), optional :: error
    procedure(impedance_of_end), bind(c, name='thf_response_radiation') :: c_call
    status = c_call(end, radius, response%handle, c_error(error))
  end function

  integer(i4) function thf_response_resonator(volume, neck_area, neck_length, resistance, &
      response, error) result(status)
    real(dp), intent(in) :: volume, neck_area, neck_length, resistance
    type(thf_response), intent(inout) :: response
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(volume, neck_area, neck_length, resistance, response, error) &
          bind(c, name='thf_response_resonator')
        import
        real(dp), value :: volume, neck_area, neck_length, resistance
        type(c_ptr) :: response
        type(c_ptr), value :: error
      end function
    end interface
    status = c_call(volume, neck_area, neck_length, resistance, response%handle, c_error(error))
  end function

  integer(i4) function thf_response_purged(damper, sound_speed, density, gamma, purge_speed, &
      response, error) result(status)
    type(thf_response), intent(in) :: damper
    real(dp), intent(in) :: sound_speed, density, gamma, purge_speed
    type(thf_response), intent(inout) :: response
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(damper, sound_speed, density, gamma, purge_speed, response, &
          error) bind(c, name='thf_response_purged')
        import
        type(c_ptr), value :: damper
        real(dp), value :: sound_speed, density, gamma, purge_speed
        type(c_ptr) :: response
        type(c_ptr), value :: error
      end function
    end interface
    status = c_call(damper%handle, sound_speed, density, gamma, purge_speed, response%handle, &
      c_error(error))
  end function

  integer(i4) function thf_response_kinematic(shape, radius, rod_radius, flame_speed, flow_speed, &
      convection, response, error) result(status)
    integer(i4), intent(in) :: shape
    real(dp), intent(in) :: radius, rod_radius, flame_speed, flow_speed, convection
    type(thf_response), intent(inout) :: response
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(shape, radius, rod_radius, flame_speed, flow_speed, convection, &
          response, error) bind(c, name='thf_response_kinematic')
        import
        integer(i4), value :: shape
        real(dp), value :: radius, rod_radius, flame_speed, flow_speed, convection
        type(c_ptr) :: response
        type(c_ptr), value :: error
      end function
    end interface
    status = c_call(shape, radius, rod_radius, flame_speed, flow_speed, convection, &
      response%handle, c_error(error))
  end function

  ! Recursive, since a callback may evaluate another response.
  recursive integer(i4) function thf_response_value(response, port, s, value, error) result(status)
    type(thf_response), intent(in) :: response
    real(dp), intent(in), optional, target :: port(3)
    complex(dp), intent(in) :: s
    complex(dp), intent(out) :: value
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(response, port, s, value, error) &
          bind(c, name='thf_response_value')
        import
        type(c_ptr), value :: response, port, error
        complex(dp) :: s, value
      end function
    end interface
    status = c_call(response%handle, c_reals(port), s, value, c_error(error))
  end function

  integer(i4) function thf_response_fit(response, port, frequency_high, tolerance, fit, error) &
      result(status)
    type(thf_response), intent(in) :: response
    real(dp), intent(in), optional, target :: port(3)
    real(dp), intent(in) :: frequency_high, tolerance
    type(thf_response), intent(inout) :: fit
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(response, port, frequency_high, tolerance, fit, error) &
          bind(c, name='thf_response_fit')
        import
        type(c_ptr), value :: response, port, error
        real(dp), value :: frequency_high, tolerance
        type(c_ptr) :: fit
      end function
    end interface
    status = c_call(response%handle, c_reals(port), frequency_high, tolerance, fit%handle, &
      c_error(error))
  end function

  integer(i4) function thf_response_rescale(fit, factor, rescaled, error) result(status)
    type(thf_response), intent(in) :: fit
    real(dp), intent(in) :: factor
    type(thf_response), intent(inout) :: rescaled
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(fit, factor, rescaled, error) bind(c, name='thf_response_rescale')
        import
        type(c_ptr), value :: fit, error
        real(dp), value :: factor
        type(c_ptr) :: rescaled
      end function
    end interface
    status = c_call(fit%handle, factor, rescaled%handle, c_error(error))
  end function

  integer(i4) function thf_response_fit_report(fit, band, errors, count, real_count, error) &
      result(status)
    type(thf_response), intent(in) :: fit
    real(dp), intent(out), optional, target :: band(2), errors(2)
    integer(i4), intent(out), optional :: count, real_count
    type(thf_error), intent(in), optional :: error
    integer(i4) :: counts(2)
    interface
      integer(i4) function c_call(fit, band, errors, count, real_count, error) &
          bind(c, name='thf_response_fit_report')
        import
        type(c_ptr), value :: fit, band, errors, error
        integer(i4) :: count, real_count
      end function
    end interface
    counts = 0
    status = c_call(fit%handle, c_reals(band), c_reals(errors), counts(1), counts(2), &
      c_error(error))
    if (present(count)) count = counts(1)
    if (present(real_count)) real_count = counts(2)
  end function

  integer(i4) function thf_response_coefficients(fit, constant, terms, real_terms, error) &
      result(status)
    type(thf_response), intent(in) :: fit
    real(dp), intent(out) :: constant, terms(3, *), real_terms(2, *)
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(fit, constant, terms, real_terms, error) &
          bind(c, name='thf_response_coefficients')
        import
        type(c_ptr), value :: fit, error
        real(dp) :: constant, terms(*), real_terms(*)
      end function
    end interface
    status = c_call(fit%handle, constant, terms, real_terms, c_error(error))
  end function

  subroutine thf_response_destroy(response)
    type(thf_response), intent(inout) :: response
    procedure(destructor), bind(c, name='thf_response_destroy') :: c_call
    call c_call(response%handle)
    response%handle = c_null_ptr
  end subroutine

  ! ---- Networks ----

  integer(i4) function thf_network_create(network, error) result(status)
    type(thf_network), intent(inout) :: network
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(network, error) bind(c, name='thf_network_create')
        import
        type(c_ptr) :: network
        type(c_ptr), value :: error
      end function
    end interface
    status = c_call(network%handle, c_error(error))
  end function

  integer(i4) function thf_network_clone(network, clone, error) result(status)
    type(thf_network), intent(in) :: network
    type(thf_network), intent(inout) :: clone
    type(thf_error), intent(in), optional :: error
    procedure(handle_from_handle), bind(c, name='thf_network_clone') :: c_call
    status = c_call(network%handle, clone%handle, c_error(error))
  end function

  subroutine thf_network_destroy(network)
    type(thf_network), intent(inout) :: network
    procedure(destructor), bind(c, name='thf_network_destroy') :: c_call
    call c_call(network%handle)
    network%handle = c_null_ptr
  end subroutine

  integer(i4) function thf_add_frame_subdomain(network, name, frame, error) result(status)
    type(thf_network), intent(in) :: network
    character(*), intent(in) :: name
    type(thf_frame), intent(in) :: frame
    type(thf_error), intent(in), optional :: error
    procedure(named_handle_setter), bind(c, name='thf_add_frame_subdomain') :: c_call
    status = c_call(network%handle, c_text(name), frame%handle, c_error(error))
  end function

  integer(i4) function thf_add_port(network, name, site, error) result(status)
    type(thf_network), intent(in) :: network
    character(*), intent(in) :: name
    type(thf_site), intent(in) :: site
    type(thf_error), intent(in), optional :: error
    procedure(named_handle_setter), bind(c, name='thf_add_port') :: c_call
    status = c_call(network%handle, c_text(name), site%handle, c_error(error))
  end function

  integer(i4) function thf_connect(network, first, second, impedance, error) result(status)
    type(thf_network), intent(in) :: network
    character(*), intent(in) :: first, second
    type(thf_response), intent(in), optional :: impedance
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(network, first, second, impedance, error) &
          bind(c, name='thf_connect')
        import
        type(c_ptr), value :: network, impedance, error
        character(kind=c_char) :: first(*), second(*)
      end function
    end interface
    status = c_call(network%handle, c_text(first), c_text(second), c_response(impedance), &
      c_error(error))
  end function

  integer(i4) function thf_connect_next(network, first, second, impedance, error) result(status)
    type(thf_network), intent(in) :: network
    character(*), intent(in) :: first, second
    type(thf_response), intent(in), optional :: impedance
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(network, first, second, impedance, error) &
          bind(c, name='thf_connect_next')
        import
        type(c_ptr), value :: network, impedance, error
        character(kind=c_char) :: first(*), second(*)
      end function
    end interface
    status = c_call(network%handle, c_text(first), c_text(second), c_response(impedance), &
      c_error(error))
  end function

  integer(i4) function thf_repeat_sector(network, sectors, shared_count, shared, error) &
      result(status)
    type(thf_network), intent(in) :: network
    integer(i4), intent(in) :: sectors, shared_count
    character(*), intent(in) :: shared(shared_count)
    type(thf_error), intent(in), optional :: error
    character(kind=c_char), allocatable, target :: store(:, :)
    interface
      integer(i4) function c_call(network, sectors, shared_count, shared, error) &
          bind(c, name='thf_repeat_sector')
        import
        type(c_ptr), value :: network, error
        integer(i4), value :: sectors, shared_count
        type(c_ptr) :: shared(*)
      end function
    end interface
    if (shared_count > 0) then
      status = c_call(network%handle, sectors, shared_count, c_texts(store, shared), c_error(error))
    else ! an empty array may have no address
      status = c_call(network%handle, sectors, shared_count, [c_null_ptr], c_error(error))
    end if
  end function

  integer(i4) function thf_add_boundary(network, port, kind, response, error) result(status)
    type(thf_network), intent(in) :: network
    character(*), intent(in) :: port
    integer(i4), intent(in) :: kind
    type(thf_response), intent(in), optional :: response
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(network, port, kind, response, error) &
          bind(c, name='thf_add_boundary')
        import
        type(c_ptr), value :: network, response, error
        character(kind=c_char) :: port(*)
        integer(i4), value :: kind
      end function
    end interface
    status = c_call(network%handle, c_text(port), kind, c_response(response), c_error(error))
  end function

  integer(i4) function thf_add_two_port(network, name, first, second, t11, t12, t21, t22, error) &
      result(status)
    type(thf_network), intent(in) :: network
    character(*), intent(in) :: name, first, second
    type(thf_response), intent(in) :: t11, t12, t21, t22
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(network, name, first, second, t11, t12, t21, t22, error) &
          bind(c, name='thf_add_two_port')
        import
        type(c_ptr), value :: network, t11, t12, t21, t22, error
        character(kind=c_char) :: name(*), first(*), second(*)
      end function
    end interface
    status = c_call(network%handle, c_text(name), c_text(first), c_text(second), t11%handle, &
      t12%handle, t21%handle, t22%handle, c_error(error))
  end function

  integer(i4) function thf_add_pbf_flame(network, name, shape, reference, quantity, ftf, power, &
      mean, error) result(status)
    type(thf_network), intent(in) :: network
    character(*), intent(in) :: name
    type(thf_site), intent(in) :: shape, reference
    integer(i4), intent(in) :: quantity
    type(thf_response), intent(in) :: ftf
    real(dp), intent(in) :: power, mean
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(network, name, shape, reference, quantity, ftf, power, mean, &
          error) bind(c, name='thf_add_pbf_flame')
        import
        type(c_ptr), value :: network, shape, reference, ftf, error
        character(kind=c_char) :: name(*)
        integer(i4), value :: quantity
        real(dp), value :: power, mean
      end function
    end interface
    status = c_call(network%handle, c_text(name), shape%handle, reference%handle, quantity, &
      ftf%handle, power, mean, c_error(error))
  end function

  integer(i4) function thf_add_local_flame(network, name, shape, ftf, power, mean_pressure, &
      error) result(status)
    type(thf_network), intent(in) :: network
    character(*), intent(in) :: name
    type(thf_site), intent(in) :: shape
    type(thf_response), intent(in) :: ftf
    real(dp), intent(in) :: power, mean_pressure
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(network, name, shape, ftf, power, mean_pressure, error) &
          bind(c, name='thf_add_local_flame')
        import
        type(c_ptr), value :: network, shape, ftf, error
        character(kind=c_char) :: name(*)
        real(dp), value :: power, mean_pressure
      end function
    end interface
    status = c_call(network%handle, c_text(name), shape%handle, ftf%handle, power, mean_pressure, &
      c_error(error))
  end function

  integer(i4) function thf_add_probe(network, name, site, quantity, error) result(status)
    type(thf_network), intent(in) :: network
    character(*), intent(in) :: name
    type(thf_site), intent(in) :: site
    integer(i4), intent(in) :: quantity
    type(thf_error), intent(in), optional :: error
    procedure(signal_adder), bind(c, name='thf_add_probe') :: c_call
    status = c_call(network%handle, c_text(name), site%handle, quantity, c_error(error))
  end function

  integer(i4) function thf_add_source(network, name, site, quantity, error) result(status)
    type(thf_network), intent(in) :: network
    character(*), intent(in) :: name
    type(thf_site), intent(in) :: site
    integer(i4), intent(in) :: quantity
    type(thf_error), intent(in), optional :: error
    procedure(signal_adder), bind(c, name='thf_add_source') :: c_call
    status = c_call(network%handle, c_text(name), site%handle, quantity, c_error(error))
  end function

  ! ---- Options ----

  integer(i4) function thf_set_flow(network, inlet, outlet_count, outlets, shares, given, value, &
      gas_constant, error) result(status)
    type(thf_network), intent(in) :: network
    integer(i4), intent(in) :: outlet_count, given
    character(*), intent(in) :: inlet, outlets(outlet_count)
    real(dp), intent(in), optional, target :: shares(outlet_count)
    real(dp), intent(in) :: value, gas_constant
    type(thf_error), intent(in), optional :: error
    character(kind=c_char), allocatable, target :: store(:, :)
    type(c_ptr) :: address
    interface
      integer(i4) function c_call(network, inlet, outlet_count, outlets, shares, given, value, &
          gas_constant, error) bind(c, name='thf_set_flow')
        import
        type(c_ptr), value :: network, shares, error
        character(kind=c_char) :: inlet(*)
        integer(i4), value :: outlet_count, given
        type(c_ptr) :: outlets(*)
        real(dp), value :: value, gas_constant
      end function
    end interface
    address = c_null_ptr
    if (present(shares)) address = c_loc(shares)
    status = c_call(network%handle, c_text(inlet), outlet_count, c_texts(store, outlets), address, &
      given, value, gas_constant, c_error(error))
  end function

  integer(i4) function thf_set_loss(network, port, loss, error) result(status)
    type(thf_network), intent(in) :: network
    character(*), intent(in) :: port
    real(dp), intent(in) :: loss
    type(thf_error), intent(in), optional :: error
    character(kind=c_char), allocatable, target :: store(:)
    procedure(named_real_setter), bind(c, name='thf_set_loss') :: c_call
    status = c_call(network%handle, c_optional_text(store, port), loss, c_error(error))
  end function

  integer(i4) function thf_add_steady_flame(network, name, shape, power, error) result(status)
    type(thf_network), intent(in) :: network
    character(*), intent(in) :: name
    type(thf_site), intent(in) :: shape
    real(dp), intent(in) :: power
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(network, name, shape, power, error) &
          bind(c, name='thf_add_steady_flame')
        import
        type(c_ptr), value :: network, shape, error
        character(kind=c_char) :: name(*)
        real(dp), value :: power
      end function
    end interface
    status = c_call(network%handle, c_text(name), shape%handle, power, c_error(error))
  end function

  integer(i4) function thf_set_flame_temperature(network, flame, temperature, error) result(status)
    type(thf_network), intent(in) :: network
    character(*), intent(in) :: flame
    real(dp), intent(in) :: temperature
    type(thf_error), intent(in), optional :: error
    character(kind=c_char), allocatable, target :: store(:)
    procedure(named_real_setter), bind(c, name='thf_set_flame_temperature') :: c_call
    status = c_call(network%handle, c_optional_text(store, flame), temperature, c_error(error))
  end function

  integer(i4) function thf_mean_flow(network, subdomain, fraction, state, error) result(status)
    type(thf_network), intent(in) :: network
    character(*), intent(in) :: subdomain
    real(dp), intent(in) :: fraction
    real(dp), intent(out) :: state(0:7)
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(network, subdomain, fraction, state, error) &
          bind(c, name='thf_mean_flow')
        import
        type(c_ptr), value :: network, error
        character(kind=c_char) :: subdomain(*)
        real(dp), value :: fraction
        real(dp) :: state(8)
      end function
    end interface
    status = c_call(network%handle, c_text(subdomain), fraction, state, c_error(error))
  end function

  integer(i4) function thf_set_tolerance(network, tolerance, error) result(status)
    type(thf_network), intent(in) :: network
    real(dp), intent(in) :: tolerance
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(network, tolerance, error) bind(c, name='thf_set_tolerance')
        import
        type(c_ptr), value :: network, error
        real(dp), value :: tolerance
      end function
    end interface
    status = c_call(network%handle, tolerance, c_error(error))
  end function

  integer(i4) function thf_set_formulation(network, formulation, error) result(status)
    type(thf_network), intent(in) :: network
    integer(i4), intent(in) :: formulation
    type(thf_error), intent(in), optional :: error
    procedure(switch_setter), bind(c, name='thf_set_formulation') :: c_call
    status = c_call(network%handle, formulation, c_error(error))
  end function

  integer(i4) function thf_set_frame_size(network, subdomain, size, error) result(status)
    type(thf_network), intent(in) :: network
    character(*), intent(in) :: subdomain
    integer(i4), intent(in) :: size
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(network, subdomain, size, error) &
          bind(c, name='thf_set_frame_size')
        import
        type(c_ptr), value :: network, error
        character(kind=c_char) :: subdomain(*)
        integer(i4), value :: size
      end function
    end interface
    status = c_call(network%handle, c_text(subdomain), size, c_error(error))
  end function

  integer(i4) function thf_set_frame_cache(network, subdomain, path, error) result(status)
    type(thf_network), intent(in) :: network
    character(*), intent(in) :: subdomain
    character(*), intent(in), optional :: path
    type(thf_error), intent(in), optional :: error
    character(kind=c_char), allocatable, target :: store(:)
    procedure(named_handle_setter), bind(c, name='thf_set_frame_cache') :: c_call
    status = c_call(network%handle, c_text(subdomain), c_optional_text(store, path), c_error(error))
  end function

  integer(i4) function thf_set_progress(network, progress, context, error) result(status)
    type(thf_network), intent(in) :: network
    procedure(thf_progress_fn), optional :: progress
    type(c_ptr), intent(in), optional :: context
    type(thf_error), intent(in), optional :: error
    type(c_funptr) :: address
    interface
      integer(i4) function c_call(network, progress, context, error) &
          bind(c, name='thf_set_progress')
        import
        type(c_ptr), value :: network, context, error
        type(c_funptr), value :: progress
      end function
    end interface
    address = c_null_funptr
    if (present(progress)) address = c_funloc(progress)
    status = c_call(network%handle, address, c_context(context), c_error(error))
  end function

  integer(i4) function thf_set_treatment(network, treatment, enabled, error) result(status)
    type(thf_network), intent(in) :: network
    integer(i4), intent(in) :: treatment
    logical, intent(in) :: enabled
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(network, treatment, enabled, error) &
          bind(c, name='thf_set_treatment')
        import
        type(c_ptr), value :: network, error
        integer(i4), value :: treatment, enabled
      end function
    end interface
    status = c_call(network%handle, treatment, c_switch(enabled), c_error(error))
  end function

  integer(i4) function thf_set_list_spurious(network, enabled, error) result(status)
    type(thf_network), intent(in) :: network
    logical, intent(in) :: enabled
    type(thf_error), intent(in), optional :: error
    procedure(switch_setter), bind(c, name='thf_set_list_spurious') :: c_call
    status = c_call(network%handle, c_switch(enabled), c_error(error))
  end function

  ! ---- Modes ----

  integer(i4) function thf_eigensolve(network, frequency_low, frequency_high, growth_low, &
      growth_high, modes, error) result(status)
    type(thf_network), intent(in) :: network
    real(dp), intent(in) :: frequency_low, frequency_high, growth_low, growth_high
    type(thf_modes), intent(inout) :: modes
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(network, frequency_low, frequency_high, growth_low, growth_high, &
          modes, error) bind(c, name='thf_eigensolve')
        import
        type(c_ptr), value :: network, error
        real(dp), value :: frequency_low, frequency_high, growth_low, growth_high
        type(c_ptr) :: modes
      end function
    end interface
    status = c_call(network%handle, frequency_low, frequency_high, growth_low, growth_high, &
      modes%handle, c_error(error))
  end function

  pure integer(i4) function thf_modes_count(modes) result(count)
    type(thf_modes), intent(in) :: modes
    procedure(integer_getter), bind(c, name='thf_modes_count') :: c_call
    count = c_call(modes%handle)
  end function

  pure logical function thf_modes_complete(modes) result(complete)
    type(thf_modes), intent(in) :: modes
    procedure(integer_getter), bind(c, name='thf_modes_complete') :: c_call
    complete = c_call(modes%handle) /= 0
  end function

  pure function thf_modes_warnings(modes) result(text)
    type(thf_modes), intent(in) :: modes
    character(text_length(c_modes_warnings(modes))) :: text
    text = thf_string(c_modes_warnings(modes))
  end function

  integer(i4) function thf_modes_window(modes, window, error) result(status)
    type(thf_modes), intent(in) :: modes
    real(dp), intent(out) :: window(4)
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(modes, window, error) bind(c, name='thf_modes_window')
        import
        type(c_ptr), value :: modes, error
        real(dp) :: window(4)
      end function
    end interface
    status = c_call(modes%handle, window, c_error(error))
  end function

  pure real(dp) function thf_mode_frequency(modes, mode) result(frequency)
    type(thf_modes), intent(in) :: modes
    integer(i4), intent(in) :: mode
    procedure(real_at), bind(c, name='thf_mode_frequency') :: c_call
    frequency = c_call(modes%handle, c_index(mode))
  end function

  pure real(dp) function thf_mode_growth_rate(modes, mode) result(growth_rate)
    type(thf_modes), intent(in) :: modes
    integer(i4), intent(in) :: mode
    procedure(real_at), bind(c, name='thf_mode_growth_rate') :: c_call
    growth_rate = c_call(modes%handle, c_index(mode))
  end function

  pure real(dp) function thf_mode_residual(modes, mode) result(residual)
    type(thf_modes), intent(in) :: modes
    integer(i4), intent(in) :: mode
    procedure(real_at), bind(c, name='thf_mode_residual') :: c_call
    residual = c_call(modes%handle, c_index(mode))
  end function

  pure integer(i4) function thf_mode_flags(modes, mode) result(flags)
    type(thf_modes), intent(in) :: modes
    integer(i4), intent(in) :: mode
    procedure(integer_at), bind(c, name='thf_mode_flags') :: c_call
    flags = c_call(modes%handle, c_index(mode))
  end function

  integer(i4) function thf_mode_azimuthal_order(modes, mode, order, error) result(status)
    type(thf_modes), intent(in) :: modes
    integer(i4), intent(in) :: mode
    integer(i4), intent(out) :: order
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(modes, mode, order, error) &
          bind(c, name='thf_mode_azimuthal_order')
        import
        type(c_ptr), value :: modes, error
        integer(i4), value :: mode
        integer(i4) :: order
      end function
    end interface
    status = c_call(modes%handle, c_index(mode), order, c_error(error))
  end function

  integer(i4) function thf_mode_shape(modes, mode, subdomain, count, points, pressure, velocity, &
      error) result(status)
    type(thf_modes), intent(in) :: modes
    integer(i4), intent(in) :: mode, count
    character(*), intent(in) :: subdomain
    real(dp), intent(in) :: points(3, count)
    complex(dp), intent(out), optional, target :: pressure(count), velocity(3, count)
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(modes, mode, subdomain, count, points, pressure, velocity, &
          error) bind(c, name='thf_mode_shape')
        import
        type(c_ptr), value :: modes, pressure, velocity, error
        integer(i4), value :: mode, count
        character(kind=c_char) :: subdomain(*)
        real(dp) :: points(*)
      end function
    end interface
    status = c_call(modes%handle, c_index(mode), c_text(subdomain), count, points, &
      c_complexes(pressure), c_complexes(velocity), c_error(error))
  end function

  integer(i4) function thf_modes_write_vtu(modes, subdomain, path, error) result(status)
    type(thf_modes), intent(in) :: modes
    character(*), intent(in) :: subdomain, path
    type(thf_error), intent(in), optional :: error
    procedure(subdomain_writer), bind(c, name='thf_modes_write_vtu') :: c_call
    status = c_call(modes%handle, c_text(subdomain), c_text(path), c_error(error))
  end function

  integer(i4) function thf_modes_save_frame(modes, subdomain, path, error) result(status)
    type(thf_modes), intent(in) :: modes
    character(*), intent(in) :: subdomain, path
    type(thf_error), intent(in), optional :: error
    procedure(subdomain_writer), bind(c, name='thf_modes_save_frame') :: c_call
    status = c_call(modes%handle, c_text(subdomain), c_text(path), c_error(error))
  end function

  subroutine thf_modes_destroy(modes)
    type(thf_modes), intent(inout) :: modes
    procedure(destructor), bind(c, name='thf_modes_destroy') :: c_call
    call c_call(modes%handle)
    modes%handle = c_null_ptr
  end subroutine

  ! ---- Parameters ----

  pure integer(i4) function thf_budget_count(modes) result(count)
    type(thf_modes), intent(in) :: modes
    procedure(integer_getter), bind(c, name='thf_budget_count') :: c_call
    count = c_call(modes%handle)
  end function

  integer(i4) function thf_budget_element(modes, row, path, error) result(status)
    type(thf_modes), intent(in) :: modes
    integer(i4), intent(in) :: row
    character(:), allocatable, intent(out) :: path
    type(thf_error), intent(in), optional :: error
    character(kind=c_char), target :: store(THF_PATH_SIZE)
    interface
      integer(i4) function c_call(modes, row, path, capacity, error) &
          bind(c, name='thf_budget_element')
        import
        type(c_ptr), value :: modes, error
        integer(i4), value :: row, capacity
        character(kind=c_char) :: path(*)
      end function
    end interface
    store(1) = c_null_char
    status = c_call(modes%handle, c_index(row), store, THF_PATH_SIZE, c_error(error))
    path = thf_string(c_loc(store))
  end function

  integer(i4) function thf_mode_budget(modes, mode, rates, error) result(status)
    type(thf_modes), intent(in) :: modes
    integer(i4), intent(in) :: mode
    real(dp), intent(out) :: rates(*)
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(modes, mode, rates, error) bind(c, name='thf_mode_budget')
        import
        type(c_ptr), value :: modes, error
        integer(i4), value :: mode
        real(dp) :: rates(*)
      end function
    end interface
    status = c_call(modes%handle, c_index(mode), rates, c_error(error))
  end function

  integer(i4) function thf_mode_label(modes, mode, location, share, kind, error) result(status)
    type(thf_modes), intent(in) :: modes
    integer(i4), intent(in) :: mode
    character(:), allocatable, intent(out) :: location, kind
    real(dp), intent(out) :: share
    type(thf_error), intent(in), optional :: error
    character(kind=c_char), target :: first(THF_PATH_SIZE), second(THF_PATH_SIZE)
    interface
      integer(i4) function c_call(modes, mode, location, share, kind, capacity, error) &
          bind(c, name='thf_mode_label')
        import
        type(c_ptr), value :: modes, error
        integer(i4), value :: mode, capacity
        character(kind=c_char) :: location(*), kind(*)
        real(dp) :: share
      end function
    end interface
    first(1) = c_null_char
    second(1) = c_null_char
    status = c_call(modes%handle, c_index(mode), first, share, second, THF_PATH_SIZE, &
      c_error(error))
    location = thf_string(c_loc(first))
    kind = thf_string(c_loc(second))
  end function

  integer(i4) function thf_mode_section(modes, mode, subdomain, axis, count, bounds, pressure, &
      error) result(status)
    type(thf_modes), intent(in) :: modes
    integer(i4), intent(in) :: mode, axis, count
    character(*), intent(in) :: subdomain
    real(dp), intent(out) :: bounds(6)
    complex(dp), intent(out) :: pressure(count, count)
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(modes, mode, subdomain, axis, count, bounds, pressure, error) &
          bind(c, name='thf_mode_section')
        import
        type(c_ptr), value :: modes, error
        integer(i4), value :: mode, axis, count
        character(kind=c_char) :: subdomain(*)
        real(dp) :: bounds(6)
        complex(dp) :: pressure(*)
      end function
    end interface
    status = c_call(modes%handle, c_index(mode), c_text(subdomain), c_index(axis), count, bounds, &
      pressure, c_error(error))
  end function

  integer(i4) function thf_set_parameter(network, path, value, error) result(status)
    type(thf_network), intent(in) :: network
    character(*), intent(in) :: path
    real(dp), intent(in) :: value
    type(thf_error), intent(in), optional :: error
    character(kind=c_char), allocatable, target :: store(:)
    procedure(named_real_setter), bind(c, name='thf_set_parameter') :: c_call
    status = c_call(network%handle, c_optional_text(store, path), value, c_error(error))
  end function

  integer(i4) function thf_set_parameters(network, count, paths, values, error) result(status)
    type(thf_network), intent(in) :: network
    integer(i4), intent(in) :: count
    character(*), intent(in) :: paths(count)
    real(dp), intent(in) :: values(count)
    type(thf_error), intent(in), optional :: error
    character(kind=c_char), allocatable, target :: store(:, :)
    interface
      integer(i4) function c_call(network, count, paths, values, error) &
          bind(c, name='thf_set_parameters')
        import
        type(c_ptr), value :: network, error
        integer(i4), value :: count
        type(c_ptr) :: paths(*)
        real(dp) :: values(*)
      end function
    end interface
    status = c_call(network%handle, count, c_texts(store, paths), values, c_error(error))
  end function

  integer(i4) function thf_get_parameter(network, path, value, error) result(status)
    type(thf_network), intent(in) :: network
    character(*), intent(in) :: path
    real(dp), intent(out) :: value
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(network, path, value, error) bind(c, name='thf_get_parameter')
        import
        type(c_ptr), value :: network, error
        character(kind=c_char) :: path(*)
        real(dp) :: value
      end function
    end interface
    status = c_call(network%handle, c_text(path), value, c_error(error))
  end function

  pure integer(i4) function thf_parameter_count(network) result(count)
    type(thf_network), intent(in) :: network
    procedure(integer_getter), bind(c, name='thf_parameter_count') :: c_call
    count = c_call(network%handle)
  end function

  ! `path` is allocated to fit, so there is no capacity. It is empty after a failure.
  integer(i4) function thf_parameter_path(network, index, path, error) result(status)
    type(thf_network), intent(in) :: network
    integer(i4), intent(in) :: index
    character(:), allocatable, intent(out) :: path
    type(thf_error), intent(in), optional :: error
    character(kind=c_char), target :: store(THF_PATH_SIZE)
    interface
      integer(i4) function c_call(network, index, path, capacity, error) &
          bind(c, name='thf_parameter_path')
        import
        type(c_ptr), value :: network, error
        integer(i4), value :: index, capacity
        character(kind=c_char) :: path(*)
      end function
    end interface
    store(1) = c_null_char
    status = c_call(network%handle, c_index(index), store, THF_PATH_SIZE, c_error(error))
    path = thf_string(c_loc(store))
  end function

  ! ---- The state space ----

  integer(i4) function thf_assemble(network, frequency_high, form, system, error) result(status)
    type(thf_network), intent(in) :: network
    real(dp), intent(in) :: frequency_high
    integer(i4), intent(in) :: form
    type(thf_system), intent(inout) :: system
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(network, frequency_high, form, system, error) &
          bind(c, name='thf_assemble')
        import
        type(c_ptr), value :: network, error
        real(dp), value :: frequency_high
        integer(i4), value :: form
        type(c_ptr) :: system
      end function
    end interface
    status = c_call(network%handle, frequency_high, form, system%handle, c_error(error))
  end function

  pure real(dp) function thf_system_fit_error(system) result(fit_error)
    type(thf_system), intent(in) :: system
    procedure(real_getter), bind(c, name='thf_system_fit_error') :: c_call
    fit_error = c_call(system%handle)
  end function

  pure function thf_system_warnings(system) result(text)
    type(thf_system), intent(in) :: system
    character(text_length(c_system_warnings(system))) :: text
    text = thf_string(c_system_warnings(system))
  end function

  integer(i4) function thf_system_size(system, matrix, rows, columns, entries, error) result(status)
    type(thf_system), intent(in) :: system
    integer(i4), intent(in) :: matrix
    integer(i4), intent(out) :: rows, columns, entries
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(system, matrix, rows, columns, entries, error) &
          bind(c, name='thf_system_size')
        import
        type(c_ptr), value :: system, error
        integer(i4), value :: matrix
        integer(i4) :: rows, columns, entries
      end function
    end interface
    status = c_call(system%handle, matrix, rows, columns, entries, c_error(error))
  end function

  ! Column j holds the entries start(j) to start(j + 1) - 1, and rows count from 1.
  integer(i4) function thf_system_matrix(system, matrix, start, row, value, error) result(status)
    type(thf_system), intent(in) :: system
    integer(i4), intent(in) :: matrix
    integer(i4), intent(out) :: start(*), row(*)
    real(dp), intent(out) :: value(*)
    type(thf_error), intent(in), optional :: error
    integer(i4) :: rows, columns, entries
    interface
      integer(i4) function c_call(system, matrix, start, row, value, error) &
          bind(c, name='thf_system_matrix')
        import
        type(c_ptr), value :: system, error
        integer(i4), value :: matrix
        integer(i4) :: start(*), row(*)
        real(dp) :: value(*)
      end function
    end interface
    status = c_call(system%handle, matrix, start, row, value, c_error(error))
    if (status == THF_OK) status = thf_system_size(system, matrix, rows, columns, entries, error)
    if (status /= THF_OK) return
    start(:columns + 1) = start(:columns + 1) + 1_i4
    row(:entries) = row(:entries) + 1_i4
  end function

  integer(i4) function thf_system_write(system, matrix, path, error) result(status)
    type(thf_system), intent(in) :: system
    integer(i4), intent(in) :: matrix
    character(*), intent(in) :: path
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(system, matrix, path, error) bind(c, name='thf_system_write')
        import
        type(c_ptr), value :: system, error
        integer(i4), value :: matrix
        character(kind=c_char) :: path(*)
      end function
    end interface
    status = c_call(system%handle, matrix, c_text(path), c_error(error))
  end function

  subroutine thf_system_destroy(system)
    type(thf_system), intent(inout) :: system
    procedure(destructor), bind(c, name='thf_system_destroy') :: c_call
    call c_call(system%handle)
    system%handle = c_null_ptr
  end subroutine

  ! ---- Nonlinear and non-compact flames ----

  integer(i4) function thf_response_saturating(linear, curve, limit, response, error) result(status)
    type(thf_response), intent(in) :: linear
    integer(i4), intent(in) :: curve
    real(dp), intent(in) :: limit
    type(thf_response), intent(inout) :: response
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(linear, curve, limit, response, error) &
          bind(c, name='thf_response_saturating')
        import
        type(c_ptr), value :: linear, error
        integer(i4), value :: curve
        real(dp), value :: limit
        type(c_ptr) :: response
      end function
    end interface
    status = c_call(linear%handle, curve, limit, response%handle, c_error(error))
  end function

  integer(i4) function thf_response_describing(count, amplitude, responses, response, error) &
      result(status)
    integer(i4), intent(in) :: count
    real(dp), intent(in) :: amplitude(count)
    type(thf_response), intent(in) :: responses(count)
    type(thf_response), intent(inout) :: response
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(count, amplitude, responses, response, error) &
          bind(c, name='thf_response_describing')
        import
        integer(i4), value :: count
        real(dp) :: amplitude(*)
        type(c_ptr) :: responses(*), response
        type(c_ptr), value :: error
      end function
    end interface
    status = c_call(count, amplitude, [responses%handle], response%handle, c_error(error))
  end function

  integer(i4) function thf_response_local(count, fraction, responses, frequency_high, response, &
      error) result(status)
    integer(i4), intent(in) :: count
    real(dp), intent(in) :: fraction(count), frequency_high
    type(thf_response), intent(in) :: responses(count)
    type(thf_response), intent(inout) :: response
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(count, fraction, responses, frequency_high, response, error) &
          bind(c, name='thf_response_local')
        import
        integer(i4), value :: count
        real(dp) :: fraction(*)
        type(c_ptr) :: responses(*), response
        real(dp), value :: frequency_high
        type(c_ptr), value :: error
      end function
    end interface
    status = c_call(count, fraction, [responses%handle], frequency_high, response%handle, &
      c_error(error))
  end function

  integer(i4) function thf_set_amplitude(network, flame, amplitude, error) result(status)
    type(thf_network), intent(in) :: network
    character(*), intent(in), optional :: flame
    real(dp), intent(in) :: amplitude
    type(thf_error), intent(in), optional :: error
    character(kind=c_char), allocatable, target :: store(:)
    procedure(named_real_setter), bind(c, name='thf_set_amplitude') :: c_call
    status = c_call(network%handle, c_optional_text(store, flame), amplitude, c_error(error))
  end function

  ! ---- Limit cycles ----

  integer(i4) function thf_limit_cycles(modes, mode, count, amplitude, branch, error) result(status)
    type(thf_modes), intent(in) :: modes
    integer(i4), intent(in) :: mode, count
    real(dp), intent(in), optional, target :: amplitude(count)
    type(thf_branch), intent(inout) :: branch
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(modes, mode, count, amplitude, branch, error) &
          bind(c, name='thf_limit_cycles')
        import
        type(c_ptr), value :: modes, amplitude, error
        integer(i4), value :: mode, count
        type(c_ptr) :: branch
      end function
    end interface
    status = c_call(modes%handle, c_index(mode), count, c_reals(amplitude), branch%handle, &
      c_error(error))
  end function

  pure integer(i4) function thf_branch_count(branch) result(count)
    type(thf_branch), intent(in) :: branch
    procedure(integer_getter), bind(c, name='thf_branch_count') :: c_call
    count = c_call(branch%handle)
  end function

  pure logical function thf_branch_complete(branch) result(complete)
    type(thf_branch), intent(in) :: branch
    procedure(integer_getter), bind(c, name='thf_branch_complete') :: c_call
    complete = c_call(branch%handle) /= 0
  end function

  pure function thf_branch_warnings(branch) result(text)
    type(thf_branch), intent(in) :: branch
    character(text_length(c_branch_warnings(branch))) :: text
    text = thf_string(c_branch_warnings(branch))
  end function

  pure real(dp) function thf_branch_amplitude(branch, point) result(amplitude)
    type(thf_branch), intent(in) :: branch
    integer(i4), intent(in) :: point
    procedure(real_at), bind(c, name='thf_branch_amplitude') :: c_call
    amplitude = c_call(branch%handle, c_index(point))
  end function

  pure real(dp) function thf_branch_frequency(branch, point) result(frequency)
    type(thf_branch), intent(in) :: branch
    integer(i4), intent(in) :: point
    procedure(real_at), bind(c, name='thf_branch_frequency') :: c_call
    frequency = c_call(branch%handle, c_index(point))
  end function

  pure real(dp) function thf_branch_growth_rate(branch, point) result(growth_rate)
    type(thf_branch), intent(in) :: branch
    integer(i4), intent(in) :: point
    procedure(real_at), bind(c, name='thf_branch_growth_rate') :: c_call
    growth_rate = c_call(branch%handle, c_index(point))
  end function

  pure integer(i4) function thf_branch_family(branch, point) result(family)
    type(thf_branch), intent(in) :: branch
    integer(i4), intent(in) :: point
    procedure(integer_at), bind(c, name='thf_branch_family') :: c_call
    family = c_call(branch%handle, c_index(point))
  end function

  pure integer(i4) function thf_branch_cycle(branch, point) result(cycle)
    type(thf_branch), intent(in) :: branch
    integer(i4), intent(in) :: point
    procedure(integer_at), bind(c, name='thf_branch_cycle') :: c_call
    cycle = c_call(branch%handle, c_index(point))
  end function

  integer(i4) function thf_branch_flame(branch, point, name, value, error) result(status)
    type(thf_branch), intent(in) :: branch
    integer(i4), intent(in) :: point
    character(*), intent(in) :: name
    complex(dp), intent(out) :: value
    type(thf_error), intent(in), optional :: error
    procedure(branch_reader), bind(c, name='thf_branch_flame') :: c_call
    status = c_call(branch%handle, c_index(point), c_text(name), value, c_error(error))
  end function

  integer(i4) function thf_branch_probe(branch, point, name, value, error) result(status)
    type(thf_branch), intent(in) :: branch
    integer(i4), intent(in) :: point
    character(*), intent(in) :: name
    complex(dp), intent(out) :: value
    type(thf_error), intent(in), optional :: error
    procedure(branch_reader), bind(c, name='thf_branch_probe') :: c_call
    status = c_call(branch%handle, c_index(point), c_text(name), value, c_error(error))
  end function

  subroutine thf_branch_destroy(branch)
    type(thf_branch), intent(inout) :: branch
    procedure(destructor), bind(c, name='thf_branch_destroy') :: c_call
    call c_call(branch%handle)
    branch%handle = c_null_ptr
  end subroutine

  ! ---- Forced response ----

  integer(i4) function thf_forced_response(network, count, frequency, transfer, error) &
      result(status)
    type(thf_network), intent(in) :: network
    integer(i4), intent(in) :: count
    real(dp), intent(in) :: frequency(count)
    type(thf_transfer), intent(inout) :: transfer
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(network, count, frequency, transfer, error) &
          bind(c, name='thf_forced_response')
        import
        type(c_ptr), value :: network, error
        integer(i4), value :: count
        real(dp) :: frequency(*)
        type(c_ptr) :: transfer
      end function
    end interface
    status = c_call(network%handle, count, frequency, transfer%handle, c_error(error))
  end function

  integer(i4) function thf_scattering(network, port_count, ports, count, frequency, transfer, &
      error) result(status)
    type(thf_network), intent(in) :: network
    integer(i4), intent(in) :: port_count, count
    character(*), intent(in) :: ports(port_count)
    real(dp), intent(in) :: frequency(count)
    type(thf_transfer), intent(inout) :: transfer
    type(thf_error), intent(in), optional :: error
    character(kind=c_char), allocatable, target :: store(:, :)
    interface
      integer(i4) function c_call(network, port_count, ports, count, frequency, transfer, error) &
          bind(c, name='thf_scattering')
        import
        type(c_ptr), value :: network, error
        integer(i4), value :: port_count, count
        type(c_ptr) :: ports(*), transfer
        real(dp) :: frequency(*)
      end function
    end interface
    status = c_call(network%handle, port_count, c_texts(store, ports), count, frequency, &
      transfer%handle, c_error(error))
  end function

  pure function thf_transfer_warnings(transfer) result(text)
    type(thf_transfer), intent(in) :: transfer
    character(text_length(c_transfer_warnings(transfer))) :: text
    text = thf_string(c_transfer_warnings(transfer))
  end function

  integer(i4) function thf_transfer_value(transfer, index, row, column, value, error) result(status)
    type(thf_transfer), intent(in) :: transfer
    integer(i4), intent(in) :: index, row, column
    complex(dp), intent(out) :: value
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(transfer, index, row, column, value, error) &
          bind(c, name='thf_transfer_value')
        import
        type(c_ptr), value :: transfer, error
        integer(i4), value :: index, row, column
        complex(dp) :: value
      end function
    end interface
    status = c_call(transfer%handle, c_index(index), c_index(row), c_index(column), value, &
      c_error(error))
  end function

  integer(i4) function thf_transfer_loss(transfer, index, row, column, loss, error) result(status)
    type(thf_transfer), intent(in) :: transfer
    integer(i4), intent(in) :: index, row, column
    real(dp), intent(out) :: loss
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(transfer, index, row, column, loss, error) &
          bind(c, name='thf_transfer_loss')
        import
        type(c_ptr), value :: transfer, error
        integer(i4), value :: index, row, column
        real(dp) :: loss
      end function
    end interface
    status = c_call(transfer%handle, c_index(index), c_index(row), c_index(column), loss, &
      c_error(error))
  end function

  subroutine thf_transfer_destroy(transfer)
    type(thf_transfer), intent(inout) :: transfer
    procedure(destructor), bind(c, name='thf_transfer_destroy') :: c_call
    call c_call(transfer%handle)
    transfer%handle = c_null_ptr
  end subroutine

  ! ---- Time stepping ----

  integer(i4) function thf_stepper_create(network, frequency_low, frequency_high, focus, step, &
      stepper, error) result(status)
    type(thf_network), intent(in) :: network
    real(dp), intent(in) :: frequency_low, frequency_high, focus, step
    type(thf_stepper), intent(inout) :: stepper
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(network, frequency_low, frequency_high, focus, step, stepper, &
          error) bind(c, name='thf_stepper_create')
        import
        type(c_ptr), value :: network, error
        real(dp), value :: frequency_low, frequency_high, focus, step
        type(c_ptr) :: stepper
      end function
    end interface
    status = c_call(network%handle, frequency_low, frequency_high, focus, step, stepper%handle, &
      c_error(error))
  end function

  integer(i4) function thf_stepper_fits(stepper, band, fit_error, error) result(status)
    type(thf_stepper), intent(in) :: stepper
    real(dp), intent(out), optional, target :: band(2)
    real(dp), intent(out), optional :: fit_error
    type(thf_error), intent(in), optional :: error
    real(dp) :: largest
    interface
      integer(i4) function c_call(stepper, band, fit_error, error) bind(c, name='thf_stepper_fits')
        import
        type(c_ptr), value :: stepper, band, error
        real(dp) :: fit_error
      end function
    end interface
    largest = 0
    status = c_call(stepper%handle, c_reals(band), largest, c_error(error))
    if (present(fit_error)) fit_error = largest
  end function

  pure function thf_stepper_warnings(stepper) result(text)
    type(thf_stepper), intent(in) :: stepper
    character(text_length(c_stepper_warnings(stepper))) :: text
    text = thf_string(c_stepper_warnings(stepper))
  end function

  integer(i4) function thf_stepper_start(stepper, modes, mode, pressure, error) result(status)
    type(thf_stepper), intent(in) :: stepper
    type(thf_modes), intent(in) :: modes
    integer(i4), intent(in) :: mode
    real(dp), intent(in) :: pressure
    type(thf_error), intent(in), optional :: error
    procedure(stepper_starter), bind(c, name='thf_stepper_start') :: c_call
    status = c_call(stepper%handle, modes%handle, c_index(mode), pressure, c_error(error))
  end function

  integer(i4) function thf_stepper_disturb(stepper, modes, seed, pressure, error) result(status)
    type(thf_stepper), intent(in) :: stepper
    type(thf_modes), intent(in) :: modes
    integer(i4), intent(in) :: seed
    real(dp), intent(in) :: pressure
    type(thf_error), intent(in), optional :: error
    procedure(stepper_starter), bind(c, name='thf_stepper_disturb') :: c_call
    status = c_call(stepper%handle, modes%handle, seed, pressure, c_error(error))
  end function

  integer(i4) function thf_stepper_confine(stepper, enabled, error) result(status)
    type(thf_stepper), intent(in) :: stepper
    logical, intent(in) :: enabled
    type(thf_error), intent(in), optional :: error
    procedure(switch_setter), bind(c, name='thf_stepper_confine') :: c_call
    status = c_call(stepper%handle, c_switch(enabled), c_error(error))
  end function

  integer(i4) function thf_stepper_set_source(stepper, source, value, error) result(status)
    type(thf_stepper), intent(in) :: stepper
    integer(i4), intent(in) :: source
    real(dp), intent(in) :: value
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(stepper, source, value, error) &
          bind(c, name='thf_stepper_set_source')
        import
        type(c_ptr), value :: stepper, error
        integer(i4), value :: source
        real(dp), value :: value
      end function
    end interface
    status = c_call(stepper%handle, c_index(source), value, c_error(error))
  end function

  integer(i4) function thf_stepper_advance(stepper, error) result(status)
    type(thf_stepper), intent(in) :: stepper
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(stepper, error) bind(c, name='thf_stepper_advance')
        import
        type(c_ptr), value :: stepper, error
      end function
    end interface
    status = c_call(stepper%handle, c_error(error))
  end function

  pure real(dp) function thf_stepper_time(stepper) result(time)
    type(thf_stepper), intent(in) :: stepper
    procedure(real_getter), bind(c, name='thf_stepper_time') :: c_call
    time = c_call(stepper%handle)
  end function

  pure real(dp) function thf_stepper_probe(stepper, probe) result(reading)
    type(thf_stepper), intent(in) :: stepper
    integer(i4), intent(in) :: probe
    procedure(real_at), bind(c, name='thf_stepper_probe') :: c_call
    reading = c_call(stepper%handle, c_index(probe))
  end function

  pure real(dp) function thf_stepper_energy(stepper) result(energy)
    type(thf_stepper), intent(in) :: stepper
    procedure(real_getter), bind(c, name='thf_stepper_energy') :: c_call
    energy = c_call(stepper%handle)
  end function

  pure integer(i4) function thf_stepper_state_size(stepper) result(size)
    type(thf_stepper), intent(in) :: stepper
    procedure(integer_getter), bind(c, name='thf_stepper_state_size') :: c_call
    size = c_call(stepper%handle)
  end function

  integer(i4) function thf_stepper_clone(stepper, clone, error) result(status)
    type(thf_stepper), intent(in) :: stepper
    type(thf_stepper), intent(inout) :: clone
    type(thf_error), intent(in), optional :: error
    procedure(handle_from_handle), bind(c, name='thf_stepper_clone') :: c_call
    status = c_call(stepper%handle, clone%handle, c_error(error))
  end function

  integer(i4) function thf_stepper_set_step(stepper, step, error) result(status)
    type(thf_stepper), intent(in) :: stepper
    real(dp), intent(in) :: step
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(stepper, step, error) bind(c, name='thf_stepper_set_step')
        import
        type(c_ptr), value :: stepper, error
        real(dp), value :: step
      end function
    end interface
    status = c_call(stepper%handle, step, c_error(error))
  end function

  integer(i4) function thf_stepper_exchange(stepper, count, entering, leaving, error) result(status)
    type(thf_stepper), intent(in) :: stepper
    integer(i4), intent(in) :: count
    real(dp), intent(in) :: entering(count)
    real(dp), intent(out) :: leaving(count)
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(stepper, count, entering, leaving, error) &
        bind(c, name='thf_stepper_exchange')
        import
        type(c_ptr), value :: stepper, error
        integer(i4), value :: count
        real(dp) :: entering(*), leaving(*)
      end function
    end interface
    status = c_call(stepper%handle, count, entering, leaving, c_error(error))
  end function

  integer(i4) function thf_stepper_save(stepper, size, state, error) result(status)
    type(thf_stepper), intent(in) :: stepper
    integer(i4), intent(in) :: size
    real(dp), intent(out) :: state(size)
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(stepper, size, state, error) bind(c, name='thf_stepper_save')
        import
        type(c_ptr), value :: stepper, error
        integer(i4), value :: size
        real(dp) :: state(*)
      end function
    end interface
    status = c_call(stepper%handle, size, state, c_error(error))
  end function

  integer(i4) function thf_stepper_restore(stepper, size, state, error) result(status)
    type(thf_stepper), intent(in) :: stepper
    integer(i4), intent(in) :: size
    real(dp), intent(in) :: state(size)
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(stepper, size, state, error) bind(c, name='thf_stepper_restore')
        import
        type(c_ptr), value :: stepper, error
        integer(i4), value :: size
        real(dp) :: state(*)
      end function
    end interface
    status = c_call(stepper%handle, size, state, c_error(error))
  end function

  subroutine thf_stepper_destroy(stepper)
    type(thf_stepper), intent(inout) :: stepper
    procedure(destructor), bind(c, name='thf_stepper_destroy') :: c_call
    call c_call(stepper%handle)
    stepper%handle = c_null_ptr
  end subroutine

  ! ---- Tracking ----

  integer(i4) function thf_tracker_create(modes, tracker, error) result(status)
    type(thf_modes), intent(in) :: modes
    type(thf_tracker), intent(inout) :: tracker
    type(thf_error), intent(in), optional :: error
    procedure(handle_from_handle), bind(c, name='thf_tracker_create') :: c_call
    status = c_call(modes%handle, tracker%handle, c_error(error))
  end function

  integer(i4) function thf_tracker_add_parameter(tracker, path, error) result(status)
    type(thf_tracker), intent(in) :: tracker
    character(*), intent(in) :: path
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(tracker, path, error) bind(c, name='thf_tracker_add_parameter')
        import
        type(c_ptr), value :: tracker, error
        character(kind=c_char) :: path(*)
      end function
    end interface
    status = c_call(tracker%handle, c_text(path), c_error(error))
  end function

  integer(i4) function thf_tracker_set_recount(tracker, recount, error) result(status)
    type(thf_tracker), intent(in) :: tracker
    logical, intent(in) :: recount
    type(thf_error), intent(in), optional :: error
    procedure(switch_setter), bind(c, name='thf_tracker_set_recount') :: c_call
    status = c_call(tracker%handle, c_switch(recount), c_error(error))
  end function

  integer(i4) function thf_tracker_clone(tracker, clone, error) result(status)
    type(thf_tracker), intent(in) :: tracker
    type(thf_tracker), intent(inout) :: clone
    type(thf_error), intent(in), optional :: error
    procedure(handle_from_handle), bind(c, name='thf_tracker_clone') :: c_call
    status = c_call(tracker%handle, clone%handle, c_error(error))
  end function

  subroutine thf_tracker_destroy(tracker)
    type(thf_tracker), intent(inout) :: tracker
    procedure(destructor), bind(c, name='thf_tracker_destroy') :: c_call
    call c_call(tracker%handle)
    tracker%handle = c_null_ptr
  end subroutine

  integer(i4) function thf_tracker_follow(tracker, values, error) result(status)
    type(thf_tracker), intent(in) :: tracker
    real(dp), intent(in) :: values(*)
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(tracker, values, error) bind(c, name='thf_tracker_follow')
        import
        type(c_ptr), value :: tracker, error
        real(dp) :: values(*)
      end function
    end interface
    status = c_call(tracker%handle, values, c_error(error))
  end function

  pure integer(i4) function thf_tracker_count(tracker) result(count)
    type(thf_tracker), intent(in) :: tracker
    procedure(integer_getter), bind(c, name='thf_tracker_count') :: c_call
    count = c_call(tracker%handle)
  end function

  pure real(dp) function thf_tracker_frequency(tracker, mode) result(frequency)
    type(thf_tracker), intent(in) :: tracker
    integer(i4), intent(in) :: mode
    procedure(real_at), bind(c, name='thf_tracker_frequency') :: c_call
    frequency = c_call(tracker%handle, c_index(mode))
  end function

  pure real(dp) function thf_tracker_growth_rate(tracker, mode) result(growth_rate)
    type(thf_tracker), intent(in) :: tracker
    integer(i4), intent(in) :: mode
    procedure(real_at), bind(c, name='thf_tracker_growth_rate') :: c_call
    growth_rate = c_call(tracker%handle, c_index(mode))
  end function

  pure integer(i4) function thf_tracker_state(tracker, mode) result(state)
    type(thf_tracker), intent(in) :: tracker
    integer(i4), intent(in) :: mode
    procedure(integer_at), bind(c, name='thf_tracker_state') :: c_call
    state = c_call(tracker%handle, c_index(mode))
  end function

  pure integer(i4) function thf_tracker_flags(tracker, mode) result(flags)
    type(thf_tracker), intent(in) :: tracker
    integer(i4), intent(in) :: mode
    procedure(integer_at), bind(c, name='thf_tracker_flags') :: c_call
    flags = c_call(tracker%handle, c_index(mode))
  end function

  integer(i4) function thf_tracker_entered(tracker, entered, unstable, error) result(status)
    type(thf_tracker), intent(in) :: tracker
    integer(i4), intent(out), optional, target :: entered, unstable
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(tracker, entered, unstable, error) &
          bind(c, name='thf_tracker_entered')
        import
        type(c_ptr), value :: tracker, entered, unstable, error
      end function
    end interface
    status = c_call(tracker%handle, c_integer(entered), c_integer(unstable), c_error(error))
  end function

  ! values(parameters, count), eigenvalues(modes, count), and likewise states and flags.
  integer(i4) function thf_tracker_follow_all(tracker, count, values, eigenvalues, states, flags, &
      entered, unstable, error) result(status)
    type(thf_tracker), intent(in) :: tracker
    integer(i4), intent(in) :: count
    real(dp), intent(in) :: values(*)
    complex(dp), intent(out) :: eigenvalues(*)
    integer(i4), intent(out), optional, target :: states(*), flags(*), entered(*), unstable(*)
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(tracker, count, values, eigenvalues, states, flags, entered, &
          unstable, error) bind(c, name='thf_tracker_follow_all')
        import
        type(c_ptr), value :: tracker, states, flags, entered, unstable, error
        integer(i4), value :: count
        real(dp) :: values(*)
        complex(dp) :: eigenvalues(*)
      end function
    end interface
    status = c_call(tracker%handle, count, values, eigenvalues, c_integers(states), &
      c_integers(flags), c_integers(entered), c_integers(unstable), c_error(error))
  end function

  ! derivatives(modes, count)
  integer(i4) function thf_modes_gradient(modes, count, paths, derivatives, error) result(status)
    type(thf_modes), intent(in) :: modes
    integer(i4), intent(in) :: count
    character(*), intent(in) :: paths(count)
    complex(dp), intent(out) :: derivatives(*)
    type(thf_error), intent(in), optional :: error
    character(kind=c_char), allocatable, target :: store(:, :)
    interface
      integer(i4) function c_call(modes, count, paths, derivatives, error) &
          bind(c, name='thf_modes_gradient')
        import
        type(c_ptr), value :: modes, error
        integer(i4), value :: count
        type(c_ptr) :: paths(*)
        complex(dp) :: derivatives(*)
      end function
    end interface
    status = c_call(modes%handle, count, c_texts(store, paths), derivatives, c_error(error))
  end function

  integer(i4) function thf_tracker_derivatives(tracker, direction, derivatives, error) &
      result(status)
    type(thf_tracker), intent(in) :: tracker
    real(dp), intent(in) :: direction(*)
    complex(dp), intent(out) :: derivatives(*)
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(tracker, direction, derivatives, error) &
          bind(c, name='thf_tracker_derivatives')
        import
        type(c_ptr), value :: tracker, error
        real(dp) :: direction(*)
        complex(dp) :: derivatives(*)
      end function
    end interface
    status = c_call(tracker%handle, direction, derivatives, c_error(error))
  end function

  integer(i4) function thf_tracker_modes(tracker, modes, error) result(status)
    type(thf_tracker), intent(in) :: tracker
    type(thf_modes), intent(inout) :: modes
    type(thf_error), intent(in), optional :: error
    procedure(handle_from_handle), bind(c, name='thf_tracker_modes') :: c_call
    status = c_call(tracker%handle, modes%handle, c_error(error))
  end function

end module
