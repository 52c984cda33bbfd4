#include "check/approximant/query.h"

#include <string.h>

#include "core/base/text.h"
#include "core/expr/lex.h"
#include "core/text/number.h"

static desinc_status classify(ds_query *q) {
    if (arf_is_nan(arb_midref(q->ball)))
        return ds_fail(DESINC_INVALID, "the point is not a number");
    int everywhere = mag_is_inf(arb_radref(q->ball));
    if (everywhere)
        arb_zero_pm_inf(q->ball);
    int sign = arf_is_inf(arb_midref(q->ball)) ? arf_sgn(arb_midref(q->ball)) : 0;
    q->infinite[0] = everywhere ? -1 : sign;
    q->infinite[1] = everywhere ? 1 : sign;
    q->is_point = q->text ? !ds_is_ball(q->text) : sign || arb_is_exact(q->ball);
    return q->is_point && everywhere ? ds_fail(DESINC_UNDECIDED, "cannot enclose the point")
                                     : DESINC_OK;
}

desinc_status ds_query_ball(ds_query *q, const arb_t t) {
    *q = (ds_query){.text = NULL};
    arb_init(q->ball);
    arb_set(q->ball, t);
    return classify(q);
}

desinc_status ds_query_text(ds_query *q, const char *text, slong prec) {
    *q = (ds_query){.text = text};
    arb_init(q->ball);
    desinc_status status = desinc_number_parse(
        q->ball, text, text && ds_is_ball(text) ? prec + 4 * (slong)strlen(text) : prec);
    return status == DESINC_OK ? classify(q) : status;
}

void ds_query_clear(ds_query *q) {
    arb_clear(q->ball);
    ds_pool_free(q->pool);
}

/* The two numbers of a valid ball such as "[1.5 +/- 0.01]". */
static void read_ball(ds_expr *mid, ds_expr *radius, ds_pool *pool, const char *text) {
    char *copy = ds_copy(text);
    for (char *c = copy; (c = strpbrk(c, "[]"));)
        *c = ' ';
    const char *sign = strstr(copy, "+/-") ? "+/-" : "\u00b1";
    char *split = strstr(copy, sign);
    *radius = ds_number(pool, split + strlen(sign));
    *split = '\0';
    *mid = ds_lex(copy).kind == DS_TOKEN_END ? ds_integer(pool, 0) : ds_number(pool, copy);
    flint_free(copy);
}

static void make_ends(ds_query *q) {
    ds_pool *pool = q->pool = ds_pool_new();
    ds_expr mid = NULL, radius = ds_integer(pool, 0);
    if (!q->text) {
        arf_t size;
        arf_init(size);
        arf_set_mag(size, arb_radref(q->ball));
        mid = ds_dyadic(pool, arb_midref(q->ball));
        radius = ds_dyadic(pool, size);
        arf_clear(size);
    } else if (q->is_point) {
        mid = ds_number(pool, q->text);
    } else {
        read_ball(&mid, &radius, pool, q->text);
    }
    q->end[0] = ds_sub(pool, mid, radius);
    q->end[1] = ds_add(pool, mid, radius);
}

ds_expr ds_query_end(ds_query *q, int end) {
    if (!q->pool)
        make_ends(q);
    return q->end[end];
}

int ds_query_order(ds_query *q, int end, ds_expr x) {
    if (q->infinite[end])
        return q->infinite[end];
    int order = arb_gt(q->ball, &x->value) - arb_lt(q->ball, &x->value);
    if (order)
        return order;
    ds_expr t = ds_query_end(q, end), gap = ds_sub(q->pool, t, ds_import(q->pool, x));
    if (arb_is_zero(&gap->value))
        return 0;
    return ds_is_defined(gap) && arb_is_nonzero(&gap->value) ? arf_sgn(arb_midref(&gap->value))
                                                             : DS_UNDECIDED_ORDER;
}
