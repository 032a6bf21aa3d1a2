#include "core/compiler/vector/interpreter.h"

const interpreter_t interpreter_portable = {{interpret_double, interpret_pairs}};
