! libantverify for Fortran 2003. antverify.h documents each function.
! The module holds interfaces alone, so there is nothing to link but the library.
! Strings end in c_null_char, and handles are type(c_ptr): test them with c_associated.
module antverify
  use, intrinsic :: iso_c_binding, only: c_associated, c_char, c_double, c_int, &
                                         c_null_char, c_null_ptr, c_ptr, c_size_t
  implicit none

  integer(c_int), parameter :: ANT_OK = 0, ANT_FAIL = 1, ANT_ERROR = 2, ANT_INCONCLUSIVE = 3
  integer(c_int), parameter :: ANT_BULK = 0, ANT_DELTA_X1 = 1, ANT_DELTA_X2 = 2, ANT_DELTA_X1_X2 = 3
  integer(c_int), parameter :: ANT_MAX_TERMS = 65536

  ! A callback must be declared like one of these, with bind(c).
  abstract interface
    subroutine ant_function(p, value, data) bind(c)
      import
      real(c_double), intent(in) :: p(0:3, *)
      real(c_double), intent(out) :: value
      type(c_ptr), value :: data
    end subroutine

    ! With n particles, mapped(:, n*(t - 1) + i) is particle i of term t.
    subroutine ant_terms_function(p, count, values, mapped, data) bind(c)
      import
      real(c_double), intent(in) :: p(0:3, *)
      integer(c_int), intent(out) :: count
      real(c_double), intent(inout) :: values(*), mapped(0:3, *)
      type(c_ptr), value :: data
    end subroutine
  end interface

  interface
    type(c_ptr) function ant_context_new() bind(c)
      import
    end function

    subroutine ant_context_free(context) bind(c)
      import
      type(c_ptr), value :: context
    end subroutine

    ! call ant_message_padded(context, message, len(message, c_size_t))
    subroutine ant_message_padded(context, buffer, size) bind(c)
      import
      type(c_ptr), value :: context
      character(kind=c_char), intent(out) :: buffer(*)
      integer(c_size_t), value :: size
    end subroutine

    integer(c_int) function ant_define(context, text) bind(c)
      import
      type(c_ptr), value :: context
      character(kind=c_char), intent(in) :: text(*)
    end function

    type(c_ptr) function ant_formula_new(context, name, variables) bind(c)
      import
      type(c_ptr), value :: context
      character(kind=c_char), intent(in) :: name(*), variables(*)
    end function

    subroutine ant_formula_free(formula) bind(c)
      import
      type(c_ptr), value :: formula
    end subroutine

    integer(c_size_t) function ant_formula_inputs(formula) bind(c)
      import
      type(c_ptr), value :: formula
    end function

    integer(c_size_t) function ant_formula_outputs(formula) bind(c)
      import
      type(c_ptr), value :: formula
    end function

    integer(c_int) function ant_eval(formula, outputs, inputs) bind(c)
      import
      type(c_ptr), value :: formula
      real(c_double), intent(out) :: outputs(*)
      real(c_double), intent(in) :: inputs(*)
    end function

    ! inputs(k, i) is input i of point k.
    subroutine ant_eval_batch(formula, outputs, inputs, count) bind(c)
      import
      type(c_ptr), value :: formula
      integer(c_size_t), value :: count
      real(c_double), intent(out) :: outputs(count, *)
      real(c_double), intent(in) :: inputs(count, *)
    end subroutine

    type(c_ptr) function ant_integral_new(context, name) bind(c)
      import
      type(c_ptr), value :: context
      character(kind=c_char), intent(in) :: name(*)
    end function

    subroutine ant_integral_free(integral) bind(c)
      import
      type(c_ptr), value :: integral
    end subroutine

    integer(c_int) function ant_integral_eval(integral, value, support, power, x1, x2, Q2) bind(c)
      import
      type(c_ptr), value :: integral
      real(c_double), intent(out) :: value
      integer(c_int), value :: support, power
      real(c_double), value :: x1, x2, Q2
    end function

    integer(c_int) function ant_check(context, process, settings, real, subtraction, data) bind(c)
      import
      type(c_ptr), value :: context, data
      character(kind=c_char), intent(in) :: process(*), settings(*)
      procedure(ant_function) :: real, subtraction
    end function

    integer(c_int) function ant_check_terms(context, process, settings, real, terms, data) bind(c)
      import
      type(c_ptr), value :: context, data
      character(kind=c_char), intent(in) :: process(*), settings(*)
      procedure(ant_function) :: real
      procedure(ant_terms_function) :: terms
    end function
  end interface
end module antverify
