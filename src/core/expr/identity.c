/* The test for zero. A normal form that is not 0 as written may still be 0, since atoms can be
   related in ways that it does not see. Each rule here finds one kind of such a relation. */
#include "core/expr/identity.h"

#include "core/base/meter.h"
#include "core/expr/calcium.h"
#include "core/expr/normal.h"
#include "core/expr/powers.h"

enum { MAX_DEPTH = 10, MAX_DIVIDED_DEGREE = 64, CALCIUM_STEPS = 2000 };

typedef struct {
    ds_tower K;
    ds_opening opening;
    int thorough, depth;
} prover;

static int vanishes(prover *p, ds_ratio x);

/* What the ball of x shows. */
typedef enum { NO_BALL, NEVER_ZERO, NEAR_ZERO, MAYBE_ZERO } nearness;

/* NEAR_ZERO means that it holds 0, and nothing of size 4 or more. */
static nearness nearness_of(prover *p, ds_ratio x) {
    acb_t z;
    mag_t size;
    acb_init(z);
    mag_init(size);
    ds_ratio_ball(z, &p->K, x);
    acb_get_mag(size, z);
    nearness res = mag_cmp_2exp_si(size, 2) < 0 ? NEAR_ZERO : MAYBE_ZERO;
    res = !acb_is_finite(z) ? NO_BALL : (acb_contains_zero(z) ? res : NEVER_ZERO);
    acb_clear(z);
    mag_clear(size);
    return res;
}

/* The coefficient of atom k to the power n, in the polynomial x. */
static ds_ratio coefficient(ds_tower *K, ds_ratio x, slong k, ulong n) {
    fmpq_mpoly_t c;
    fmpq_mpoly_init(c, K->ring);
    fmpq_mpoly_get_coeff_vars_ui(c, x->num, &k, &n, 1, K->ring);
    ds_ratio res = ds_ratio_of(K, c, NULL);
    fmpq_mpoly_clear(c, K->ring);
    return res;
}

/* For any y: x = 0 if xy = 0 and y has no zero, or if x + y = 0 and x - y = 0. With the conjugate
   for y, the last square root goes from each of these. */
static int by_conjugate(prover *p, ds_ratio x, slong k) {
    ds_tower *K = &p->K;
    ds_ratio y = ds_ratio_conjugate(K, x, k);
    if (nearness_of(p, y) == NEVER_ZERO)
        return vanishes(p, ds_ratio_mul(K, x, y));
    ds_ratio even = ds_ratio_add(K, x, y);
    return !ds_ratio_is_zero(K, even) && vanishes(p, even) && vanishes(p, ds_ratio_sub(K, x, y));
}

/* x/m, if x = a w + b for the atom w, where a is an integer times m and has no zero; else NULL. */
static ds_ratio over_slope(prover *p, ds_ratio x, slong k, int keep_integer) {
    ds_tower *K = &p->K;
    ds_ratio a = fmpq_mpoly_degree_si(x->num, k, K->ring) == 1 ? coefficient(K, x, k, 1) : NULL;
    if (a && keep_integer)
        a = ds_ratio_div(K, a, ds_ratio_rational(K, a->num->content));
    return nearness_of(p, a) == NEVER_ZERO ? ds_ratio_div(K, x, a) : NULL;
}

/* y = 0 if exp(y) = 1, and y is real or less than 2 pi in size. */
static int by_exponential(prover *p, ds_ratio x, slong k) {
    ds_tower *K = &p->K;
    ds_ratio y = over_slope(p, x, k, 1);
    return y && (ds_ratio_is_real(K, y) || nearness_of(p, y) == NEAR_ZERO) &&
           vanishes(p, ds_ratio_sub(K, ds_ratio_exp(K, y), ds_ratio_fraction(K, 1, 1)));
}

/* Whether x is 0 just if the call is y, and y is the one solution of the call's equation. */
static int by_solution(prover *p, ds_ratio x, slong k) {
    ds_tower *K = &p->K;
    const ds_atom *call = K->atoms + k;
    ds_ratio gap = over_slope(p, x, k, 0), y = ds_ratio_sub(K, ds_atom_ratio(K, call), gap);
    return y && ds_ratio_is_real(K, y) &&
           ds_ratio_sign(K, ds_normal_formula(K, call->func->branch, call->arg, y, p->opening)) >
               0 &&
           vanishes(p, ds_normal_formula(K, call->func->equation, call->arg, y, p->opening));
}

/* Something that is 0 on D by the atom's definition, or NULL. */
static ds_ratio equation_of(prover *p, const ds_atom *a) {
    ds_tower *K = &p->K;
    if (a->kind == DS_ATOM_NODE && a->node->op == DS_ZERO)
        return ds_normal_form_at(K, a->node->kid[0], ds_atom_ratio(K, a), p->opening);
    if (a->kind != DS_ATOM_CALL || !a->func->equation)
        return NULL;
    return ds_normal_formula(K, a->func->equation, a->arg, ds_atom_ratio(K, a), p->opening);
}

static int is_of_low_degree(ds_tower *K, ds_ratio x) {
    return fmpq_mpoly_degrees_fit_si(x->num, K->ring) &&
           fmpq_mpoly_total_degree_si(x->num, K->ring) <= MAX_DIVIDED_DEGREE;
}

/* The numerator of x, less a multiple of each equation. */
static ds_ratio reduced(prover *p, ds_ratio x) {
    ds_tower *K = &p->K;
    x = ds_ratio_of(K, x->num, NULL);
    fmpq_mpoly_t quotient, rest;
    fmpq_mpoly_init(quotient, K->ring);
    fmpq_mpoly_init(rest, K->ring);
    for (slong k = K->count - 1; x && k >= 0 && !ds_ratio_is_zero(K, x); k--) {
        ds_ratio zero = equation_of(p, K->atoms + k);
        if (zero && !ds_ratio_is_zero(K, zero) && is_of_low_degree(K, x)) {
            fmpq_mpoly_divrem(quotient, rest, x->num, zero->num, K->ring);
            x = ds_ratio_of(K, rest, NULL);
        }
    }
    fmpq_mpoly_clear(quotient, K->ring);
    fmpq_mpoly_clear(rest, K->ring);
    return x ? ds_ratio_of(K, x->num, NULL) : NULL;
}

/* Tries the rule of the last atom in the polynomial x that has one. */
static int by_last_atom(prover *p, ds_ratio x) {
    ulong held = ds_ratio_atoms(&p->K, x);
    for (slong k = p->K.count - 1; k >= 0; k--) {
        const ds_atom *a = p->K.atoms + k;
        if (held >> k & 1 && a->kind == DS_ATOM_LOG)
            return by_exponential(p, x, k);
        if (held >> k & 1 && a->kind == DS_ATOM_CALL && a->func->branch)
            return by_solution(p, x, k);
        if (held >> k & 1 && a->kind == DS_ATOM_ROOT && a->index % 2 == 0 &&
            a->range != DS_COMPLEX_VALUED)
            return by_conjugate(p, x, k);
    }
    return 0;
}

/* A product is 0 if a factor is. */
static int by_factors(prover *p, ds_ratio x) {
    slong count = 0;
    ds_ratio_power *f = ds_ratio_factors(&count, &p->K, x);
    int found = 0;
    for (slong j = 0; !found && j < count; j++)
        found = nearness_of(p, f[j].base) != NEVER_ZERO && by_last_atom(p, f[j].base);
    flint_free(f);
    return found;
}

/* Whether some rule other than the equations may serve. */
static int has_rule(prover *p, ds_ratio x) {
    ulong held = ds_ratio_atoms(&p->K, x);
    for (const ds_atom *a = p->K.atoms; held; a++, held >>= 1)
        if (held & 1 && (a->kind == DS_ATOM_LOG || (a->func && a->func->branch) ||
                         (a->kind == DS_ATOM_ROOT && a->range != DS_COMPLEX_VALUED)))
            return 1;
    return 0;
}

static int vanishes(prover *p, ds_ratio x) {
    if (!x || ds_ratio_is_zero(&p->K, x) || p->depth == MAX_DEPTH)
        return ds_ratio_is_zero(&p->K, x);
    p->depth++;
    ds_ratio top = ds_ratio_of(&p->K, x->num, NULL);
    nearness ball = nearness_of(p, top);
    int res = top && ball != NEVER_ZERO &&
              (ds_ratio_is_zero(&p->K, reduced(p, top)) ||
               (p->opening == DS_OPEN_ALL && (ball != NO_BALL || p->thorough) && has_rule(p, top) &&
                by_factors(p, top)));
    p->depth--;
    return res;
}

/* c - c or c + c (-1), which is 0 even if c is too long to convert. */
static int is_less_itself(ds_expr x) {
    if (x->op == DS_SUB)
        return x->kid[0] == x->kid[1];
    return x->op == DS_ADD && x->kid[1]->op == DS_MUL && x->kid[1]->kid[0] == x->kid[0] &&
           ds_equals_si(x->kid[1]->kid[1], -1);
}

static ds_ratio difference(prover *p, ds_expr x, const fmpq_t q, ds_opening opening) {
    p->opening = opening;
    return ds_ratio_sub(&p->K, ds_normal_form(&p->K, x, opening), ds_ratio_rational(&p->K, q));
}

/* What is known of the variables. */
typedef struct {
    arb_srcptr box;
    slong dimension;
    ulong positive, never_negative;
} domain;

static void start(ds_tower *K, ds_expr x, domain d) {
    ds_tower_init(K, x, d.box, d.dimension);
    K->positive = d.positive;
    K->never_negative = d.never_negative;
}

/* In several variables, calls within calls swell if they are all opened. */
static int is_equal_outwardly(ds_expr x, const fmpq_t q, domain d) {
    prover p = {.thorough = 0};
    start(&p.K, x, d);
    int res = ds_ratio_is_zero(&p.K, difference(&p, x, q, DS_OPEN_OUTER));
    ds_tower_clear(&p.K);
    return res;
}

/* The first attempt is quick, and cannot swell. The last finds the atoms that the one before has
   left, and so does not depend on the order in which x shows the signs of its parts. */
static int is_equal(ds_expr x, const fmpq_t q, domain d, int with_calcium) {
    if (is_less_itself(x))
        return fmpq_is_zero(q);
    prover p = {.thorough = with_calcium};
    start(&p.K, x, d);
    int res = vanishes(&p, difference(&p, x, q, DS_OPEN_ROOTS));
    ds_tower_clear(&p.K);
    res = res || (x->variables & (x->variables - 1) && is_equal_outwardly(x, q, d));
    start(&p.K, x, d);
    res = res || ds_ratio_is_zero(&p.K, difference(&p, x, q, DS_OPEN_ALL));
    ds_ratio gap = res ? NULL : difference(&p, x, q, DS_OPEN_ALL);
    res = res || vanishes(&p, gap) ||
          (with_calcium && gap && nearness_of(&p, gap) != NEVER_ZERO && ds_pay(CALCIUM_STEPS, 0) &&
           ds_calcium_vanishes(&p.K, reduced(&p, gap)));
    ds_tower_clear(&p.K);
    return res;
}

int ds_is_identically(ds_expr x, const fmpq_t q, int with_calcium) {
    return is_equal(x, q, (domain){0}, with_calcium);
}

int ds_vanishes_in(ds_expr x, arb_srcptr box, slong dimension) {
    return is_equal(x, &(fmpq){0, 1}, (domain){box, dimension, 0, 0}, 1);
}

int ds_vanishes_for(ds_expr x, ulong positive, ulong never_negative) {
    return is_equal(x, &(fmpq){0, 1}, (domain){NULL, 0, positive, never_negative}, 1);
}
