/* The real dilogarithm as source text, since neither C nor Fortran has one. The method is that of
 * lanes_dilog in core/compiler/vector/logarithms.h. */
#ifndef CORE_COMPILER_EMIT_DILOG_SOURCE_H
#define CORE_COMPILER_EMIT_DILOG_SOURCE_H

extern const char DILOG_IN_C[], DILOG_IN_FORTRAN[];

#endif
