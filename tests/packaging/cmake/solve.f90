! Prints how many modes a case has, and the frequency of the first.
program solve
  use thermoframe
  use thermoframe_case
  implicit none
  type(thf_case) :: input
  type(thf_modes) :: modes
  character(4096) :: path

  call get_command_argument(1, path)
  if (thf_case_read(path, input) /= THF_OK) error stop 1
  if (thf_case_solve(input, modes) /= THF_OK) error stop 2
  print '(i0, f10.3)', thf_modes_count(modes), thf_mode_frequency(modes, 1)
end program
