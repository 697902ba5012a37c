! A host code that keeps its own flame, and leaves the sound to thermoframe. At each step it reads
! the velocity at the gauze of a Rijke tube and sets the heat release. The tube rings up from a kick
! to a limit cycle, whose frequency and amplitude are printed.
program time_loop
  use, intrinsic :: iso_fortran_env, only: dp => real64, error_unit
  use thermoframe
  implicit none
  real(dp), parameter :: pi = acos(-1.0_dp), step = 2.5e-5_dp
  ! The flame: Q' relaxes, at the rate 2 pi cutoff, towards n power tanh(u'(t - tau) / mean_speed).
  real(dp), parameter :: n = 0.6_dp, power = 200, mean_speed = 0.5_dp, cutoff = 200
  integer, parameter :: delay = 40 ! tau, in steps
  integer, parameter :: recorded = 4000, steps = 10 * recorded ! the last tenth of the run is kept
  integer, parameter :: heat = 1, velocity = 1 ! the first source, and the first probe
  real(dp), parameter :: half_rate = pi * cutoff * step
  type(thf_error) :: e
  type(thf_stepper) :: stepper
  real(dp) :: history(0:delay - 1), record(recorded), u, q = 0, aim = 0, last_aim
  integer :: k

  e = thf_error_create()
  call build_tube()
  ! The kick is a smooth gust, since a sharp one would ring the modes above the band.
  history = 0.05_dp * mean_speed * sin(pi * [(k, k=0, delay - 1)] / delay)**2

  do k = 1, steps
    ! A source is set to its value at the end of the step, which follows from u' a delay earlier.
    last_aim = aim
    aim = n * power * tanh(history(mod(k, delay)) / mean_speed)
    q = ((1 - half_rate) * q + half_rate * (last_aim + aim)) / (1 + half_rate)
    call check(thf_stepper_set_source(stepper, heat, q, e))
    call check(thf_stepper_advance(stepper, e))
    u = thf_stepper_probe(stepper, velocity)
    history(mod(k, delay)) = u
    record(mod(k - 1, recorded) + 1) = u
  end do

  if (thf_stepper_warnings(stepper) /= '') write (error_unit, '(a)') thf_stepper_warnings(stepper)
  call report(record)
  call thf_stepper_destroy(stepper)
  call thf_error_destroy(e)

contains

  ! The tube of examples/rijke with lossy ends, and a source and a probe in place of its flame.
  subroutine build_tube()
    type(thf_network) :: tube
    type(thf_frame) :: cold, hot
    type(thf_response) :: reflection
    type(thf_site) :: gauze
    call check(thf_network_create(tube, e))
    call check(thf_frame_duct(0.25_dp, 2e-3_dp, 340.0_dp, 1.22_dp, 1.4_dp, cold, e))
    call check(thf_frame_duct(0.75_dp, 2e-3_dp, 480.0_dp, 0.612_dp, 1.4_dp, hot, e))
    call check(thf_add_frame_subdomain(tube, 'cold', cold, e))
    call check(thf_add_frame_subdomain(tube, 'hot', hot, e))
    call check(thf_connect(tube, 'cold.out', 'hot.in', error=e))
    call check(thf_response_constant(-0.95_dp, 0.0_dp, reflection, e))
    call check(thf_add_boundary(tube, 'cold.in', THF_REFLECTION, reflection, e))
    call check(thf_add_boundary(tube, 'hot.out', THF_REFLECTION, reflection, e))
    call check(thf_site_point('hot', 0.0_dp, 0.0_dp, 0.0_dp, gauze, e))
    call check(thf_add_source(tube, 'heat', gauze, THF_HEAT_RELEASE, e))
    call check(thf_add_probe(tube, 'velocity', gauze, THF_VELOCITY, e))
    call check(thf_stepper_create(tube, 20.0_dp, 1000.0_dp, 0.0_dp, step, stepper, e))
    call thf_site_destroy(gauze)
    call thf_response_destroy(reflection)
    call thf_frame_destroy(hot)
    call thf_frame_destroy(cold)
    call thf_network_destroy(tube)
  end subroutine

  ! Frequency and amplitude, over the whole periods between rising zeros.
  subroutine report(u)
    real(dp), intent(in) :: u(:)
    integer, allocatable :: zeros(:)
    integer :: i, first, last
    real(dp) :: span
    zeros = pack([(i, i=1, size(u) - 1)], u(:size(u) - 1) < 0 .and. u(2:) >= 0)
    if (size(zeros) < 2) error stop 'the tube is silent'
    first = zeros(1)
    last = zeros(size(zeros))
    span = last - first + u(last) / (u(last) - u(last + 1)) - u(first) / (u(first) - u(first + 1))
    print '(f9.3, " Hz ", f9.4, " m/s")', (size(zeros) - 1) / (span * step), &
      sqrt(2 * sum(u(first + 1:last)**2) / span)
  end subroutine

  subroutine check(status)
    integer, intent(in) :: status
    if (status == THF_OK) return
    write (error_unit, '(a)') thf_error_message(e)
    error stop 1
  end subroutine

end program
