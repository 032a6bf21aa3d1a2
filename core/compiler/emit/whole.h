#include "core/compiler/lang/compile.h"
