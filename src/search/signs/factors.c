#include "search/signs/factors.h"

#include "core/expr/make.h"

typedef struct {
    ds_tower K;
    ds_pool *pool;
} writer;

static ds_expr write_polynomial(writer *w, const fmpq_mpoly_t p);

static ds_expr write_ratio(writer *w, ds_ratio x) {
    return ds_div(w->pool, write_polynomial(w, x->num), write_polynomial(w, x->den));
}

/* (y^2)^(n/N) is |y|^(2n/N), which a ball can also bound where y may be 0. */
static ds_expr write_root(writer *w, const ds_atom *a, slong n) {
    slong count = 0;
    ds_ratio_power *f = ds_ratio_factors(&count, &w->K, a->arg);
    int is_square = count == 1 && f->exponent == 2 && fmpq_is_one(a->arg->num->content) &&
                    ds_ratio_is_real(&w->K, f->base);
    ds_expr base = is_square ? ds_switch(w->pool, DS_ABS, write_ratio(w, f->base), NULL)
                             : write_ratio(w, a->arg);
    flint_free(f);
    return ds_pow(w->pool, base, ds_fraction(w->pool, is_square ? 2 * n : n, (ulong)a->index));
}

/* The atom to the power n > 0. */
static ds_expr write_power(writer *w, const ds_atom *a, slong n) {
    ds_pool *pool = w->pool;
    if (a->node)
        return ds_powi(pool, ds_import(pool, a->node), n);
    if (a->kind == DS_ATOM_ROOT)
        return write_root(w, a, n);
    ds_expr arg = write_ratio(w, a->arg);
    if (a->kind == DS_ATOM_EXP)
        return ds_exp(pool, ds_mul(pool, ds_integer(pool, n), arg));
    ds_expr order = a->order ? write_ratio(w, a->order) : NULL;
    return ds_powi(pool, a->func ? ds_call(pool, a->func, order, arg) : ds_log(pool, arg), n);
}

static ds_expr write_polynomial(writer *w, const fmpq_mpoly_t p) {
    ds_expr sum = ds_integer(w->pool, 0);
    fmpq_t c;
    fmpq_init(c);
    for (slong j = 0; j < fmpq_mpoly_length(p, w->K.ring); j++) {
        fmpq_mpoly_get_term_coeff_fmpq(c, p, j, w->K.ring);
        int subtracted = j > 0 && fmpq_sgn(c) < 0;
        if (subtracted)
            fmpq_neg(c, c);
        ds_expr term = ds_rational(w->pool, c);
        for (slong k = 0; k < w->K.count; k++) {
            slong n = fmpq_mpoly_get_term_var_exp_si(p, j, k, w->K.ring);
            term = n ? ds_mul(w->pool, term, write_power(w, w->K.atoms + k, n)) : term;
        }
        sum = (subtracted ? ds_sub : ds_add)(w->pool, sum, term);
    }
    fmpq_clear(c);
    return sum;
}

static void write_factors(ds_factored *res, writer *w, ds_ratio x) {
    ds_ratio_power *f = ds_ratio_factors(&res->count, &w->K, x);
    res->factors = flint_malloc(sizeof(ds_power_of) * (size_t)(res->count + 1));
    for (slong j = 0; j < res->count; j++)
        res->factors[j] = (ds_power_of){write_ratio(w, f[j].base), f[j].exponent};
    res->unit = ds_div(w->pool, ds_rational(w->pool, x->num->content),
                       ds_rational(w->pool, x->den->content));
    res->num = write_polynomial(w, x->num);
    res->den = write_polynomial(w, x->den);
    flint_free(f);
}

int ds_factorise_for(ds_factored *res, ds_pool *pool, ds_expr x, ds_opening opening, ulong positive,
                     ulong never_negative) {
    *res = (ds_factored){.count = 0};
    writer w = {.pool = pool};
    ds_tower_init(&w.K, x, NULL, 0);
    w.K.positive = positive;
    w.K.never_negative = never_negative;
    /* The first pass learns the signs that the domain shows. */
    opening = FLINT_MIN(opening, DS_OPEN_REAL);
    ds_ratio form = ds_normal_form(&w.K, x, opening) ? ds_normal_form(&w.K, x, opening) : NULL;
    if (form)
        write_factors(res, &w, form);
    ds_tower_clear(&w.K);
    return form != NULL;
}

int ds_factorise(ds_factored *res, ds_pool *pool, ds_expr x, ds_opening opening) {
    return ds_factorise_for(res, pool, x, opening, 0, 0);
}

void ds_factored_clear(ds_factored *f) {
    flint_free(f->factors);
}
