/* Recursion: how a term moves follows from how its parts do. */
#include "check/opinion/sums.h"

#include <string.h>

enum { ANYHOW = 2, MOST_TERMS = 100, BLOCK_BITS = 2 };

/* What holds from the index at which the term was last evaluated on: its sign, or 0; and whether
   it rises (1), falls (-1) or stays (0). If it alternates, these are of it times +-(-1)^n. */
typedef struct {
    int sign, trend, alternates;
} course;

static const course unknown = {0, ANYHOW, 0};

static int both(int a, int b) {
    return a == 0 || a == b ? b : (b == 0 ? a : ANYHOW);
}

static int turned(int trend, int sign) {
    return trend == 0 ? 0 : (trend == ANYHOW || sign == 0 ? ANYHOW : trend * sign);
}

static int sign_over(const ds_term *x, slong level) {
    arb_t gap;
    arb_init(gap);
    arb_sub_si(gap, acb_realref(&x->value), level, MAG_BITS);
    int sign = arb_is_positive(gap) - arb_is_negative(gap);
    arb_clear(gap);
    return x->outcome == DS_HAS_VALUE && acb_is_real(&x->value) ? sign : 0;
}

static int is_number(const ds_term *x, slong n) {
    return !x->variables && x->outcome == DS_HAS_VALUE && acb_equal_si(&x->value, n);
}

static int is_call(const ds_term *x, const char *name) {
    ds_plain_function f;
    return x->op == DS_TERM_CALL && ds_plain_function_named(&f, name, strlen(name)) &&
           f.row == x->function.row;
}

/* n, or n plus or minus a whole constant. */
static int is_index(const ds_term *x) {
    return x->op == DS_TERM_BOUND ||
           ((x->op == DS_TERM_ADD || x->op == DS_TERM_SUB) && x->kid[0]->op == DS_TERM_BOUND &&
            !x->kid[1]->variables && acb_is_int(&x->kid[1]->value));
}

static course of_power(const ds_term *x, course a, course b) {
    if (is_number(x->kid[0], -1) && is_index(x->kid[1]))
        return (course){1, 0, 1};
    if (a.sign <= 0 || a.alternates || b.alternates)
        return unknown;
    int by_base = turned(a.trend, b.sign), by_exponent = ANYHOW;
    if (b.trend == 0 || a.trend == 0 || a.trend == sign_over(x->kid[0], 1))
        by_exponent = turned(b.trend, sign_over(x->kid[0], 1));
    return (course){1, both(by_base, by_exponent), 0};
}

static course of_operation(const ds_term *x, course a, course b) {
    int inverse = x->op == DS_TERM_SUB || x->op == DS_TERM_DIV ? -1 : 1;
    if (x->op == DS_TERM_POW)
        return of_power(x, a, b);
    if (x->op == DS_TERM_MUL || x->op == DS_TERM_DIV) {
        int size = both(turned(a.trend, a.sign), turned(b.trend, inverse * b.sign));
        return (course){a.sign * b.sign, a.sign && b.sign ? turned(size, a.sign * b.sign) : ANYHOW,
                        a.alternates ^ b.alternates};
    }
    if (x->op == DS_TERM_SUB && is_number(x->kid[0], 0))
        return (course){-b.sign, turned(b.trend, -1), b.alternates};
    if (a.alternates || b.alternates)
        return unknown;
    return (course){a.sign == inverse * b.sign ? a.sign : 0,
                    both(a.trend, turned(b.trend, inverse)), 0};
}

static course of_call(const ds_term *x, course a) {
    if (a.alternates)
        return unknown;
    if (is_call(x, "exp") || (a.sign > 0 && is_call(x, "sqrt")))
        return (course){1, a.trend, 0};
    return a.sign > 0 && is_call(x, "log") ? (course){0, a.trend, 0} : unknown;
}

static course course_of(const ds_term *x, int depth) {
    course res = unknown;
    if (x->outcome != DS_HAS_VALUE || !acb_is_real(&x->value) || depth == 0)
        return res;
    if (!x->variables || x->op == DS_TERM_BOUND)
        res.trend = x->variables != 0;
    else if (x->op == DS_TERM_CALL)
        res = of_call(x, course_of(x->kid[0], depth - 1));
    else if (x->op == DS_TERM_ADD || x->op == DS_TERM_SUB || x->op == DS_TERM_MUL ||
             x->op == DS_TERM_DIV || x->op == DS_TERM_POW)
        res = of_operation(x, course_of(x->kid[0], depth - 1), course_of(x->kid[1], depth - 1));
    else if (x->op == DS_TERM_FURTHER && strcmp(x->further->name, "factorial") == 0) {
        course a = course_of(x->kid[0]->kid[0], depth - 1);
        res =
            a.trend == 1 && !a.alternates && sign_over(x->kid[0], 1) > 0 ? (course){1, 1, 0} : res;
    }
    /* What moves away from 0 keeps its sign. */
    if (!res.alternates && (res.trend == 0 || res.trend == sign_over(x, 0)))
        res.sign = sign_over(x, 0);
    return res;
}

static ds_outcome term_of(ds_trial *trial, const ds_term *sum) {
    ds_move_to(&trial->e, NULL, trial->e.prec);
    ds_outcome outcome = ds_evaluate(&trial->e, sum->kid[0]);
    return outcome == DS_HAS_VALUE && !acb_is_real(&sum->kid[0]->value) ? DS_UNKNOWN : outcome;
}

/* Whether a sum that is at least x, or for side -1 at most x, is outside its bounds. */
static int is_past(ds_trial *trial, const arb_t x, int side) {
    ds_term *bound = trial->s.bounds.items[side > 0];
    return side != 0 && bound && ds_evaluate_real(&trial->e, bound) &&
           (side > 0 ? arb_gt : arb_lt)(x, acb_realref(&bound->value));
}

/* Terms that fall in size are no smaller than the last of their block, so blocks can grow. */
static void add_blocks(arb_t total, ds_trial *trial, const ds_term *sum) {
    arb_ptr n = acb_realref(&sum->bound->value);
    arb_t length;
    arb_init(length);
    double reserve = 0.6 * trial->e.steps;
    for (int i = 0; i < MOST_TERMS && trial->e.steps > reserve; i++) {
        arb_mul_2exp_si(length, n, -BLOCK_BITS);
        arb_abs(length, length);
        arb_ceil(length, length, trial->e.prec);
        arb_add(n, n, length, ARF_PREC_EXACT);
        if (term_of(trial, sum) == DS_HAS_VALUE)
            arb_addmul(total, length, acb_realref(&sum->kid[0]->value), trial->e.prec);
    }
    arb_clear(length);
}

/* `total` ends with the term that was last evaluated. */
static int rest_misses(arb_t total, ds_trial *trial, const ds_term *sum) {
    course c = course_of(sum->kid[0], 16);
    int falls = c.sign != 0 && c.trend == -c.sign, last = sign_over(sum->kid[0], 0);
    if (!c.alternates) {
        if (falls)
            add_blocks(total, trial, sum);
        return is_past(trial, total, c.sign);
    }
    /* By Leibniz's rule, the sum lies between two partial sums in a row. */
    int misses = falls && is_past(trial, total, -last);
    arb_sub(total, total, acb_realref(&sum->kid[0]->value), trial->e.prec);
    return misses || (falls && is_past(trial, total, last));
}

int ds_partial_sums_miss(ds_trial *trial) {
    const ds_term *sum = trial->s.f;
    if (sum->op != DS_TERM_SUM || sum->kid[2]->op != DS_TERM_UNKNOWN || !sum->kid[2]->n ||
        trial->s.bounds.count != 2)
        return 0;
    ds_move_to(&trial->e, NULL, trial->prec);
    if (!ds_evaluate_real(&trial->e, sum->kid[1]) || !acb_is_int(&sum->kid[1]->value))
        return 0;
    arb_t total;
    arb_init(total);
    double reserve = 0.85 * trial->e.steps;
    ds_outcome outcome = DS_HAS_VALUE;
    for (int i = 0;
         outcome == DS_HAS_VALUE && i < MOST_TERMS && (i < 3 || trial->e.steps > reserve); i++) {
        acb_add_si(&sum->bound->value, &sum->kid[1]->value, i, ARF_PREC_EXACT);
        outcome = term_of(trial, sum);
        arb_add(total, total, acb_realref(&sum->kid[0]->value), trial->e.prec);
    }
    int misses = outcome == DS_HAS_VALUE ? rest_misses(total, trial, sum) : outcome != DS_UNKNOWN;
    arb_clear(total);
    return misses;
}
