#include "check/integral/nodes.h"

#include DESINC_ARB_HEADER(arb_hypgeom.h)

/* The cache is emptied when a further rule would take it past either limit. */
enum { MAX_RULES = 128, MAX_BYTES = 32 << 20 };

typedef struct {
    arb_ptr numbers;
    slong n, prec;
} rule;

static FLINT_TLS_PREFIX struct {
    rule rules[MAX_RULES];
    int count, last, registered;
    slong bytes;
} cache;

static void empty(void) {
    while (cache.count > 0) {
        const rule *r = cache.rules + --cache.count;
        _arb_vec_clear(r->numbers, 2 * ((r->n + 1) / 2));
    }
    cache.bytes = 0;
}

static void release(void) {
    empty();
    cache.registered = 0;
}

/* Only the precision asked for serves, so that a result does not depend on earlier calls. */
arb_srcptr ds_gauss_nodes(slong n, slong prec) {
    for (int i = 0; i < cache.count; i++) {
        const rule *r = cache.rules + (cache.last + i) % cache.count;
        if (r->n == n && r->prec == prec) {
            cache.last = (int)(r - cache.rules);
            return r->numbers;
        }
    }
    slong half = (n + 1) / 2, bytes = n * (prec / 8 + 64);
    if (cache.count == MAX_RULES || cache.bytes + bytes > MAX_BYTES)
        empty();
    if (!cache.registered)
        flint_register_cleanup_function(release);
    cache.registered = 1;
    cache.bytes += bytes;
    arb_ptr numbers = _arb_vec_init(2 * half);
    for (slong k = 0; k < half; k++)
        arb_hypgeom_legendre_p_ui_root(numbers + k, numbers + half + k, (ulong)n, (ulong)k, prec);
    cache.last = cache.count++;
    cache.rules[cache.last] = (rule){numbers, n, prec};
    return numbers;
}
