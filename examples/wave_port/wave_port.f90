! A flow solver with thermoframe as one of its boundaries. The library holds the first half of a Rijke
! tube, with its flame, and a small Euler solver holds the second. The frequency and growth rate of
! the coupled run are printed, and then those of the whole tube's first mode.
program wave_port
  use, intrinsic :: iso_fortran_env, only: dp => real64, error_unit
  use thermoframe
  implicit none
  real(dp), parameter :: pi = acos(-1.0_dp), gamma = 1.4_dp, area = 2e-3_dp, reflection = -0.95_dp
  real(dp), parameter :: c0 = 480, rho0 = 0.612_dp, p0 = rho0 * c0**2 / gamma ! the hot gas
  integer, parameter :: cells = 50, most_zeros = 200
  real(dp), parameter :: dx = 0.5_dp / cells, duration = 0.4_dp
  type(thf_error) :: e
  type(thf_stepper) :: stepper
  real(dp) :: w(3, cells) ! density, velocity and pressure
  real(dp) :: step, before, now, zero(most_zeros), slope(most_zeros)
  integer :: i, zeros = 0

  e = thf_error_create()
  call open_first_half()
  w(3, :) = p0 + 1e-2_dp * sin(pi * ([(i, i=1, cells)] - 0.5_dp) / cells)**2
  w(1, :) = rho0 + (w(3, :) - p0) / c0**2
  w(2, :) = 0

  do while (thf_stepper_time(stepper) < duration)
    step = 0.8_dp * dx / maxval(abs(w(2, :)) + sqrt(gamma * w(3, :) / w(1, :)))
    before = w(3, 1) - p0
    call advance()
    now = w(3, 1) - p0
    if (before < 0 .and. now >= 0 .and. zeros < most_zeros) then
      zeros = zeros + 1
      slope(zeros) = (now - before) / step
      zero(zeros) = thf_stepper_time(stepper) - now / slope(zeros)
    end if
  end do

  if (thf_stepper_warnings(stepper) /= '') write (error_unit, '(a)') thf_stepper_warnings(stepper)
  if (zeros <= 20) error stop 'the tube is silent'
  call show(20 / (zero(zeros) - zero(zeros - 20)), &
            log(slope(zeros) / slope(zeros - 20)) / (zero(zeros) - zero(zeros - 20)))
  call solve_whole_tube()
  call thf_stepper_destroy(stepper)
  call thf_error_destroy(e)

contains

  ! One MUSCL-Hancock step. Its fluxes are means over the step, as a wave port's waves are.
  subroutine advance()
    real(dp) :: left(3, cells), right(3, cells), f(3, 0:cells), d(3), middle(3), q(3), back(1), out
    integer :: k
    do k = 1, cells
      d = (w(:, min(k + 1, cells)) - w(:, max(k - 1, 1))) / (min(k + 1, cells) - max(k - 1, 1))
      middle = w(:, k) - step / (2 * dx) * (w(2, k) * d &
                                            + [w(1, k) * d(2), d(3) / w(1, k), gamma * w(3, k) * d(2)])
      left(:, k) = middle - d / 2
      right(:, k) = middle + d / 2
    end do
    do k = 1, cells - 1
      f(:, k) = rusanov(right(:, k), left(:, k + 1))
    end do

    ! The wave that leaves the first cell enters the network, and one comes back.
    out = (left(3, 1) - p0 - rho0 * c0 * left(2, 1)) / 2
    call check(thf_stepper_set_step(stepper, step, e))
    call check(thf_stepper_exchange(stepper, 1, [out], back, e))
    f(:, 0) = flux(state_of(back(1), out))
    out = (right(3, cells) - p0 + rho0 * c0 * right(2, cells)) / 2
    f(:, cells) = flux(state_of(out, reflection * out))

    do k = 1, cells
      q = conserved(w(:, k)) - step / dx * (f(:, k) - f(:, k - 1))
      w(:, k) = [q(1), q(2) / q(1), (gamma - 1) * (q(3) - q(2)**2 / (2 * q(1)))]
    end do
  end subroutine

  pure function state_of(forward, backward) result(v)
    real(dp), intent(in) :: forward, backward
    real(dp) :: v(3)
    v = [rho0 + (forward + backward) / c0**2, (forward - backward) / (rho0 * c0), &
         p0 + forward + backward]
  end function

  pure function conserved(v) result(q)
    real(dp), intent(in) :: v(3)
    real(dp) :: q(3)
    q = [v(1), v(1) * v(2), v(3) / (gamma - 1) + v(1) * v(2)**2 / 2]
  end function

  pure function flux(v) result(f)
    real(dp), intent(in) :: v(3)
    real(dp) :: f(3)
    f = v(2) * conserved(v) + [0.0_dp, v(3), v(3) * v(2)]
  end function

  pure function rusanov(a, b) result(f)
    real(dp), intent(in) :: a(3), b(3)
    real(dp) :: f(3), speed
    speed = max(abs(a(2)) + sqrt(gamma * a(3) / a(1)), abs(b(2)) + sqrt(gamma * b(3) / b(1)))
    f = (flux(a) + flux(b) - speed * (conserved(b) - conserved(a))) / 2
  end function

  ! The tube, with this much of its hot part.
  subroutine build(hot_length, tube)
    real(dp), intent(in) :: hot_length
    type(thf_network), intent(inout) :: tube
    type(thf_frame) :: cold, hot
    type(thf_response) :: lossy, ftf
    type(thf_site) :: gauze
    call check(thf_network_create(tube, e))
    call check(thf_frame_duct(0.25_dp, area, 340.0_dp, 1.22_dp, gamma, cold, e))
    call check(thf_frame_duct(hot_length, area, c0, rho0, gamma, hot, e))
    call check(thf_add_frame_subdomain(tube, 'cold', cold, e))
    call check(thf_add_frame_subdomain(tube, 'hot', hot, e))
    call check(thf_connect(tube, 'cold.out', 'hot.in', error=e))
    call check(thf_response_constant(reflection, 0.0_dp, lossy, e))
    call check(thf_add_boundary(tube, 'cold.in', THF_REFLECTION, lossy, e))
    call check(thf_add_boundary(tube, 'hot.out', THF_REFLECTION, lossy, e))
    call check(thf_site_point('hot', 0.0_dp, 0.0_dp, 0.0_dp, gauze, e))
    call check(thf_response_n_tau(0.6_dp, 1e-3_dp, 200.0_dp, ftf, e))
    call check(thf_add_pbf_flame(tube, 'gauze', gauze, gauze, THF_VELOCITY, ftf, 200.0_dp, 0.5_dp, e))
    call thf_site_destroy(gauze)
    call thf_response_destroy(ftf)
    call thf_response_destroy(lossy)
    call thf_frame_destroy(hot)
    call thf_frame_destroy(cold)
  end subroutine

  ! The wave port takes the place of the boundary at hot.out.
  subroutine open_first_half()
    type(thf_network) :: half
    type(thf_site) :: cut
    call build(0.25_dp, half)
    call check(thf_site_port('hot.out', cut, e))
    call check(thf_add_source(half, 'solver', cut, THF_WAVE, e))
    call check(thf_stepper_create(half, 20.0_dp, 1500.0_dp, 0.0_dp, dx / c0, stepper, e))
    call thf_site_destroy(cut)
    call thf_network_destroy(half)
  end subroutine

  subroutine solve_whole_tube()
    type(thf_network) :: whole
    type(thf_modes) :: modes
    call build(0.75_dp, whole)
    call check(thf_eigensolve(whole, 100.0_dp, 300.0_dp, -200.0_dp, 200.0_dp, modes, e))
    call show(thf_mode_frequency(modes, 1), thf_mode_growth_rate(modes, 1))
    call thf_modes_destroy(modes)
    call thf_network_destroy(whole)
  end subroutine

  subroutine show(frequency, growth_rate)
    real(dp), intent(in) :: frequency, growth_rate
    print '(f9.3, " Hz ", f9.4, " 1/s")', frequency, growth_rate
  end subroutine

  subroutine check(status)
    integer, intent(in) :: status
    if (status == THF_OK) return
    write (error_unit, '(a)') thf_error_message(e)
    error stop 1
  end subroutine

end program
