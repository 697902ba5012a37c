! Calls every wrapper of the Fortran module, and checks the results against closed forms.
! Its argument is the path of strip.msh. It writes files in the working folder.
module callbacks
  use, intrinsic :: iso_c_binding
  use thermoframe
  implicit none
  character(:), allocatable :: last_stage
contains
  ! e^{-s tau}, with tau as the context.
  integer(c_int32_t) function delay(context, s, value) bind(c)
    type(c_ptr), value :: context
    complex(c_double), intent(in) :: s
    complex(c_double), intent(out) :: value
    real(c_double), pointer :: tau
    call c_f_pointer(context, tau)
    value = exp(-s * tau)
    delay = 0
  end function

  integer(c_int32_t) function cancel(context, stage, fraction) bind(c)
    type(c_ptr), value :: context, stage
    real(c_double), value :: fraction
    last_stage = thf_string(stage)
    cancel = merge(1, 0, fraction >= 0 .and. .not. c_associated(context))
  end function
end module

program fortran_api
  use, intrinsic :: iso_c_binding, only: c_associated, c_loc, dp => c_double
  use callbacks
  use thermoframe
  implicit none
  real(dp), parameter :: pi = acos(-1.0_dp), c = 347.5_dp, rho = 1.2_dp, gamma = 1.4_dp, &
    area = 0.01_dp, o = 0, one = 1
  complex(dp), parameter :: j = (0, 1), s = (-20, 900)
  type(thf_error) :: e
  type(thf_network) :: net
  type(thf_frame) :: frame
  type(thf_site) :: site
  type(thf_response) :: r
  type(thf_modes) :: modes
  integer :: checks = 0

  e = thf_error_create()
  call test_errors()
  call test_frames()
  call test_arrays()
  call test_mesh()
  call test_mesh_of_arrays()
  call test_responses()
  call test_flow()
  call test_sectors()
  call test_budget()
  call test_fits()
  call test_sites_and_forcing()
  call test_links()
  call test_options_and_shapes()
  call test_system()
  call test_limit_cycle()
  call test_stepper()
  call test_wave_port()
  call test_tracker()
  call thf_modes_destroy(modes)
  call thf_network_destroy(net)
  call thf_error_destroy(e)
  print '(i0, " checks")', checks

contains

  subroutine that(condition, what)
    logical, intent(in) :: condition
    character(*), intent(in) :: what
    checks = checks + 1
    if (condition) return
    print '("check ", i0, " failed: ", a)', checks, what
    error stop 1
  end subroutine

  ! Between open ends, convected waves resonate at c (1 - M^2) / 2L.
  subroutine test_flow()
    real(dp) :: state(0:7)
    call start_duct()
    call ok(thf_frame_duct(one, area, c, rho, gamma, frame, e))
    call ok(thf_add_frame_subdomain(net, 'b', frame, e))
    call thf_frame_destroy(frame)
    call ok(thf_connect(net, 'a.out', 'b.in', error=e))
    call ok(thf_add_boundary(net, 'a.in', THF_OPEN, error=e))
    call ok(thf_add_boundary(net, 'b.out', THF_OPEN, error=e))
    call ok(thf_set_flow(net, 'a.in', 1, ['b.out'], [one], THF_FLOW_MACH, 0.2_dp, 287.0_dp, e))
    call ok(thf_set_loss(net, 'a.out', o, e))
    call lowest_mode(c * 0.96_dp / 4, 1e-12_dp, 'a duct with flow')
    call ok(thf_site_point('b', o, o, o, site, e))
    call ok(thf_add_steady_flame(net, 'flame', site, o, e))
    call thf_site_destroy(site)
    call ok(thf_set_flame_temperature(net, 'flame', 600.0_dp, e))
    call ok(thf_mean_flow(net, 'b', one, state, e))
    call near(state(THF_FLOW_TEMPERATURE), 600.0_dp, 1e-12_dp, 'the temperature behind a flame')
    call near(state(THF_FLOW_MASS_FLOW), 0.2_dp * rho * c * area, 1e-12_dp, 'the mass flow')
  end subroutine

  ! Three ducts in a ring resonate first at c / 3L, in order 1.
  subroutine test_sectors()
    integer :: order
    call start_duct()
    call ok(thf_connect_next(net, 'a.out', 'a.in', error=e))
    call ok(thf_repeat_sector(net, 3, 0, [character(1) ::], e))
    call lowest_mode(c / 3, 1e-9_dp, 'a ring of three sectors')
    call ok(thf_mode_azimuthal_order(modes, 1, order, e))
    call that(order == 1, 'an azimuthal order')
  end subroutine

  ! Damping alpha takes alpha / 2 from the growth rate of a box's first mode, cos(pi z).
  subroutine test_budget()
    character(:), allocatable :: name, kind
    real(dp) :: rates(1), share, bounds(6)
    complex(dp) :: picture(2, 2)
    call start(thf_frame_box(0.2_dp, 0.1_dp, one, c, rho, gamma, frame, e))
    call ok(thf_set_parameter(net, 'a.damping', 6.0_dp, e))
    call solve(0.6_dp * c)
    call that(thf_budget_count(modes) == 1, 'the rows of a budget')
    call ok(thf_budget_element(modes, 1, name, e))
    call ok(thf_mode_budget(modes, 1, rates, e))
    call near(rates(1), -3.0_dp, 1e-9_dp, 'the budget of ' // name)
    call ok(thf_mode_label(modes, 1, name, share, kind, e))
    call that(name == 'a' .and. kind == '1L', 'the label ' // kind)
    call ok(thf_mode_section(modes, 1, 'a', 1, 2, bounds, picture, e))
    call near(bounds(6), one, 1e-12_dp, 'the bounds of a section')
    call same(picture(1, 1) * picture(2, 2), (-1.0_dp, 0.0_dp), 1e-6_dp, 'a section')
  end subroutine

  subroutine ok(status)
    integer, intent(in) :: status
    call that(status == THF_OK, thf_error_message(e))
  end subroutine

  subroutine near(value, expected, tolerance, what)
    real(dp), intent(in) :: value, expected, tolerance
    character(*), intent(in) :: what
    character(60) :: numbers
    write (numbers, '(": ", es20.12, " for ", es20.12)') value, expected
    call that(abs(value - expected) <= tolerance * abs(expected), what // numbers)
  end subroutine

  subroutine same(value, expected, tolerance, what)
    complex(dp), intent(in) :: value, expected
    real(dp), intent(in) :: tolerance
    character(*), intent(in) :: what
    call near(one + abs(value / expected - 1), one, tolerance, what)
  end subroutine

  ! A new network of `frame` alone, named 'a'.
  subroutine start(status)
    integer, intent(in) :: status
    call ok(status)
    call thf_network_destroy(net)
    call ok(thf_network_create(net, e))
    call ok(thf_add_frame_subdomain(net, 'a   ', frame, e))
    call thf_frame_destroy(frame)
  end subroutine

  subroutine start_duct()
    call start(thf_frame_duct(one, area, c, rho, gamma, frame, e))
  end subroutine

  subroutine solve(high)
    real(dp), intent(in) :: high
    call thf_modes_destroy(modes)
    call ok(thf_eigensolve(net, 10.0_dp, high, -200.0_dp, 300.0_dp, modes, e))
    call that(thf_modes_complete(modes), 'complete')
  end subroutine

  subroutine lowest_mode(frequency, tolerance, what)
    real(dp), intent(in) :: frequency, tolerance
    character(*), intent(in) :: what
    call solve(1.2_dp * frequency)
    call near(thf_mode_frequency(modes, 1), frequency, tolerance, what)
  end subroutine

  ! These two take `site`.
  subroutine add_probe(status, name)
    integer, intent(in) :: status
    character(*), intent(in) :: name
    call ok(status)
    call ok(thf_add_probe(net, name, site, THF_PRESSURE, e))
    call thf_site_destroy(site)
  end subroutine

  subroutine add_speaker(status)
    integer, intent(in) :: status
    call ok(status)
    call ok(thf_add_source(net, 'speaker', site, THF_VOLUME_FLUX, e))
    call thf_site_destroy(site)
  end subroutine

  ! F(s) of `r`, which it takes.
  complex(dp) function value_of(status)
    integer, intent(in) :: status
    call ok(status)
    call ok(thf_response_value(r, [c, gamma, area], s, value_of, e))
    call thf_response_destroy(r)
  end function

  subroutine test_errors()
    character(20) :: version
    write (version, '(i0, ".", i0, ".", i0)') THF_VERSION_MAJOR, THF_VERSION_MINOR, &
      THF_VERSION_PATCH
    call that(thf_version() == version .and. len(thf_version()) == len_trim(version), 'version')
    call that(thf_status_name(THF_NO_MEMORY) == 'out of memory', 'status name')
    call that(thf_frame_duct(-one, area, c, rho, gamma, frame) == THF_BAD_INPUT, 'no error handle')
    call that(len(thf_error_message(e)) == 0, 'no message yet')
    call that(thf_frame_duct(-one, area, c, rho, gamma, frame, e) == THF_BAD_INPUT, 'refusal')
    call that(index(thf_error_message(e), 'length') > 0, 'message')
    call that(len(thf_error_message(e)) == len_trim(thf_error_message(e)), 'its length')
    call thf_error_set(e, 'my own ')
    call that(thf_error_message(e) == 'my own', 'a message of the host')
    call that(len(thf_status_name(THF_OK)) == len('success'), 'length of a name')
    call that(.not. c_associated(frame%handle), 'no frame')
    call that(thf_eigensolve(net, one, c, o, o, modes, e) == THF_BAD_INPUT, 'empty handle')
    call that(thf_modes_count(modes) == 0 .and. thf_modes_warnings(modes) == '', 'no modes')
  end subroutine

  subroutine test_frames()
    real(dp) :: table(3, 2) ! its rows are not contiguous
    table = reshape([o, area, c, 2 * one, area, c], [3, 2])
    call start(thf_frame_duct_table(2, table(1, :), table(2, :), table(3, :), [rho, rho], &
      [gamma, gamma], THF_LINEAR_RADIUS, frame, e))
    call lowest_mode(c / 4, 1e-7_dp, 'table')
    call start(thf_frame_ring(2 * one, area, c, rho, gamma, frame, e))
    call lowest_mode(c / 2, 1e-7_dp, 'ring')
    call that(iand(thf_mode_flags(modes, 2), THF_MODE_MULTIPLE) /= 0, 'double mode')
    call that(thf_mode_flags(modes, 0) == -1 .and. thf_mode_flags(modes, 3) == -1, 'from 1')
    call start(thf_frame_box(0.1_dp, 0.2_dp, one, c, rho, gamma, frame, e))
    call add_probe(thf_site_patch('a', 0.05_dp, 0.1_dp, o, 0.02_dp, site, e), 'wall')
    call lowest_mode(c / 2, 1e-6_dp, 'box')
    call start(thf_frame_cylinder(0.1_dp, one, c, rho, gamma, frame, e))
    call lowest_mode(c / 2, 1e-6_dp, 'cylinder')
    call start(thf_frame_annulus(0.05_dp, 0.1_dp, one, c, rho, gamma, frame, e))
    call lowest_mode(c / 2, 1e-6_dp, 'annulus')
    call start(thf_frame_thin_annulus(0.05_dp, 0.1_dp, one, c, rho, gamma, frame, e))
    call lowest_mode(c / 2, 1e-6_dp, 'thin annulus')
  end subroutine

  ! The first two modes of a closed duct.
  subroutine test_arrays()
    call start(thf_frame_arrays(2, [o, c / 2], area / (rho * c**2) * [one, o, o, one / 2], 2, &
      ['in    ', 'middle'], [area, o], [c, rho, gamma, c, rho, gamma], [one, one, one, o], &
      [o, o, o, -pi], frame, e))
    call ok(thf_add_boundary(net, 'a.in', THF_RIGID, error=e))
    call add_probe(thf_site_region('a', 'middle', site, e), 'middle')
    call lowest_mode(c / 2, 1e-9_dp, 'arrays')
  end subroutine

  ! A strip of 1 m in ten quadrangles, with a plate across it at 0.6 m.
  subroutine test_mesh_of_arrays()
    integer, parameter :: n = 10
    type(thf_mesh) :: mesh
    type(thf_response) :: unity
    real(dp) :: points(3, 2 * n + 2), x(2 * n + 2), uncovered
    integer :: i, k
    points = reshape([((i * 0.1_dp, k * 0.1_dp, o, k = 0, 1), i = 0, n)], shape(points))
    associate (types => [(9, i = 1, n), 3], &
        nodes => [(2 * i - 1, 2 * i + 1, 2 * i + 2, 2 * i, i = 1, n), 13, 14])
      call that(thf_mesh_create(2 * n + 2, points, n + 1, types, nodes(:9), [(0, i = 1, n), 1], &
        1, ['plate'], mesh, e) == THF_BAD_INPUT, 'a short list of nodes')
      call ok(thf_mesh_create(2 * n + 2, points, n + 1, types, nodes, [(0, i = 1, n), 1], 1, &
        ['plate'], mesh, e))
      call ok(thf_mesh_interpolate(mesh, 2 * n + 2, points, n - 1, types, nodes, THF_ON_NODES, &
        points(1, :), -one, x, uncovered, e))
    end associate
    call near(x(5) + x(2 * n + 2), -0.8_dp, 1e-12_dp, 'interpolated')
    call near(uncovered, 0.05_dp, 1e-12_dp, 'uncovered')
    call that(thf_mesh_cell_count(mesh) == n, 'cells')
    call that(thf_mesh_cell_data(mesh, 'T', x, e) == THF_BAD_INPUT, 'no cell data')
    call ok(thf_mesh_set_cell_gas(mesh, spread(c, 1, n), spread(rho, 1, n), spread(gamma, 1, n), e))
    call ok(thf_mesh_set_interior(mesh, 'plate', THF_RIGID, e))
    call start(thf_frame_mesh(mesh, 2, frame, e))
    call add_probe(thf_site_cell_field('a', mesh, spread(one, 1, n), site, e), 'cells')
    call lowest_mode(c / 1.2_dp, 1e-3_dp, 'mesh of arrays')
    ! A uniform local flame with no delay makes the growth rate (gamma - 1) n power / (2 V p).
    call ok(thf_site_cell_field('a', mesh, spread(one, 1, n), site, e))
    call ok(thf_site_set_delays(site, mesh, THF_ON_CELLS, spread(3 * one, 1, n), spread(o, 1, n), &
      1e3_dp, e))
    call ok(thf_response_constant(one, o, unity, e))
    call ok(thf_add_local_flame(net, 'flame', site, unity, 1e5_dp, 1e5_dp, e))
    call thf_response_destroy(unity)
    call thf_site_destroy(site)
    call thf_mesh_destroy(mesh)
    call solve(c)
    call near(thf_mode_growth_rate(modes, 1), 15 * (gamma - 1), 1e-6_dp, 'local flame')
  end subroutine

  subroutine test_mesh()
    integer, parameter :: n = 14
    type(thf_mesh) :: mesh
    character(1000) :: path
    real(dp) :: points(3, n), speed(n)
    logical :: written
    call get_command_argument(1, path)
    call ok(thf_mesh_read(path, 2 * one, mesh, e))
    call that(thf_mesh_node_count(mesh) == n, 'nodes')
    call ok(thf_mesh_nodes(mesh, points, e))
    call near(maxval(points(1, :)), 1.5_dp, o, 'scaled length')
    call ok(thf_mesh_node_data(mesh, 'speed', speed, e))
    call ok(thf_mesh_set_gas(mesh, sound_speed=one, density=rho, gamma=gamma, error=e))
    call ok(thf_mesh_set_gas_field(mesh, speed, spread(rho, 1, n), spread(gamma, 1, n), e))
    call ok(thf_mesh_set_gas(mesh, 'front', c, rho, gamma, e))
    call start(thf_frame_mesh(mesh, 2, frame, e))
    call thf_mesh_destroy(mesh)
    call add_probe(thf_site_field('a', n, points(1, :), site, e), 'field')
    call ok(thf_set_frame_cache(net, 'a', 'cache.thframe', e))
    call lowest_mode(c / 3, 1e-3_dp, 'mesh')
    call ok(thf_set_frame_cache(net, 'a', error=e))
    inquire (file='cache.thframe', exist=written)
    call that(written, 'cache')
    call ok(thf_modes_write_vtu(modes, 'a', 'strip.vtu ', e))
    inquire (file='strip.vtu', exist=written)
    call that(written, 'vtu')
    call ok(thf_modes_save_frame(modes, 'a', 'strip.thframe', e))
    call start(thf_frame_load('strip.thframe', frame, e))
    call lowest_mode(c / 3, 1e-3_dp, 'saved frame')
    call ok(thf_mesh_read(path, one, mesh, e))
    call ok(thf_mesh_mirror(mesh, 'in', error=e))
    call ok(thf_mesh_set_axis(mesh, 1, e))
    call ok(thf_mesh_set_gas(mesh, sound_speed=c, density=rho, gamma=gamma, error=e))
    call start(thf_frame_mesh(mesh, 2, frame, e))
    call thf_mesh_destroy(mesh)
    call lowest_mode(c / 3, 1e-3_dp, 'a mirrored meridian')
  end subroutine

  subroutine test_responses()
    real(dp), target :: tau = 2e-3_dp
    real(dp), parameter :: tight = 1e-12_dp
    complex(dp) :: z
    call same(value_of(thf_response_constant(one, -c, r, e)), one - j * c, tight, 'constant')
    call same(value_of(thf_response_n_tau(rho, tau, c, r, e)), &
      rho * exp(-s * tau) / (1 + s / (2 * pi * c)), tight, 'n-tau')
    call same(value_of(thf_response_delays(2, [one, rho], [o, tau], response=r, error=e)), &
      1 + rho * exp(-s * tau), tight, 'delays')
    call same(value_of(thf_response_delays(1, [one], [tau], [tau / 8], r, e)), &
      exp(-s * tau + (s * tau / 8)**2 / 2), tight, 'spread')
    call same(value_of(thf_response_callback(delay, c_loc(tau), r, e)), exp(-s * tau), tight, &
      'callback')
    call same(value_of(thf_response_state_space(2, [-c, one, o, -c], [one, o], [o, c], area, r, &
      e)), c / (s + c)**2 + area, tight, 'state space')
    call same(value_of(thf_response_end_correction(area, r, e)), s * area / c, tight, 'inertia')
    call same(value_of(thf_response_choked(THF_CHOKED_OUTLET, 0.1_dp, r, e)), &
      cmplx(2 / ((gamma - 1) * 0.1_dp), kind=dp), tight, 'choked')
    call same(value_of(thf_response_radiation(THF_FLANGED, 1e-3_dp, r, e)), &
      0.8216e-3_dp * s / c, 0.05_dp, 'radiation')
    call same(value_of(thf_response_resonator(1e-3_dp, area, 0.1_dp, 0.2_dp, r, e)), &
      0.2_dp + s * 0.1_dp / c + c * area / (s * 1e-3_dp), tight, 'resonator')
    block
      type(thf_response) :: damper
      call that(thf_response_resonator(1e-3_dp, area, 0.1_dp, 0.2_dp, damper, e) == THF_OK, 'damper')
      call same(value_of(thf_response_purged(damper, o, o, o, 0.1_dp * c, r, e)), &
        0.3_dp + s * 0.1_dp / c + c * area / (s * 1e-3_dp), tight, 'purged')
      call thf_response_destroy(damper)
    end block
    call same(value_of(thf_response_kinematic(THF_CONICAL, 2.4_dp * tau, o, 3 * one, 5 * one, o, &
      r, e)), 2 * (exp(-s * tau) - 1 + s * tau) / (s * tau)**2, tight, 'conical')
    z = value_of(thf_response_liner(THF_HOWE, 3e-3_dp, 3e-2_dp, 1e-3_dp, 5.0_dp, r, e))
    call that(z%re > 0 .and. z%im > 0, 'a liner resists, and has inertia')
  end subroutine

  subroutine test_fits()
    type(thf_response) :: known, fit
    real(dp) :: f(40), band(2), errors(2), constant, terms(3, 1), real_terms(2, 1)
    complex(dp) :: data(40), z
    integer :: k, count, real_count
    call ok(thf_response_pbf(rho, 1, [c, -c, 3 * c], 1, [one, -c], known, e))
    call ok(thf_response_fit_report(known, count=count, real_count=real_count, error=e))
    call that(count == 1 .and. real_count == 1, 'counts of terms')
    call ok(thf_response_coefficients(known, constant, terms, real_terms, e))
    call near(constant + terms(3, 1) + real_terms(2, 1), rho + 2 * c, 1e-14_dp, 'coefficients')
    do k = 1, 40
      f(k) = 10 * k
      call ok(thf_response_value(known, s=2 * pi * j * f(k), value=data(k), error=e))
    end do
    call ok(thf_response_value(known, s=s, value=z, error=e))
    call same(value_of(thf_response_table(THF_REAL_IMAG, 40, f, real(data), 40, f, aimag(data), &
      THF_FIT_STABLE, 1e-5_dp, r, e)), z, 1e-3_dp, 'table')
    call thf_response_destroy(known)

    call ok(thf_response_n_tau(one, 1e-3_dp, o, known, e))
    call ok(thf_response_fit(known, frequency_high=c, tolerance=1e-6_dp, fit=fit, error=e))
    call ok(thf_response_fit_report(fit, band, errors, error=e))
    call that(band(2) >= c .and. errors(1) < 1e-6_dp, 'report')
    call same(value_of(thf_response_rescale(fit, 2 * one, r, e)), exp(-s * 2e-3_dp), 1e-4_dp, &
      'rescaled')
    call thf_response_destroy(fit)
    call thf_response_destroy(known)
  end subroutine

  ! Towards an anechoic end, p = (rho c q / S) e^{-j k x}. Each narrow site reads it at x = 0.5.
  subroutine test_sites_and_forcing()
    real(dp), parameter :: x = 0.5_dp, h = 2e-3_dp
    type(thf_transfer) :: transfer
    complex(dp) :: p
    integer :: row
    call start_duct()
    call ok(thf_add_boundary(net, 'a.out', THF_ANECHOIC, error=e))
    call add_speaker(thf_site_port('a.in', site, e))
    call add_probe(thf_site_point('a', x, o, o, site, e), 'point')
    call add_probe(thf_site_gaussian('a', x, o, o, h, site, e), 'gaussian')
    call add_probe(thf_site_sphere('a', x, o, o, h, site, e), 'sphere')
    call add_probe(thf_site_line('a', [x - h, o, o], [x + h, o, o], h, site, e), 'line')
    call add_probe(thf_site_table('a', 2, [x - h, x + h], [one, one], site, e), 'table')
    call ok(thf_site_point('a', x, o, o, site, e))
    call ok(thf_site_set_direction(site, -one, o, o, e))
    call ok(thf_add_probe(net, 'backwards', site, THF_VELOCITY, e))
    call thf_site_destroy(site)
    call ok(thf_forced_response(net, 2, [50.0_dp, 100.0_dp], transfer, e))
    call that(thf_transfer_warnings(transfer) == '', 'forced warnings')
    do row = 1, 6
      call ok(thf_transfer_value(transfer, 2, row, 1, p, e))
      call same(p, merge(rho * c, -one, row < 6) / area * exp(-j * 200 * pi / c * x), 1e-4_dp, 'p')
    end do
    call that(thf_transfer_value(transfer, 0, 1, 1, p, e) == THF_BAD_INPUT, 'index 0')
    call thf_transfer_destroy(transfer)
  end subroutine

  subroutine test_links()
    type(thf_response) :: zero
    type(thf_transfer) :: transfer
    real(dp) :: loss
    call start_duct()
    call ok(thf_frame_duct(one, 4 * area, c, rho, gamma, frame, e))
    call ok(thf_add_frame_subdomain(net, 'wide', frame, e))
    call thf_frame_destroy(frame)
    call ok(thf_connect(net, 'a.out', 'wide.in', error=e))
    call ok(thf_scattering(net, 2, ['a.in    ', 'wide.out'], 1, [c], transfer, e))
    call ok(thf_transfer_loss(transfer, 1, 2, 1, loss, e))
    call near(loss, 10 * log10(25 / 16.0_dp), 1e-6_dp, 'loss at an area jump')
    call thf_transfer_destroy(transfer)

    call start_duct()
    call ok(thf_response_constant(one, o, r, e))
    call ok(thf_response_constant(o, o, zero, e))
    call ok(thf_add_two_port(net, 'loop', 'a.out', 'a.in', r, zero, zero, r, e))
    call lowest_mode(c, 1e-7_dp, 'a duct closed on itself')
    call thf_response_destroy(zero)
    call thf_response_destroy(r)

    call start_duct()
    call ok(thf_site_point('a', 0.25_dp, o, o, site, e))
    call ok(thf_add_port(net, 'hole', site, e))
    call thf_site_destroy(site)
    call ok(thf_add_boundary(net, 'a.hole', THF_OPEN, error=e))
    call lowest_mode(c / 3, 1e-7_dp, 'a hole in the side')
  end subroutine

  subroutine test_options_and_shapes()
    type(thf_network) :: clone
    real(dp) :: window(4), points(3, 2), value
    complex(dp) :: p(2), u(3, 2)
    character(:), allocatable :: path
    call start_duct()
    call ok(thf_set_tolerance(net, 1e-9_dp, e))
    call solve(400.0_dp)
    call that(thf_modes_count(modes) == 2 .and. thf_mode_residual(modes, 2) < 1e-8_dp, 'two modes')
    call ok(thf_modes_window(modes, window, e))
    call near(window(3), -200.0_dp, o, 'window')
    points = reshape([o, o, o, one / 8, o, o], [3, 2])
    call ok(thf_mode_shape(modes, 2, 'a', 2, points, pressure=p, error=e))
    call ok(thf_mode_shape(modes, 2, 'a', 2, points, velocity=u, error=e))
    call near(abs(p(1)), sqrt(2 * one), 1e-7_dp, 'scale')
    call same(u(1, 2), -j * p(2) / (rho * c), 1e-6_dp, 'velocity')

    call ok(thf_network_clone(net, clone, e))
    call ok(thf_set_parameters(net, 2, ['a.damping', 'a.damping'], [one, 10 * one], e))
    call ok(thf_parameter_path(clone, thf_parameter_count(clone), path, e))
    call that(path == 'a.damping' .and. len(path) == 9, 'last path')
    call ok(thf_get_parameter(clone, path, value, e))
    call near(value, o, o, 'the clone is independent')
    call thf_network_destroy(clone)
    call solve(400.0_dp)
    call near(thf_mode_growth_rate(modes, 1), -5 * one, 1e-7_dp, 'damping')

    call ok(thf_set_progress(net, cancel, error=e))
    call thf_modes_destroy(modes)
    call that(thf_eigensolve(net, one, 3 * c, o, o, modes, e) == THF_CANCELLED, 'cancelled')
    call that(len(last_stage) > 0, 'stage')
    call ok(thf_set_progress(net, error=e))

    call start_duct()
    call ok(thf_set_formulation(net, THF_PUBLISHED, e))
    call ok(thf_set_frame_size(net, 'a', 10, e))
    call ok(thf_set_treatment(net, THF_DECOUPLING, .false., e))
    call ok(thf_set_list_spurious(net, .false., e))
    call lowest_mode(c / 2, 1e-6_dp, 'published')
  end subroutine

  ! E is the identity in the explicit form.
  subroutine test_system()
    type(thf_system) :: system
    integer, allocatable :: start(:), row(:)
    real(dp), allocatable :: value(:)
    integer :: rows, columns, entries, k
    logical :: written
    call start_duct()
    call ok(thf_assemble(net, c, THF_EXPLICIT, system, e))
    call that(thf_system_fit_error(system) <= 0 .and. thf_system_warnings(system) == '', 'no fits')
    call ok(thf_system_size(system, THF_MATRIX_E, rows, columns, entries, e))
    call that(rows > 0 .and. columns == rows .and. entries == rows, 'size')
    allocate (start(columns + 1), row(entries), value(entries))
    call ok(thf_system_matrix(system, THF_MATRIX_E, start, row, value, e))
    call that(all(start == [(k, k=1, rows + 1)]) .and. all(row == start(:rows)), 'from 1')
    call near(sum(value), one * rows, o, 'diagonal')
    call ok(thf_system_write(system, THF_MATRIX_A, 'a.mtx', e))
    inquire (file='a.mtx', exist=written)
    call that(written, 'matrix market')
    call thf_system_destroy(system)
  end subroutine

  ! A damped duct with `r` as its flame's response.
  subroutine start_flame(status)
    integer, intent(in) :: status
    call ok(status)
    call start_duct()
    call ok(thf_set_parameter(net, 'a.damping', 10 * one, e))
    call ok(thf_site_line('a', [0.24_dp, o, o], [0.26_dp, o, o], area, site, e))
    call ok(thf_add_pbf_flame(net, 'flame', site, site, THF_VELOCITY, r, 400 * one, one, e))
    call ok(thf_add_probe(net, 'u', site, THF_VELOCITY, e))
    call thf_site_destroy(site)
    call thf_response_destroy(r)
  end subroutine

  subroutine test_limit_cycle()
    type(thf_response) :: linear(2)
    type(thf_branch) :: branch
    complex(dp) :: at_flame, at_probe
    real(dp) :: growth, amplitude
    integer :: k
    call ok(thf_response_n_tau(one, 4.3e-3_dp, o, linear(1), e))
    call ok(thf_response_n_tau(0.1_dp, 4.3e-3_dp, o, linear(2), e))
    call start_flame(thf_response_local(2, [o, one], linear([1, 1]), c, r, e))
    call solve(200.0_dp)
    growth = thf_mode_growth_rate(modes, 1)
    call that(growth > 0, 'unstable')
    call start_flame(thf_response_saturating(linear(1), THF_TANH, one, r, e))
    call solve(200.0_dp)
    call near(thf_mode_growth_rate(modes, 1), growth, 1e-3_dp, 'local and saturating')
    call ok(thf_set_amplitude(net, amplitude=100 * one, error=e))
    call solve(200.0_dp)
    call that(thf_mode_growth_rate(modes, 1) < 0, 'saturated')

    call start_flame(thf_response_describing(2, [o, one], linear, r, e))
    call solve(200.0_dp)
    call ok(thf_limit_cycles(modes, 1, 2, [0.01_dp, one], branch, e))
    call that(thf_branch_complete(branch) .and. thf_branch_warnings(branch) == '', 'followed')
    call that(thf_branch_count(branch) == 3, 'two points and a cycle')
    call that(all([(thf_branch_cycle(branch, k), k=1, 3)] == [0, THF_STABLE_CYCLE, 0]), 'cycle')
    call that(thf_branch_family(branch, 2) == 0, 'isolated')
    call that(abs(thf_branch_growth_rate(branch, 2)) < 1e-4_dp, 'neutral')
    amplitude = thf_branch_amplitude(branch, 2)
    call ok(thf_branch_flame(branch, 2, 'flame', at_flame, e))
    call ok(thf_branch_probe(branch, 2, 'u', at_probe, e))
    call near(abs(at_flame), amplitude, 1e-6_dp, 'amplitude')
    call same(at_probe, at_flame, 1e-6_dp, 'probe')
    call ok(thf_set_amplitude(net, 'flame', amplitude, e))
    call lowest_mode(thf_branch_frequency(branch, 2), 1e-6_dp, 'frequency of the cycle')
    call thf_branch_destroy(branch)
    call thf_response_destroy(linear(1))
    call thf_response_destroy(linear(2))
  end subroutine

  ! A wave comes back from the rigid end of a short pipe as it went in.
  subroutine test_wave_port()
    type(thf_network) :: pipe
    type(thf_frame) :: stub
    type(thf_site) :: mouth
    type(thf_stepper) :: stepper, twin
    real(dp) :: back(1)
    call ok(thf_network_create(pipe, e))
    call ok(thf_frame_duct(1e-3_dp, area, c, rho, 1.4_dp, stub, e))
    call ok(thf_add_frame_subdomain(pipe, 'stub', stub, e))
    call ok(thf_site_port('stub.in', mouth, e))
    call ok(thf_add_source(pipe, 'host', mouth, THF_WAVE, e))
    call ok(thf_stepper_create(pipe, 1.0_dp, 10.0_dp, o, 1e-4_dp, stepper, e))
    call ok(thf_stepper_clone(stepper, twin, e))
    call ok(thf_stepper_set_step(twin, 1e-2_dp, e))
    call ok(thf_stepper_exchange(twin, 1, [2.0_dp], back, e))
    call near(back(1), 2.0_dp, 1e-2_dp, 'the echo')
    call near(thf_stepper_time(twin), 1e-2_dp, 1e-12_dp, 'the new step')
    call thf_stepper_destroy(twin)
    call thf_stepper_destroy(stepper)
    call thf_site_destroy(mouth)
    call thf_frame_destroy(stub)
    call thf_network_destroy(pipe)
  end subroutine

  subroutine test_stepper()
    type(thf_stepper) :: stepper
    real(dp), allocatable :: state(:)
    real(dp) :: band(2), fit_error, energy, p
    call start_duct()
    call add_speaker(thf_site_port('a.in', site, e))
    call add_probe(thf_site_point('a', o, o, o, site, e), 'p')
    call solve(200.0_dp)
    call ok(thf_stepper_create(net, 10.0_dp, 200.0_dp, o, 1e-4_dp, stepper, e))
    call ok(thf_stepper_fits(stepper, band, fit_error, e))
    call that(band(2) >= 200 .and. fit_error <= 0, 'band')
    call ok(thf_stepper_confine(stepper, .true., e))
    call ok(thf_stepper_disturb(stepper, modes, 7, rho, e))
    energy = thf_stepper_energy(stepper)
    call ok(thf_stepper_start(stepper, modes, 1, rho, e))
    call near(thf_stepper_energy(stepper), energy, 1e-6_dp, 'the one mode')
    call near(energy, rho**2 * area / (2 * rho * c**2), 1e-6_dp, 'energy')
    allocate (state(thf_stepper_state_size(stepper)))
    call ok(thf_stepper_save(stepper, size(state), state, e))
    call ok(thf_stepper_advance(stepper, e))
    p = thf_stepper_probe(stepper, 1)
    call ok(thf_stepper_restore(stepper, size(state), state, e))
    call ok(thf_stepper_set_source(stepper, 1, 1e-3_dp, e))
    call ok(thf_stepper_advance(stepper, e))
    call near(thf_stepper_time(stepper), 1e-4_dp, 1e-12_dp, 'time')
    call near(thf_stepper_probe(stepper, 1) - p, rho * c * 1e-3_dp / area, 0.5_dp, 'piston')
    call that(thf_stepper_warnings(stepper) == '', 'stepper warnings')
    call thf_stepper_destroy(stepper)
    ! A miscompiled length shows only where one scope asks for it more than once.
    call that(len(thf_stepper_warnings(stepper)) == 0, 'no stepper')
    call that(len(thf_stepper_warnings(stepper)) == 0, 'still none')
  end subroutine

  ! s = j pi c n / L
  subroutine test_tracker()
    type(thf_tracker) :: first, tracker
    complex(dp) :: slope(2), s(2, 2)
    integer :: states(2, 2), entered(2), unstable
    call start_duct()
    call solve(400.0_dp)
    call ok(thf_modes_gradient(modes, 1, ['a.length'], slope, e))
    call same(slope(2), -2 * pi * j * c, 1e-6_dp, 'gradient')
    call ok(thf_tracker_create(modes, first, e))
    call ok(thf_tracker_add_parameter(first, 'a.length', e))
    call ok(thf_tracker_set_recount(first, .true., e))
    call ok(thf_tracker_clone(first, tracker, e))
    call thf_tracker_destroy(first)
    call ok(thf_tracker_follow_all(tracker, 2, [1.5_dp, -one], s, states, entered=entered, error=e))
    call same(s(1, 1), pi * j * c / 1.5_dp, 1e-7_dp, 'all samples')
    call that(all(states(1, :) == [THF_TRACKED, THF_SAMPLE_FAILED]), 'states')
    call that(all(entered == [1, -1]), 'entered')
    call ok(thf_tracker_follow(tracker, [1.1_dp], e))
    call ok(thf_tracker_entered(tracker, unstable=unstable, error=e))
    call that(unstable == 0 .and. thf_tracker_flags(tracker, 1) == 0, 'no doubt')
    call that(thf_tracker_count(tracker) == 2, 'count')
    call that(thf_tracker_state(tracker, 2) == THF_TRACKED, 'tracked')
    call near(thf_tracker_frequency(tracker, 2), c / 1.1_dp, 1e-7_dp, 'tracked frequency')
    call that(abs(thf_tracker_growth_rate(tracker, 2)) < 1e-6_dp, 'tracked growth rate')
    call ok(thf_tracker_derivatives(tracker, [one], slope, e))
    call same(slope(2), -2 * pi * j * c / 1.1_dp**2, 1e-6_dp, 'derivative')
    call thf_modes_destroy(modes)
    call ok(thf_tracker_modes(tracker, modes, e))
    call near(thf_mode_frequency(modes, 1), c / 2.2_dp, 1e-7_dp, 'tracked modes')
    call thf_tracker_destroy(tracker)
  end subroutine

end program
