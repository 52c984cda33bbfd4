/* Certified approximants. All calls that take a const approximant are safe from many threads.
   A prec of 0 stands for desinc_approx_prec, at which the tolerance is met. */
#ifndef DESINC_APPROX_H
#define DESINC_APPROX_H

#include "desinc/function.h"
#include "desinc/options.h"

typedef struct desinc_approx desinc_approx;

/* On failure *res is NULL. f and options may be freed as soon as the call returns. */
DESINC_API desinc_status desinc_approx_build(desinc_approx **res, const desinc_function *f,
                                             const desinc_options *options);
DESINC_API void desinc_approx_free(desinc_approx *a);

/* From sample values, under hypotheses: get the nodes in t (release them with _arb_vec_clear),
   then hand in balls that contain f at them, with the same options. */
DESINC_API desinc_status desinc_nodes(arb_ptr *res, slong *len, const desinc_options *options,
                                      slong prec);
DESINC_API desinc_status desinc_approx_from_samples(desinc_approx **res, arb_srcptr values,
                                                    slong len, const desinc_options *options);

/* Encloses f over the ball t; at an end of the interval, its limit. Fails, with an indeterminate
   res, if the guarantee is DESINC_NONE or t is not shown to lie in the interval. A ball that passes
   an end by rounding alone is taken if f's formula can be enclosed on the part outside. */
DESINC_API desinc_status desinc_approx_eval(arb_t res, const desinc_approx *a, const arb_t t,
                                            slong prec);
/* The same at a number exact as typed, read with as many bits as the tolerance needs. */
DESINC_API desinc_status desinc_approx_eval_str(arb_t res, const desinc_approx *a, const char *t);

/* Batches, on FLINT's thread pool. Only the points that fail are left indeterminate; the status
   and the message are those of the first. */
DESINC_API desinc_status desinc_approx_eval_vec(arb_ptr res, const desinc_approx *a, arb_srcptr t,
                                                slong len, slong prec);
DESINC_API desinc_status desinc_approx_eval_str_vec(arb_ptr res, const desinc_approx *a,
                                                    const char *const *t, slong len);

/* Encloses the approximant itself, not f: the radius is the rounding error alone. */
DESINC_API desinc_status desinc_approx_sum(arb_t res, const desinc_approx *a, const arb_t t,
                                           slong prec);
DESINC_API desinc_status desinc_approx_sum_str(arb_t res, const desinc_approx *a, const char *t);

/* Prepares fast evaluation over the ball t now, instead of when it starts to pay. */
DESINC_API desinc_status desinc_approx_prepare(const desinc_approx *a, const arb_t t);

/* sup |f - approximant| <= bound, which covers truncation + discretization. Infinite when the
   guarantee is DESINC_NONE. */
DESINC_API void desinc_approx_bound(mag_t res, const desinc_approx *a);
DESINC_API void desinc_approx_bound_parts(mag_t truncation, mag_t discretization,
                                          const desinc_approx *a);

DESINC_API desinc_guarantee desinc_approx_guarantee(const desinc_approx *a);
/* The assumptions of a conditional result, from i = 0; NULL past the last. */
DESINC_API const char *desinc_approx_assumption(const desinc_approx *a, slong i);

/* The user's name for the variable. The texts of a piece call it t all the same. */
DESINC_API const char *desinc_approx_variable(const desinc_approx *a);

/* t = shift + scale * map(x), sampled at x = kh for k = -M..N. Shift and scale are exact
   numbers as text; a negative scale mirrors the map. Of several pieces, these give the first. */
DESINC_API const char *desinc_approx_map(const desinc_approx *a);
DESINC_API const char *desinc_approx_shift(const desinc_approx *a);
DESINC_API const char *desinc_approx_scale(const desinc_approx *a);
DESINC_API void desinc_approx_mesh(arb_t h, slong *M, slong *N, const desinc_approx *a, slong prec);

/* One series, on the open interval (from, to). The texts last as long as the approximant. */
typedef struct {
    const char *from, *to, *map, *shift, *scale, *h;
    slong M, N;
    /* Expressions, or NULL: the series is of f / weight, with `value` in place of `part`. */
    const char *weight, *part, *value;
} desinc_piece;

/* The pieces run from left to right, from i = 0; the samples are their total. */
DESINC_API slong desinc_approx_pieces(const desinc_approx *a);
DESINC_API desinc_status desinc_approx_piece(desinc_piece *res, const desinc_approx *a, slong i);
DESINC_API slong desinc_approx_samples(const desinc_approx *a);

/* If relative, the bound and its parts are fractions of |f|, and the places are counted after the
   first significant digit. If a primitive, "f" in this file stands for the integral of f up to t.
 */
DESINC_API int desinc_approx_is_relative(const desinc_approx *a);
DESINC_API int desinc_approx_is_primitive(const desinc_approx *a);

DESINC_API slong desinc_approx_prec(const desinc_approx *a);
/* Rounding an enclosure outward to this many decimal places keeps it within the tolerance. */
DESINC_API slong desinc_approx_places(const desinc_approx *a);

#endif
