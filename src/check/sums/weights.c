#include "check/sums/weights.h"

#include DESINC_ARB_HEADER(acb_poly.h)

enum { RULES = 16 };

/* The n weights, and then z. */
typedef struct {
    acb_ptr numbers;
    slong n, prec;
} rule;

static FLINT_TLS_PREFIX struct {
    rule rules[RULES];
    slong made;
} cache;

static void release(void) {
    for (rule *r = cache.rules; r < cache.rules + FLINT_MIN(cache.made, RULES); r++)
        _acb_vec_clear(r->numbers, r->n + 1);
    cache.made = 0;
}

/* 1 - z E = (1 - z) - z D, and log(E)/D = 1 - D/2 + D^2/3 - ... */
static void make(acb_ptr res, const acb_t z, slong n, slong prec) {
    int flat = acb_is_one(z);
    acb_ptr series = _acb_vec_init(2 * n + 2), inverse = series + n + 1;
    acb_neg(series + 1, z);
    acb_add_ui(series, series + 1, 1, prec);
    for (slong k = 0; flat && k <= n; k++) {
        acb_set_si(series + k, k % 2 ? -k - 1 : k + 1);
        acb_inv(series + k, series + k, prec);
    }
    _acb_poly_inv_series(inverse, series, flat ? n + 1 : 2, n + 1, prec);
    _acb_vec_set(res, inverse + flat, n);
    acb_set_si(series, -1);
    _acb_poly_taylor_shift(res, series, n, prec);
    _acb_vec_clear(series, 2 * n + 2);
}

/* Only the precision asked for serves, so that a result does not depend on earlier calls. */
acb_srcptr ds_difference_weights(const acb_t z, slong n, slong prec) {
    for (rule *r = cache.rules; r < cache.rules + FLINT_MIN(cache.made, RULES); r++)
        if (r->n == n && r->prec == prec && acb_equal(r->numbers + n, z))
            return r->numbers;
    rule *r = cache.rules + cache.made % RULES;
    if (cache.made == 0)
        flint_register_cleanup_function(release);
    if (cache.made++ >= RULES)
        _acb_vec_clear(r->numbers, r->n + 1);
    *r = (rule){_acb_vec_init(n + 1), n, prec};
    acb_set(r->numbers + n, z);
    make(r->numbers, z, n, prec);
    return r->numbers;
}
