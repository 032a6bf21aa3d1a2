! A user's program, through every function of the module.
program user
  use antverify
  implicit none
  type(c_ptr) :: context, formula, integral
  real(c_double) :: one(1), points(2, 3), values(2, 1), pole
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
  call ant_context_free(context)
end program user
