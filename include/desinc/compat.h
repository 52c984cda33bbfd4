/* The differences between Arb 2.23 on FLINT 2.9 and FLINT 3, and between C and C++. */
#ifndef DESINC_COMPAT_H
#define DESINC_COMPAT_H

#include <stddef.h>

/* FLINT 3 declares its MPFR conversions only when mpfr.h comes first. */
#include <mpfr.h>

#include <flint/flint.h>

/* clang-format off */
#if __FLINT_RELEASE >= 30000
#define DESINC_ARB_HEADER(name) <flint/name> /* NOLINT(bugprone-macro-parentheses) */
#else
#define DESINC_ARB_HEADER(name) <name> /* NOLINT(bugprone-macro-parentheses) */
#endif

#include DESINC_ARB_HEADER(arb.h)
#include DESINC_ARB_HEADER(acb.h)
#include DESINC_ARB_HEADER(acb_calc.h)

#ifdef __cplusplus
#define DESINC_LINKAGE extern "C"
#else
#define DESINC_LINKAGE
#endif
/* clang-format on */

#ifdef __GNUC__
#define DESINC_API DESINC_LINKAGE __attribute__((visibility("default")))
#else
#define DESINC_API DESINC_LINKAGE
#endif

#endif
