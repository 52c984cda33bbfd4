/* The cardinal series s(y) = sum over k = -M..N of c_k sinc(pi (y - k)), with y = x/h.
   It knows nothing of f or the map. The bounds are derived in docs/derivations/evaluation.md.
   Calls that take a const series are safe from many threads. */
#ifndef DS_CORE_SINC_SERIES_H
#define DS_CORE_SINC_SERIES_H

#include "desinc/compat.h"

typedef struct ds_series ds_series;

/* Copies the M + N + 1 finite samples. At an exact y, every result has a radius of at most
   2^-accuracy plus ds_series_sample_error. Taylor cells take at most `memory` bytes.
   An accuracy of more than 2^20 bits below the largest sample is lowered to that. */
ds_series *ds_series_new(arb_srcptr samples, slong M, slong N, slong accuracy, size_t memory);
void ds_series_free(ds_series *s);

/* The samples as given, c_-M first. */
arb_srcptr ds_series_samples(const ds_series *s);

/* Encloses s(y) for all samples in their balls; a radius r of y adds at most r * ds_series_slope.
   y may be huge or infinite. Prepares a Taylor cell once enough points have fallen into it.
   res may alias y. */
void ds_series_eval(arb_t res, const ds_series *s, const arb_t y);

/* The same for a batch, on FLINT's thread pool, with results that do not depend on the number of
   threads. Entries with a NaN midpoint cost nothing and give an indeterminate ball. */
void ds_series_eval_vec(arb_ptr res, const ds_series *s, arb_srcptr y, slong len);

/* Encloses s over [lower, upper], however wide; the ends may be infinite. */
void ds_series_range(arb_t res, const ds_series *s, const arf_t lower, const arf_t upper);

/* Prepares the cells of the nodes first..last, as far as the memory cap allows. */
void ds_series_prepare(const ds_series *s, slong first, slong last);

/* The bytes that the prepared cells take. */
size_t ds_series_memory(const ds_series *s);

/* |s(y)| <= norm * exp(pi |Im y|) for complex y, and |s'(y)| <= slope for real y. */
void ds_series_norm(mag_t res, const ds_series *s);
void ds_series_slope(mag_t res, const ds_series *s);

/* The most that the samples' radii add to a result: at most 16 times the largest of them. */
void ds_series_sample_error(mag_t res, const ds_series *s);

#endif
