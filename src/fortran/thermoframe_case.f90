! thermoframe's case library for Fortran 2008. Compile this file after thermoframe.f90, and link
! libthermoframe-case and libthermoframe.
! SPDX-License-Identifier: BSD-3-Clause
!
! Each call is that of thermoframe_case.h, with the differences that thermoframe.f90 lists.
! thf_case_text leaves its text unallocated for a property that is absent.
module thermoframe_case
  use, intrinsic :: iso_c_binding, only: c_associated, c_char, c_funloc, c_funptr, c_loc, &
    c_null_char, c_null_funptr, c_null_ptr, c_ptr, c_size_t, dp => c_double, i4 => c_int32_t
  use thermoframe, only: THF_OK, thf_error, thf_modes, thf_network, thf_progress_fn, &
    thf_response, thf_string, thf_tracker
  implicit none
  private

  public :: thf_case_read, thf_case_create, thf_case_load, thf_case_warnings, thf_case_set, &
      thf_case_network, thf_case_solve, thf_case_line, thf_case_destroy, thf_case_count, &
      thf_case_text, thf_case_numbers, thf_case_response, thf_case_subdomain, thf_case_forcing, &
      thf_case_fit
  public :: thf_samples_create, thf_samples_open, thf_samples_columns, thf_samples_name, &
      thf_samples_next, thf_samples_tracker, thf_samples_parameters, thf_samples_values, &
      thf_samples_direction, thf_samples_destroy

  integer(i4), parameter, public :: THF_ROW_READ = 0, THF_ROW_END = 1, THF_ROW_INCOMPLETE = 2, &
    THF_ROW_MALFORMED = 3

  type, public :: thf_case
    type(c_ptr) :: handle = c_null_ptr
  end type
  type, public :: thf_samples
    type(c_ptr) :: handle = c_null_ptr
  end type

  ! These are pure, so that they may give the length of a result.
  interface
    pure integer(c_size_t) function c_strlen(text) bind(c, name='strlen')
      import
      type(c_ptr), value :: text
    end function
    pure type(c_ptr) function c_case_warnings(input) bind(c, name='thf_case_warnings')
      import
      type(c_ptr), value :: input
    end function
    pure type(c_ptr) function c_samples_name(samples, column) bind(c, name='thf_samples_name')
      import
      type(c_ptr), value :: samples
      integer(i4), value :: column
    end function
  end interface

contains

  ! ---- Conversions, as the module thermoframe has them in private ----

  pure integer function text_length(text)
    type(c_ptr), intent(in) :: text
    text_length = 0
    if (c_associated(text)) text_length = int(c_strlen(text))
  end function

  pure function c_text(string)
    character(*), intent(in) :: string
    character(len_trim(string) + 1, c_char) :: c_text
    c_text = trim(string) // c_null_char
  end function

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

  ! ---- Cases and samples ----

  integer(i4) function thf_case_read(path, input, error) result(status)
    character(*), intent(in) :: path
    type(thf_case), intent(inout) :: input
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(path, input, error) bind(c, name='thf_case_read')
        import
        character(kind=c_char) :: path(*)
        type(c_ptr) :: input
        type(c_ptr), value :: error
      end function
    end interface
    status = c_call(c_text(path), input%handle, c_error(error))
  end function

  integer(i4) function thf_case_create(progress, context, input, error) result(status)
    procedure(thf_progress_fn), optional :: progress
    type(c_ptr), intent(in), optional :: context
    type(thf_case), intent(inout) :: input
    type(thf_error), intent(in), optional :: error
    type(c_funptr) :: address
    type(c_ptr) :: given
    interface
      integer(i4) function c_call(progress, context, input, error) &
          bind(c, name='thf_case_create')
        import
        type(c_funptr), value :: progress
        type(c_ptr), value :: context, error
        type(c_ptr) :: input
      end function
    end interface
    address = c_null_funptr
    if (present(progress)) address = c_funloc(progress)
    given = c_null_ptr
    if (present(context)) given = context
    status = c_call(address, given, input%handle, c_error(error))
  end function

  integer(i4) function thf_case_load(input, path, text, error) result(status)
    type(thf_case), intent(in) :: input
    character(*), intent(in) :: path
    character(*), intent(in), optional :: text
    type(thf_error), intent(in), optional :: error
    type(c_ptr) :: address
    character(:, c_char), allocatable, target :: store
    interface
      integer(i4) function c_call(input, path, text, error) bind(c, name='thf_case_load')
        import
        type(c_ptr), value :: input, text, error
        character(kind=c_char) :: path(*)
      end function
    end interface
    address = c_null_ptr
    if (present(text)) then
      store = c_text(text)
      address = c_loc(store)
    end if
    status = c_call(input%handle, c_text(path), address, c_error(error))
  end function

  pure function thf_case_warnings(input) result(text)
    type(thf_case), intent(in) :: input
    character(text_length(c_case_warnings(input%handle))) :: text
    text = thf_string(c_case_warnings(input%handle))
  end function

  integer(i4) function thf_case_set(input, count, names, values, error) result(status)
    type(thf_case), intent(in) :: input
    integer(i4), intent(in) :: count
    character(*), intent(in) :: names(count)
    real(dp), intent(in) :: values(*)
    type(thf_error), intent(in), optional :: error
    character(kind=c_char), allocatable, target :: names_store(:, :)
    interface
      integer(i4) function c_call(input, count, names, values, error) &
          bind(c, name='thf_case_set')
        import
        type(c_ptr), value :: input, error
        integer(i4), value :: count
        type(c_ptr) :: names(*)
        real(dp) :: values(*)
      end function
    end interface
    status = c_call(input%handle, count, c_texts(names_store, names), values, c_error(error))
  end function

  integer(i4) function thf_case_network(input, network, error) result(status)
    type(thf_case), intent(in) :: input
    type(thf_network), intent(inout) :: network
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(input, network, error) bind(c, name='thf_case_network')
        import
        type(c_ptr), value :: input, error
        type(c_ptr) :: network
      end function
    end interface
    status = c_call(input%handle, network%handle, c_error(error))
  end function

  integer(i4) function thf_case_solve(input, modes, error) result(status)
    type(thf_case), intent(in) :: input
    type(thf_modes), intent(inout) :: modes
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(input, modes, error) bind(c, name='thf_case_solve')
        import
        type(c_ptr), value :: input, error
        type(c_ptr) :: modes
      end function
    end interface
    status = c_call(input%handle, modes%handle, c_error(error))
  end function

  integer(i4) function thf_case_line(input, message) result(number)
    type(thf_case), intent(in) :: input
    character(*), intent(in) :: message
    interface
      integer(i4) function c_call(input, message) bind(c, name='thf_case_line')
        import
        type(c_ptr), value :: input
        character(kind=c_char) :: message(*)
      end function
    end interface
    number = c_call(input%handle, c_text(message))
  end function

  subroutine thf_case_destroy(input)
    type(thf_case), intent(inout) :: input
    interface
      subroutine c_call(input) bind(c, name='thf_case_destroy')
        import
        type(c_ptr), value :: input
      end subroutine
    end interface
    call c_call(input%handle)
    input%handle = c_null_ptr
  end subroutine

  integer(i4) function thf_case_count(input, list, count, error) result(status)
    type(thf_case), intent(in) :: input
    character(*), intent(in) :: list
    integer(i4), intent(out) :: count
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(input, list, count, error) bind(c, name='thf_case_count')
        import
        type(c_ptr), value :: input, error
        character(kind=c_char) :: list(*)
        integer(i4) :: count
      end function
    end interface
    status = c_call(input%handle, c_text(list), count, c_error(error))
  end function

  integer(i4) function thf_case_text(input, list, index, key, text, error) result(status)
    type(thf_case), intent(in) :: input
    character(*), intent(in) :: list, key
    integer(i4), intent(in) :: index
    character(:), allocatable, intent(out) :: text
    type(thf_error), intent(in), optional :: error
    type(c_ptr) :: address
    interface
      integer(i4) function c_call(input, list, index, key, text, error) &
          bind(c, name='thf_case_text')
        import
        type(c_ptr), value :: input, error
        character(kind=c_char) :: list(*), key(*)
        integer(i4), value :: index
        type(c_ptr) :: text
      end function
    end interface
    address = c_null_ptr
    status = c_call(input%handle, c_text(list), index - 1_i4, c_text(key), address, &
        c_error(error))
    if (c_associated(address)) text = thf_string(address)
  end function

  integer(i4) function thf_case_numbers(input, list, index, key, room, values, count, error) &
      result(status)
    type(thf_case), intent(in) :: input
    character(*), intent(in) :: list, key
    integer(i4), intent(in) :: index, room
    real(dp), intent(inout) :: values(*)
    integer(i4), intent(out), optional :: count
    type(thf_error), intent(in), optional :: error
    integer(i4) :: count_found
    interface
      integer(i4) function c_call(input, list, index, key, room, values, count, error) &
          bind(c, name='thf_case_numbers')
        import
        type(c_ptr), value :: input, error
        character(kind=c_char) :: list(*), key(*)
        integer(i4), value :: index, room
        real(dp) :: values(*)
        integer(i4) :: count
      end function
    end interface
    status = c_call(input%handle, c_text(list), index - 1_i4, c_text(key), room, values, &
        count_found, c_error(error))
    if (status == THF_OK .and. present(count)) count = count_found
  end function

  integer(i4) function thf_case_response(input, list, index, response, error) result(status)
    type(thf_case), intent(in) :: input
    character(*), intent(in) :: list
    integer(i4), intent(in) :: index
    type(thf_response), intent(inout) :: response
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(input, list, index, response, error) &
          bind(c, name='thf_case_response')
        import
        type(c_ptr), value :: input, error
        character(kind=c_char) :: list(*)
        integer(i4), value :: index
        type(c_ptr) :: response
      end function
    end interface
    status = c_call(input%handle, c_text(list), index - 1_i4, response%handle, c_error(error))
  end function

  integer(i4) function thf_case_subdomain(input, name, index, error) result(status)
    type(thf_case), intent(in) :: input
    character(*), intent(in) :: name
    integer(i4), intent(out) :: index
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(input, name, index, error) bind(c, name='thf_case_subdomain')
        import
        type(c_ptr), value :: input, error
        character(kind=c_char) :: name(*)
        integer(i4) :: index
      end function
    end interface
    status = c_call(input%handle, c_text(name), index, c_error(error))
    if (status == THF_OK) index = index + 1_i4
  end function

  integer(i4) function thf_case_forcing(input, time, values, error) result(status)
    type(thf_case), intent(in) :: input
    real(dp), intent(in) :: time
    real(dp), intent(inout) :: values(*)
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(input, time, values, error) bind(c, name='thf_case_forcing')
        import
        type(c_ptr), value :: input, error
        real(dp), value :: time
        real(dp) :: values(*)
      end function
    end interface
    status = c_call(input%handle, time, values, c_error(error))
  end function

  integer(i4) function thf_case_fit(input, count, keys, values, error) result(status)
    type(thf_case), intent(in) :: input
    integer(i4), intent(in) :: count
    character(*), intent(in) :: keys(count), values(count)
    type(thf_error), intent(in), optional :: error
    character(kind=c_char), allocatable, target :: keys_store(:, :), values_store(:, :)
    interface
      integer(i4) function c_call(input, count, keys, values, error) &
          bind(c, name='thf_case_fit')
        import
        type(c_ptr), value :: input, error
        integer(i4), value :: count
        type(c_ptr) :: keys(*), values(*)
      end function
    end interface
    status = c_call(input%handle, count, c_texts(keys_store, keys), c_texts(values_store, &
        values), c_error(error))
  end function

  integer(i4) function thf_samples_create(input, count, names, samples, error) result(status)
    type(thf_case), intent(in) :: input
    integer(i4), intent(in) :: count
    character(*), intent(in) :: names(count)
    type(thf_samples), intent(inout) :: samples
    type(thf_error), intent(in), optional :: error
    character(kind=c_char), allocatable, target :: names_store(:, :)
    interface
      integer(i4) function c_call(input, count, names, samples, error) &
          bind(c, name='thf_samples_create')
        import
        type(c_ptr), value :: input, error
        integer(i4), value :: count
        type(c_ptr) :: names(*), samples
      end function
    end interface
    status = c_call(input%handle, count, c_texts(names_store, names), samples%handle, &
        c_error(error))
  end function

  integer(i4) function thf_samples_open(input, path, samples, error) result(status)
    type(thf_case), intent(in) :: input
    character(*), intent(in) :: path
    type(thf_samples), intent(inout) :: samples
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(input, path, samples, error) bind(c, name='thf_samples_open')
        import
        type(c_ptr), value :: input, error
        character(kind=c_char) :: path(*)
        type(c_ptr) :: samples
      end function
    end interface
    status = c_call(input%handle, c_text(path), samples%handle, c_error(error))
  end function

  integer(i4) function thf_samples_columns(samples) result(number)
    type(thf_samples), intent(in) :: samples
    interface
      integer(i4) function c_call(samples) bind(c, name='thf_samples_columns')
        import
        type(c_ptr), value :: samples
      end function
    end interface
    number = c_call(samples%handle)
  end function

  pure function thf_samples_name(samples, column) result(text)
    type(thf_samples), intent(in) :: samples
    integer(i4), intent(in) :: column
    character(text_length(c_samples_name(samples%handle, column - 1_i4))) :: text
    text = thf_string(c_samples_name(samples%handle, column - 1_i4))
  end function

  integer(i4) function thf_samples_next(samples, row, state, line, fraction, error) &
      result(status)
    type(thf_samples), intent(in) :: samples
    real(dp), intent(inout) :: row(*)
    integer(i4), intent(out) :: state
    integer(i4), intent(out), optional :: line
    real(dp), intent(out), optional :: fraction
    type(thf_error), intent(in), optional :: error
    integer(i4) :: line_found
    real(dp) :: fraction_found
    interface
      integer(i4) function c_call(samples, row, state, line, fraction, error) &
          bind(c, name='thf_samples_next')
        import
        type(c_ptr), value :: samples, error
        real(dp) :: row(*), fraction
        integer(i4) :: state, line
      end function
    end interface
    status = c_call(samples%handle, row, state, line_found, fraction_found, c_error(error))
    if (status == THF_OK .and. present(line)) line = line_found
    if (status == THF_OK .and. present(fraction)) fraction = fraction_found
  end function

  integer(i4) function thf_samples_tracker(samples, modes, tracker, error) result(status)
    type(thf_samples), intent(in) :: samples
    type(thf_modes), intent(in) :: modes
    type(thf_tracker), intent(inout) :: tracker
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(samples, modes, tracker, error) &
          bind(c, name='thf_samples_tracker')
        import
        type(c_ptr), value :: samples, modes, error
        type(c_ptr) :: tracker
      end function
    end interface
    status = c_call(samples%handle, modes%handle, tracker%handle, c_error(error))
  end function

  integer(i4) function thf_samples_parameters(samples) result(number)
    type(thf_samples), intent(in) :: samples
    interface
      integer(i4) function c_call(samples) bind(c, name='thf_samples_parameters')
        import
        type(c_ptr), value :: samples
      end function
    end interface
    number = c_call(samples%handle)
  end function

  integer(i4) function thf_samples_values(samples, count, rows, values, error) result(status)
    type(thf_samples), intent(in) :: samples
    integer(i4), intent(in) :: count
    real(dp), intent(in) :: rows(*)
    real(dp), intent(inout) :: values(*)
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(samples, count, rows, values, error) &
          bind(c, name='thf_samples_values')
        import
        type(c_ptr), value :: samples, error
        integer(i4), value :: count
        real(dp) :: rows(*), values(*)
      end function
    end interface
    status = c_call(samples%handle, count, rows, values, c_error(error))
  end function

  integer(i4) function thf_samples_direction(samples, row, column, direction, error) &
      result(status)
    type(thf_samples), intent(in) :: samples
    real(dp), intent(in) :: row(*)
    integer(i4), intent(in) :: column
    real(dp), intent(inout) :: direction(*)
    type(thf_error), intent(in), optional :: error
    interface
      integer(i4) function c_call(samples, row, column, direction, error) &
          bind(c, name='thf_samples_direction')
        import
        type(c_ptr), value :: samples, error
        real(dp) :: row(*), direction(*)
        integer(i4), value :: column
      end function
    end interface
    status = c_call(samples%handle, row, column - 1_i4, direction, c_error(error))
  end function

  subroutine thf_samples_destroy(samples)
    type(thf_samples), intent(inout) :: samples
    interface
      subroutine c_call(samples) bind(c, name='thf_samples_destroy')
        import
        type(c_ptr), value :: samples
      end subroutine
    end interface
    call c_call(samples%handle)
    samples%handle = c_null_ptr
  end subroutine

end module
