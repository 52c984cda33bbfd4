#include "core/expr/calcium.h"

#include "core/base/meter.h"

#if __FLINT_RELEASE >= 30000
#include <flint/ca.h>
#include <flint/ca_vec.h>
#else
#include <calcium/ca.h>
#include <calcium/ca_vec.h>
#endif

/* Calcium's time grows steeply with each of these, and it cannot be interrupted. */
enum {
    MAX_TERMS = 16, /* of an atom's argument */
    MAX_KNOWN = 12,
    MAX_HEIGHT = 256,
    MAX_ARGUMENT_BITS = 12,
    MAX_POWER = 64,
    MAX_DEGREE = 200
};

typedef struct {
    ds_tower *K;
    ulong tried, known; /* bit k is set if a value was sought for atom k, and found */
    slong count;
    double degree;
    ca_ptr values;
    ca_ctx_t ctx;
} question;

static ulong power_in(const question *q, const fmpq_mpoly_t p, slong term, slong atom) {
    return fmpq_mpoly_get_term_var_exp_ui(p, term, atom, q->K->ring);
}

static int same_unknowns(const question *q, const fmpq_mpoly_t p, slong a, slong b) {
    for (slong k = 0; k < q->K->count; k++)
        if (!(q->known >> k & 1) && power_in(q, p, a, k) != power_in(q, p, b, k))
            return 0;
    return 1;
}

/* The sum of the terms that share the unknowns of the first, less those unknowns. */
static void sum_from(ca_t res, question *q, const fmpq_mpoly_t p, slong first) {
    ca_ptr term = _ca_vec_init(2, q->ctx), power = term + 1;
    ca_zero(res, q->ctx);
    for (slong j = first; j < p->zpoly->length; j++) {
        if (!same_unknowns(q, p, first, j))
            continue;
        ca_set_fmpz(term, p->zpoly->coeffs + j, q->ctx);
        for (slong k = 0; k < q->K->count; k++)
            if (q->known >> k & 1 && power_in(q, p, j, k) > 0) {
                ca_pow_ui(power, q->values + k, power_in(q, p, j, k), q->ctx);
                ca_mul(term, term, power, q->ctx);
            }
        ca_add(res, res, term, q->ctx);
    }
    ca_mul_fmpq(res, res, p->content, q->ctx);
    _ca_vec_clear(term, 2, q->ctx);
}

static int is_workable(const question *q, const fmpq_mpoly_t p) {
    return fmpq_mpoly_degrees_fit_si(p, q->K->ring) &&
           fmpq_mpoly_total_degree_si(p, q->K->ring) <= MAX_POWER;
}

static int is_short(const question *q, const fmpq_mpoly_t p) {
    return !ds_is_past((double)p->zpoly->length, MAX_TERMS) && is_workable(q, p) &&
           (slong)fmpq_height_bits(p->content) + FLINT_ABS(fmpz_mpoly_max_bits(p->zpoly)) <=
               MAX_HEIGHT;
}

static int is_moderate(ds_tower *K, ds_ratio x) {
    acb_t z;
    mag_t size;
    acb_init(z);
    mag_init(size);
    ds_ratio_ball(z, K, x);
    acb_get_mag(size, z);
    int res = mag_cmp_2exp_si(size, MAX_ARGUMENT_BITS) < 0;
    acb_clear(z);
    mag_clear(size);
    return res;
}

static void learn_all(question *q, ulong atoms);

/* Calcium's logarithm and root are the principal ones, as the atoms' are. */
static void set_function(ca_t res, question *q, const ds_atom *a) {
    ca_t den;
    ca_init(den, q->ctx);
    sum_from(res, q, a->arg->num, 0);
    sum_from(den, q, a->arg->den, 0);
    ca_div(res, res, den, q->ctx);
    if (a->kind == DS_ATOM_ROOT)
        ca_pow_fmpq(res, res, &(fmpq){1, a->index}, q->ctx);
    else
        (a->kind == DS_ATOM_EXP ? ca_exp : ca_log)(res, res, q->ctx);
    ca_clear(den, q->ctx);
}

/* Gives the atom a value and returns 1, if it is a constant that is within the limits. */
static int learn(question *q, const ds_atom *a, ca_t value) {
    if (a->kind == DS_ATOM_NODE && a->node->op == DS_NAMED && a->node->n == DS_PI) {
        ca_pi(value, q->ctx);
        return 1;
    }
    if (a->kind == DS_ATOM_NODE || a->kind == DS_ATOM_CALL || !is_short(q, a->arg->num) ||
        !is_short(q, a->arg->den) || (a->kind == DS_ATOM_EXP && !is_moderate(q->K, a->arg)))
        return 0;
    ulong needed = ds_ratio_atoms(q->K, a->arg);
    learn_all(q, needed);
    double degree = q->degree * (a->kind == DS_ATOM_ROOT ? (double)a->index : 1);
    if (needed & ~q->known || q->count == MAX_KNOWN || degree > MAX_DEGREE)
        return 0;
    q->degree = degree;
    q->count++;
    set_function(value, q, a);
    return 1;
}

static void learn_all(question *q, ulong atoms) {
    for (slong k = 0; k < q->K->count; k++)
        if ((atoms & ~q->tried) >> k & 1) {
            q->tried |= (ulong)1 << k;
            ulong found = (ulong)learn(q, q->K->atoms + k, q->values + k);
            q->known |= found << k;
        }
}

static int coefficient_vanishes(question *q, const fmpq_mpoly_t p, slong first) {
    for (slong j = 0; j < first; j++)
        if (same_unknowns(q, p, j, first))
            return 1;
    ca_t sum;
    ca_init(sum, q->ctx);
    sum_from(sum, q, p, first);
    int vanishes = ca_check_is_zero(sum, q->ctx) == T_TRUE;
    ca_clear(sum, q->ctx);
    return vanishes;
}

int ds_calcium_vanishes(ds_tower *K, ds_ratio x) {
    question q = {.K = K, .degree = 1};
    if (!x || !is_workable(&q, x->num))
        return 0;
    ca_ctx_init(q.ctx);
    q.ctx->options[CA_OPT_PREC_LIMIT] = 512;
    q.ctx->options[CA_OPT_QQBAR_DEG_LIMIT] = 48;
    q.values = _ca_vec_init(DS_MAX_ATOMS, q.ctx);
    learn_all(&q, ds_ratio_atoms(K, x));
    int vanishes = 1;
    for (slong j = 0; vanishes && j < x->num->zpoly->length; j++)
        vanishes = coefficient_vanishes(&q, x->num, j);
    _ca_vec_clear(q.values, DS_MAX_ATOMS, q.ctx);
    ca_ctx_clear(q.ctx);
    return vanishes;
}
