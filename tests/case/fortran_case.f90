! Calls each wrapper of the case library, in a folder that has tube.yaml, samples.csv and gain.csv.
program fortran_case
  use, intrinsic :: iso_fortran_env, only: dp => real64
  use thermoframe
  use thermoframe_case
  implicit none
  type(thf_error) :: e
  type(thf_case) :: input, other
  type(thf_modes) :: modes
  type(thf_network) :: network
  type(thf_response) :: fit
  type(thf_samples) :: samples
  type(thf_tracker) :: tracker
  character(:), allocatable :: text
  real(dp) :: x(2), y(2), band(2), fraction
  integer :: n, state, line

  e = thf_error_create()
  call ok(thf_case_create(input=other, error=e))
  call that(thf_case_load(other, 'memory', 'format: 2', e) == THF_BAD_INPUT)
  call that(index(thf_error_message(e), 'memory:1: ') == 1)
  call ok(thf_case_fit(other, 1, ['file'], ['gain.csv'], e))
  call that(index(thf_case_warnings(other), 'gain.csv:1: warning: ') == 1)
  call ok(thf_case_response(other, 'fits', 1, fit, e))
  call ok(thf_response_fit_report(fit, band, error=e))
  call near(band(2), 40.0_dp)
  call thf_case_destroy(other)
  call ok(thf_case_create(input=other, error=e))
  call ok(thf_case_load(other, 'tube.yaml', error=e))
  call thf_case_destroy(other)

  call ok(thf_case_read('tube.yaml', input, e))
  call ok(thf_case_set(input, 1, ['TUBE.length'], [0.5_dp], e))
  call ok(thf_case_network(input, network, e))
  call ok(thf_get_parameter(network, 'tube.length', x(1), e))
  call near(x(1), 0.5_dp)
  call ok(thf_case_solve(input, modes, e))
  call near(thf_mode_frequency(modes, 1), 340.0_dp)
  call ok(thf_case_count(input, 'subdomains', n, e))
  call that(n == 1)
  call ok(thf_case_text(input, 'subdomains', 1, 'name', text, e))
  call that(text == 'tube' .and. len(text) == 4)
  call ok(thf_case_text(input, 'subdomains', 1, 'colour', text, e))
  call that(.not. allocated(text))
  call ok(thf_case_numbers(input, 'solve', 1, 'frequency', 2, x, n, e))
  call that(n == 2)
  call near(x(2), 400.0_dp)
  call ok(thf_case_subdomain(input, 'tube.out', n, e))
  call that(n == 1)
  call that(thf_case_line(input, "about 'tube'") == 3)
  call ok(thf_case_forcing(input, 0.25_dp, x, e))
  call near(x(1), 2.0_dp)

  call ok(thf_samples_create(input, 1, ['*.length'], samples, e))
  call that(thf_samples_columns(samples) == 1 .and. thf_samples_name(samples, 1) == '*.length')
  call thf_samples_destroy(samples)
  call ok(thf_samples_open(input, 'samples.csv', samples, e))
  call that(thf_samples_parameters(samples) == 1)
  call ok(thf_samples_tracker(samples, modes, tracker, e))
  call ok(thf_samples_next(samples, x, state, line, fraction, e))
  call that(state == THF_ROW_READ .and. line == 2)
  call ok(thf_samples_values(samples, 1, x, y, e))
  call ok(thf_tracker_follow(tracker, y, e))
  call near(thf_tracker_frequency(tracker, 1), 170 / 0.55_dp)
  call ok(thf_samples_direction(samples, x, 1, y, e))
  call near(y(1), 1.0_dp)
  call ok(thf_samples_next(samples, x, state, error=e))
  call that(state == THF_ROW_END)

  call thf_tracker_destroy(tracker)
  call thf_samples_destroy(samples)
  call thf_modes_destroy(modes)
  call thf_network_destroy(network)
  call thf_case_destroy(input)
  call thf_error_destroy(e)
  print '(a)', 'passed'

contains

  subroutine ok(status)
    integer, intent(in) :: status
    if (status /= THF_OK) print '(a)', thf_error_message(e)
    call that(status == THF_OK)
  end subroutine

  subroutine near(found, expected)
    real(dp), intent(in) :: found, expected
    call that(abs(found - expected) < 1e-7_dp * expected)
  end subroutine

  subroutine that(holds)
    logical, intent(in) :: holds
    integer, save :: checks = 0
    checks = checks + 1
    if (holds) return
    print '(a, i0)', 'failed: check ', checks
    error stop 1
  end subroutine
end program
