/* Recursion: a tactic seeks proofs of the goals that it leaves, and over an expression.
   A sum of logarithms has the sign of their product less 1. */
#include "search/regions/zones.h"

#include "core/expr/formula.h"

enum { MAX_SIZE = 1000 };

typedef struct {
    ds_expr product, rest; /* the sum is log(product) + rest */
    int logarithms;
} sum;

static const char *const arguments[] = {"log", "x", "log1p", "1+x", NULL};

static int is_small_fraction(ds_expr x) {
    return x->op == DS_RATIONAL && fmpz_cmp_ui(&x->rational.den, 2) <= 0 &&
           fmpq_height_bits(&x->rational) <= 3;
}

/* Adds x times the multiple, which is a constant. */
static void add_term(sum *s, ds_pool *pool, ds_expr x, ds_expr multiple) {
    ds_expr argument = x->constant ? NULL : ds_written_out(pool, arguments, x->func, x->kid[0]);
    if (argument && is_small_fraction(multiple)) {
        s->product = ds_mul(pool, s->product, ds_pow(pool, argument, multiple));
        s->logarithms++;
    } else if (!x->constant && (x->op == DS_ADD || x->op == DS_SUB || x->op == DS_NEG)) {
        ds_expr minus = ds_neg(pool, multiple);
        add_term(s, pool, x->kid[0], x->op == DS_NEG ? minus : multiple);
        if (x->kid[1])
            add_term(s, pool, x->kid[1], x->op == DS_SUB ? minus : multiple);
    } else if (x->op == DS_MUL && x->kid[0]->op == DS_RATIONAL) {
        add_term(s, pool, x->kid[1], ds_mul(pool, multiple, x->kid[0]));
    } else if ((x->op == DS_MUL || x->op == DS_DIV) && x->kid[1]->op == DS_RATIONAL) {
        add_term(s, pool, x->kid[0],
                 (x->op == DS_MUL ? ds_mul : ds_div)(pool, multiple, x->kid[1]));
    } else {
        s->rest = ds_add(pool, s->rest, ds_mul(pool, multiple, x));
    }
}

ds_proof ds_by_log_sum(ds_prover *p, const ds_goal *g, int level) {
    ds_expr one = ds_integer(p->pool, 1);
    sum s = {one, ds_integer(p->pool, 0), 0};
    if (g->f->size <= MAX_SIZE)
        add_term(&s, p->pool, g->f, one);
    if (s.logarithms < 2 || !s.rest->constant)
        return NULL;
    ds_binding names[] = {{"a", s.product}, {"b", s.rest}, {NULL, NULL}};
    ds_tree_step step = {.rule = DS_RULE_REWRITE};
    step.x = ds_formula(p->pool, "log1p(a*exp(b)-1)", names);
    return ds_try_step(p, g, step, level, 0);
}
