#include "check/opinion/functions.h"

#include <math.h>
#include <string.h>

#include "core/functions/table.h"

enum { ELEMENTARY_COST = 5, SPECIAL_COST = 4, BOX_TRIES = 3, LOWEST_SCALE = -4096 };

/* Where a function's branch cuts are. None comes within 1/2 of its real domain from the side. */
typedef enum { NO_CUTS, PRINCIPAL_CUT, OTHER_CUTS } cuts;

typedef struct ds_plain_row {
    const char *name;
    void (*value)(acb_t res, const acb_t z, slong prec);
    /* Arb's series keeps exact terms exact. Without one, Cauchy's formula serves. */
    void (*series)(acb_poly_t res, const acb_poly_t x, slong len, slong prec);
    cuts cuts;
    double lowest, highest; /* of the real domain */
} row;

static void log_to_base(acb_t res, const acb_t z, ulong base, slong prec) {
    arb_t divisor;
    arb_init(divisor);
    arb_log_ui(divisor, base, prec);
    acb_log(res, z, prec);
    acb_div_arb(res, res, divisor, prec);
    arb_clear(divisor);
}

static void log2_value(acb_t res, const acb_t z, slong prec) {
    log_to_base(res, z, 2, prec);
}

static void log10_value(acb_t res, const acb_t z, slong prec) {
    log_to_base(res, z, 10, prec);
}

#define ALL_REALS -INFINITY, INFINITY

static const row rows[] = {{"exp", acb_exp, acb_poly_exp_series, NO_CUTS, ALL_REALS},
                           {"sin", acb_sin, acb_poly_sin_series, NO_CUTS, ALL_REALS},
                           {"cos", acb_cos, acb_poly_cos_series, NO_CUTS, ALL_REALS},
                           {"sqrt", acb_sqrt, acb_poly_sqrt_series, PRINCIPAL_CUT, 0, INFINITY},
                           {"log", acb_log, acb_poly_log_series, PRINCIPAL_CUT, 0, INFINITY},
                           {"log1p", acb_log1p, acb_poly_log1p_series, PRINCIPAL_CUT, -1, INFINITY},
                           {"log2", log2_value, NULL, PRINCIPAL_CUT, 0, INFINITY},
                           {"log10", log10_value, NULL, PRINCIPAL_CUT, 0, INFINITY},
                           {"expm1", acb_expm1, NULL, NO_CUTS, ALL_REALS},
                           {"tan", acb_tan, acb_poly_tan_series, NO_CUTS, ALL_REALS},
                           {"cot", acb_cot, NULL, NO_CUTS, ALL_REALS},
                           {"sec", acb_sec, NULL, NO_CUTS, ALL_REALS},
                           {"csc", acb_csc, NULL, NO_CUTS, ALL_REALS},
                           {"sinc", acb_sinc, NULL, NO_CUTS, ALL_REALS},
                           {"sinh", acb_sinh, acb_poly_sinh_series, NO_CUTS, ALL_REALS},
                           {"cosh", acb_cosh, acb_poly_cosh_series, NO_CUTS, ALL_REALS},
                           {"tanh", acb_tanh, NULL, NO_CUTS, ALL_REALS},
                           {"coth", acb_coth, NULL, NO_CUTS, ALL_REALS},
                           {"sech", acb_sech, NULL, NO_CUTS, ALL_REALS},
                           {"csch", acb_csch, NULL, NO_CUTS, ALL_REALS},
                           {"asin", acb_asin, NULL, OTHER_CUTS, -1, 1},
                           {"acos", acb_acos, NULL, OTHER_CUTS, -1, 1},
                           {"atan", acb_atan, acb_poly_atan_series, OTHER_CUTS, ALL_REALS},
                           {"asinh", acb_asinh, NULL, OTHER_CUTS, ALL_REALS},
                           {"acosh", acb_acosh, NULL, OTHER_CUTS, 1, INFINITY},
                           {"atanh", acb_atanh, NULL, OTHER_CUTS, -1, 1}};

static int is_named(const char *word, const char *name, size_t length) {
    return *word == *name && strncmp(word, name, length) == 0 && !word[length];
}

static const ds_func *special_named(const char *name, size_t length) {
    const ds_func *func = NULL;
    for (slong i = 0; (func = ds_func_row(i)); i++)
        if (!func->internal && is_named(func->name, name, length))
            break;
    return func;
}

int ds_plain_function_named(ds_plain_function *res, const char *name, size_t length) {
    *res = (ds_plain_function){.cost = ELEMENTARY_COST};
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++)
        if (is_named(rows[i].name, name, length)) {
            res->row = rows + i;
            return 1;
        }
    /* A missing order counts as 0. */
    int is_digamma = is_named("digamma", name, length);
    const ds_func *func =
        is_digamma ? special_named("polygamma", strlen("polygamma")) : special_named(name, length);
    if (!func)
        return 0;
    res->special = func->macro ? NULL : func;
    res->has_order = func->has_order && !is_digamma;
    res->cost += SPECIAL_COST * func->cost;
    return 1;
}

double ds_plain_weight(slong prec) {
    double words = (double)prec / 256;
    return 1 + words * sqrt(words);
}

double ds_plain_call_cost(const ds_plain_function *f, const acb_t order, slong len, slong prec) {
    double cost = f->cost;
    if (f->special && order)
        cost += f->special->cost_per_order *
                fmin(fabs(arf_get_d(arb_midref(acb_realref(order)), ARF_RND_UP)), 1e4);
    /* A special function needs more terms, as well as longer ones. */
    if (f->special)
        cost *= 1 + (double)prec / 512;
    if (len > 1 && !(f->row && f->row->series))
        return 2 * cost * (double)(len + 2) * ds_plain_weight(2 * prec);
    return cost * ds_plain_weight(prec);
}

/* Compares x with a bound that may be infinite, by one of Arb's comparisons. */
static int is(const arb_t x, int (*compare)(const arb_t x, const arb_t y), double bound) {
    arb_t y;
    arb_init(y);
    arb_set_d(y, bound);
    int res = compare(x, y);
    arb_clear(y);
    return res;
}

static int is_well_inside(const row *f, const arb_t x) {
    return (isinf(f->lowest) || is(x, arb_gt, f->lowest)) &&
           (isinf(f->highest) || is(x, arb_lt, f->highest));
}

static int evaluate(acb_t res, const ds_plain_function *f, const acb_t order, const acb_t z,
                    slong prec) {
    acb_t no_order;
    acb_init(no_order);
    if (f->row)
        f->row->value(res, z, prec);
    else if (f->special && (!order || acb_is_real(order)))
        ds_func_value(res, f->special, order ? order : no_order, z, prec);
    else
        acb_indeterminate(res);
    acb_clear(no_order);
    return acb_is_finite(res);
}

static ds_outcome real_call(acb_t res, const row *f, const acb_t z, int principal, slong prec) {
    const arb_struct *x = acb_realref(z);
    int inside = is_well_inside(f, x);
    if (!inside && (is(x, arb_lt, f->lowest) || is(x, arb_gt, f->highest)) && !principal)
        return DS_NOT_REAL;
    inside = inside || (is(x, arb_ge, f->lowest) && is(x, arb_le, f->highest));
    if (!inside && !(principal && f->cuts == PRINCIPAL_CUT))
        return DS_UNKNOWN;
    f->value(res, z, prec);
    if (!acb_is_finite(res))
        return is(x, arb_eq, f->lowest) || is(x, arb_eq, f->highest) ? DS_NO_VALUE : DS_UNKNOWN;
    if (inside)
        arb_zero(acb_imagref(res));
    return DS_HAS_VALUE;
}

/* Off the real line the table's ei and li are not the principal ones, and a value on a cut other
   than the logarithm's is a matter of convention. */
static int is_ambiguous(const ds_plain_function *f, const acb_t z) {
    if (f->special)
        return strcmp(f->special->name, "ei") == 0 || strcmp(f->special->name, "li") == 0;
    return f->row && f->row->cuts == OTHER_CUTS &&
           (arb_contains_zero(acb_realref(z)) || arb_contains_zero(acb_imagref(z)));
}

ds_outcome ds_plain_call(acb_t res, const ds_plain_function *f, const acb_t order, const acb_t z,
                         int principal, slong prec) {
    if (f->row && acb_is_real(z))
        return real_call(res, f->row, z, principal, prec);
    if (!acb_is_real(z) && is_ambiguous(f, z))
        return DS_UNKNOWN;
    return evaluate(res, f, order, z, prec) ? DS_HAS_VALUE : DS_UNKNOWN;
}

/* A function that is analytic, and at most `most` in size, within 2^scale of a real ball. */
typedef struct {
    const ds_plain_function *f;
    const acb_struct *order, *centre;
    mag_t most;
    slong scale;
} disc;

static int find_disc(disc *d, slong prec) {
    acb_ptr box = _acb_vec_init(2), value = box + 1;
    const arf_struct *middle = arb_midref(acb_realref(d->centre));
    slong size = arf_is_zero(middle) ? 0 : arf_abs_bound_lt_2exp_si(middle);
    int found = 0;
    d->scale = FLINT_MAX(FLINT_MIN(size, 0), LOWEST_SCALE) + 3;
    for (int i = 0; !found && i < BOX_TRIES; i++) {
        d->scale -= 6;
        acb_set(box, d->centre);
        arb_add_error_2exp_si(acb_realref(box), d->scale);
        arb_add_error_2exp_si(acb_imagref(box), d->scale);
        found = (!d->f->row || is_well_inside(d->f->row, acb_realref(box))) &&
                evaluate(value, d->f, d->order, box, prec);
    }
    acb_get_mag(d->most, value);
    _acb_vec_clear(box, 2);
    return found;
}

/* With R = 2^scale and M = most, Cauchy gives |c_j| <= M/R^j. So a mean over len points on a circle
   of radius r is off by at most 2 (r/R)^len M/R^j, and c_j moves by at most (j+1) M/R^(j+1) times
   the centre's radius. */
static void add_cauchy_error(arb_t c, const disc *d, slong j, slong aliased_bits) {
    mag_t error;
    mag_init(error);
    mag_mul_ui(error, arb_radref(acb_realref(d->centre)), (ulong)j + 1);
    mag_mul_2exp_si(error, error, -d->scale);
    mag_add_ui_2exp_si(error, error, 2, -aliased_bits);
    mag_mul(error, error, d->most);
    mag_mul_2exp_si(error, error, -d->scale * j);
    arb_add_error_mag(c, error);
    mag_clear(error);
}

/* Sets the Taylor coefficients c[1..len-1], which start as 0. */
static void by_cauchy(acb_ptr c, const disc *d, slong len, slong prec) {
    slong shrink = prec / len + 1, radius = d->scale - shrink, wp = 2 * prec + 2 * len;
    acb_ptr root = _acb_vec_init(4), turn = root + 1, z = root + 2, value = root + 3;
    acb_unit_root(root, (ulong)len, wp);
    acb_one(turn);
    for (slong k = 0; k < len; k++, acb_mul(turn, turn, root, wp)) {
        acb_mul_2exp_si(z, turn, radius);
        arb_add_arf(acb_realref(z), acb_realref(z), arb_midref(acb_realref(d->centre)), wp);
        evaluate(value, d->f, d->order, z, wp);
        acb_conj(z, turn);
        for (slong j = 1; j < len; j++) {
            acb_mul(value, value, z, wp);
            arb_add(acb_realref(c + j), acb_realref(c + j), acb_realref(value), wp);
        }
    }
    for (slong j = 1; j < len; j++) {
        acb_div_si(c + j, c + j, len, prec);
        acb_mul_2exp_si(c + j, c + j, -radius * j);
        add_cauchy_error(acb_realref(c + j), d, j, shrink * len);
    }
    _acb_vec_clear(root, 4);
}

static int composed(acb_poly_t res, disc *d, const acb_poly_t x, slong len, slong prec) {
    acb_poly_t outer, inner;
    acb_poly_init2(outer, len);
    acb_poly_init(inner);
    int known = ds_plain_call(outer->coeffs, d->f, d->order, d->centre, 0, prec) == DS_HAS_VALUE &&
                acb_is_real(outer->coeffs) && find_disc(d, prec);
    if (known) {
        by_cauchy(outer->coeffs, d, len, prec);
        _acb_poly_set_length(outer, len);
        _acb_poly_normalise(outer);
        acb_poly_set(inner, x);
        acb_poly_set_coeff_si(inner, 0, 0);
        acb_poly_compose_series(res, outer, inner, len, prec);
    }
    acb_poly_clear(outer);
    acb_poly_clear(inner);
    return known;
}

int ds_plain_call_series(acb_poly_t res, const ds_plain_function *f, const acb_t order,
                         const acb_poly_t x, slong len, slong prec) {
    acb_t centre;
    acb_init(centre);
    acb_poly_get_coeff_acb(centre, x, 0);
    disc d = {.f = f, .order = order, .centre = centre};
    int known = acb_is_real(centre);
    if (f->row && f->row->series) {
        known = f->row->cuts == NO_CUTS || (known && is_well_inside(f->row, acb_realref(centre)));
        if (known)
            f->row->series(res, x, len, prec);
    } else {
        known = known && composed(res, &d, x, len, prec);
    }
    mag_clear(d.most);
    acb_clear(centre);
    return known;
}
