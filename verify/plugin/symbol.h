/* Functions of shared libraries, named as LIB:SYMBOL. Loading runs the library's own code, so it
 * belongs in a worker; libraries stay loaded until that ends. */
#ifndef VERIFY_PLUGIN_SYMBOL_H
#define VERIFY_PLUGIN_SYMBOL_H

#include "core/base/problem.h"

#include <stddef.h>

/* To be cast to the function's true type. */
typedef void (*function_t)(void);

/* LIB is a path, or else a name for the system's loader to find. A SYMBOL that is missing is also
 * tried as a Fortran compiler would spell it. `fallback` stands for an absent ":SYMBOL", or is NULL
 * if there must be one. NULL on failure. */
function_t symbol_load(const char *name, const char *fallback, problem_t *problem);

/* The functions that LIB defines, if it is a path; release them with text_array_free. */
char **symbol_exports(size_t *count, const char *library);

/* The length of the LIB part. */
size_t symbol_library_length(const char *name);

#endif
