#define LANES_AVX512
#include "core/compiler/vector/interpreter.h"

const interpreter_t interpreter_avx512 = {{interpret_double, interpret_pairs}};
