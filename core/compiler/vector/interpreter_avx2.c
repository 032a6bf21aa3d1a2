#define LANES_AVX2
#include "core/compiler/vector/interpreter.h"

const interpreter_t interpreter_avx2 = {{interpret_double, interpret_pairs}};
