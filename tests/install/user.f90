! A user's program, through every function of the module.
module three_jets
  use, intrinsic :: iso_c_binding, only: c_f_pointer
  use antverify
  implicit none
contains
  real(c_double) function y(p, i, j)
    real(c_double), intent(in) :: p(0:3, *)
    integer, intent(in) :: i, j
    y = 2*(p(0, i)*p(0, j) - sum(p(1:3, i)*p(1:3, j)))/p(0, 1)**2
  end function

  ! a* > u u~ g over its Born, times the factor behind `data`.
  subroutine emission(p, value, data) bind(c)
    real(c_double), intent(in) :: p(0:3, *)
    real(c_double), intent(out) :: value
    type(c_ptr), value :: data
    real(c_double), pointer :: factor
    call c_f_pointer(data, factor)
    value = factor*(y(p, 1, 2)**2 + y(p, 1, 3)**2)/(y(p, 2, 4)*y(p, 3, 4))
  end subroutine

  subroutine dipoles(p, count, values, mapped, data) bind(c)
    real(c_double), intent(in) :: p(0:3, *)
    integer(c_int), intent(out) :: count
    real(c_double), intent(inout) :: values(*), mapped(0:3, *)
    type(c_ptr), value :: data
    integer :: i, k, base
    count = merge(2, 0, c_associated(data))
    do i = 2, 3
      k = 5 - i
      base = 4*(i - 2)
      values(i - 1) = (2/(y(p, i, 4) + y(p, k, 4)) - 1 - y(p, 2, 3)/(y(p, 2, 3) + y(p, k, 4)))/y(p, i, 4)
      mapped(:, base + 1) = p(:, 1)
      mapped(:, base + k) = p(:, k)/(1 - y(p, i, 4))
      mapped(:, base + i) = p(:, 1) - mapped(:, base + k)
    end do
  end subroutine

  subroutine summed(p, value, data) bind(c)
    real(c_double), intent(in) :: p(0:3, *)
    real(c_double), intent(out) :: value
    type(c_ptr), value :: data
    integer(c_int) :: count
    real(c_double) :: values(2), mapped(0:3, 8)
    call dipoles(p, count, values, mapped, data)
    value = sum(values)
  end subroutine
end module three_jets

program user
  use, intrinsic :: iso_c_binding, only: c_loc
  use three_jets
  implicit none
  type(c_ptr) :: context, formula, integral
  real(c_double) :: one(1), points(2, 3), values(2, 1), pole
  real(c_double), target :: right = 1, wrong = 1.001d0
  character(*), parameter :: process = 'a* > u u~ g'//c_null_char, few = 'points=8'//c_null_char
  character(200) :: message

  context = ant_context_new()
  formula = ant_formula_new(context, 'ff.A'//c_null_char, 'sij sjk'//c_null_char)
  call ant_message_padded(context, message, len(message, c_size_t))
  if (c_associated(formula) .or. index(message, 'needs a value for sik') == 0) error stop 'message'

  if (ant_define(context, 'twice(a, b, c) = 2*ff.A(a, b, c)'//c_null_char) /= ANT_OK) error stop 'define'
  formula = ant_formula_new(context, 'twice'//c_null_char, 'a b c'//c_null_char)
  if (ant_formula_inputs(formula) /= 3 .or. ant_formula_outputs(formula) /= 1) error stop 'counts'
  if (ant_eval(formula, one, [1d0, 2d0, 3d0]) /= ANT_OK) error stop 'eval'
  if (.not. abs(one(1) - 41d0/6) < 1d-14) error stop 'value'
  points(1, :) = [1d0, 2d0, 3d0]
  points(2, :) = [1d0, 1d0, 1d0]
  call ant_eval_batch(formula, values, points, 2_c_size_t)
  if (.not. all(abs(values(:, 1) - [41d0/6, 16d0/3]) < 1d-14)) error stop 'batch'
  call ant_formula_free(formula)

  integral = ant_integral_new(context, 'if.A_q_gq'//c_null_char)
  if (ant_integral_eval(integral, pole, ANT_DELTA_X1, -1, 0.3d0, 0d0, 1d0) /= ANT_OK) error stop 'integral'
  if (.not. abs(pole - 0.75d0) < 1d-14) error stop 'pole'
  call ant_integral_free(integral)

  if (ant_check(context, process, few, emission, summed, c_loc(right)) /= ANT_OK) error stop 'right sum'
  if (ant_check_terms(context, process, few, emission, dipoles, c_loc(right)) /= ANT_OK) error stop 'right terms'
  if (ant_check_terms(context, process, few, emission, dipoles, c_loc(wrong)) /= ANT_FAIL) error stop 'wrong terms'
  call ant_context_free(context)
end program user
