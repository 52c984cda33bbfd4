#include "search/contour/seeds.h"

#include <math.h>

#include "core/text/number.h"

/* A power of 2 near |x|. */
static ds_expr power_near(ds_pool *pool, double x) {
    return ds_powi(pool, ds_integer(pool, 2), (slong)round(fmax(-900, fmin(900, log2(fabs(x))))));
}

/* Features far apart are best served from between them, at a scale that spans them. */
static int spanning_seed(ds_seed *res, ds_pool *pool, const ds_hint *hints, int count) {
    double low = INFINITY, high = -INFINITY, widest = 0;
    for (int i = 0; i < count; i++) {
        low = fmin(low, ds_number_approx(hints[i].centre));
        high = fmax(high, ds_number_approx(hints[i].centre));
        widest = fmax(widest, ds_number_approx(hints[i].width));
    }
    if (!(high - low > 4 * widest))
        return 0;
    ds_expr scale = power_near(pool, (high - low) / 2);
    double eighths = round(4 * (low + high) / ds_number_approx(scale));
    if (!(fabs(eighths) < 1e9))
        return 0;
    *res = (ds_seed){ds_mul(pool, scale, ds_fraction(pool, (slong)eighths, 8)), scale, 0};
    return 1;
}

int ds_seeds(ds_seed *res, ds_pool *pool, const ds_problem *problem, const ds_hint *hints,
             int hint_count) {
    char *const *end = problem->span->end;
    ds_expr zero = ds_integer(pool, 0);
    int line = ds_span_chart(problem->span) == &ds_chart_line;
    int count = line ? spanning_seed(res, pool, hints, hint_count) : 0;
    for (const ds_hint *hint = hints; hint < hints + hint_count; hint++) {
        res[count++] =
            (ds_seed){line ? hint->centre : zero, hint->width, hint->kind == DS_HINT_ZEROS && line};
        if (line)
            continue;
        /* On a half-line only the scale can bring the centre to a far feature. */
        double gap = ds_number_approx(
            ds_sub(pool, hint->centre, ds_number(pool, end[ds_infinite_sign(end[0]) != 0])));
        if (fabs(gap) > 4 * ds_number_approx(hint->width))
            res[count++] = (ds_seed){zero, power_near(pool, gap), 0};
    }
    res[count++] = (ds_seed){zero, ds_integer(pool, 1), 0};
    return count;
}
