! The Rijke tube of rijke.c.
program rijke
  use, intrinsic :: iso_fortran_env, only: dp => real64, error_unit
  use thermoframe
  implicit none
  type(thf_error) :: e
  type(thf_network) :: tube
  type(thf_frame) :: cold, hot
  type(thf_site) :: gauze
  type(thf_response) :: ftf
  type(thf_modes) :: modes
  integer :: i

  e = thf_error_create()
  call check(thf_network_create(tube, e))
  call check(thf_frame_duct(0.25_dp, 2e-3_dp, 340.0_dp, 1.22_dp, 1.4_dp, cold, e))
  call check(thf_frame_duct(0.75_dp, 2e-3_dp, 480.0_dp, 0.612_dp, 1.4_dp, hot, e))
  call check(thf_add_frame_subdomain(tube, 'cold', cold, e))
  call check(thf_add_frame_subdomain(tube, 'hot', hot, e))
  call check(thf_connect(tube, 'cold.out', 'hot.in', error=e))
  call check(thf_add_boundary(tube, 'cold.in', THF_OPEN, error=e))
  call check(thf_add_boundary(tube, 'hot.out', THF_OPEN, error=e))
  call check(thf_site_point('hot', 0.0_dp, 0.0_dp, 0.0_dp, gauze, e))
  call check(thf_response_n_tau(0.6_dp, 1.5e-3_dp, 0.0_dp, ftf, e))
  call check(thf_add_pbf_flame(tube, 'gauze', gauze, gauze, THF_VELOCITY, ftf, 200.0_dp, 0.5_dp, e))
  call check(thf_eigensolve(tube, 20.0_dp, 1000.0_dp, -500.0_dp, 500.0_dp, modes, e))

  if (thf_modes_warnings(modes) /= '') write (error_unit, '(a)') thf_modes_warnings(modes)
  do i = 1, thf_modes_count(modes)
    print '(f9.3, " Hz ", f9.3, " 1/s")', thf_mode_frequency(modes, i), &
      thf_mode_growth_rate(modes, i)
  end do

  call thf_modes_destroy(modes)
  call thf_network_destroy(tube)
  call thf_response_destroy(ftf)
  call thf_site_destroy(gauze)
  call thf_frame_destroy(hot)
  call thf_frame_destroy(cold)
  call thf_error_destroy(e)

contains

  subroutine check(status)
    integer, intent(in) :: status
    if (status == THF_OK) return
    write (error_unit, '(a)') thf_error_message(e)
    error stop 1
  end subroutine

end program
