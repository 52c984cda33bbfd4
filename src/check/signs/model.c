#include "check/signs/model.h"

enum { MODEL_STEPS = 3, MAX_CLEARED_SIZE = 2000 };

typedef struct {
    ds_expr top, bottom;
} quotient;

/* Every divisor that leaves the numerator becomes a factor of the denominator. */
static quotient cleared(ds_pool *pool, ds_expr x, ds_expr one) {
    quotient whole = {x, one};
    if (x->constant || !ds_is_arithmetic(x))
        return whole;
    quotient a = cleared(pool, x->kid[0], one);
    if (x->op == DS_DIV)
        return x->kid[1]->constant && a.top == x->kid[0]
                   ? whole
                   : (quotient){a.top, ds_mul(pool, a.bottom, x->kid[1])};
    if (x->op == DS_NEG)
        return (quotient){ds_neg(pool, a.top), a.bottom};
    quotient b = cleared(pool, x->kid[1], one);
    if (a.top == x->kid[0] && b.top == x->kid[1])
        return whole;
    ds_expr bottom = ds_mul(pool, a.bottom, b.bottom);
    if (x->op == DS_MUL)
        return (quotient){ds_mul(pool, a.top, b.top), bottom};
    return (quotient){(x->op == DS_ADD ? ds_add : ds_sub)(pool, ds_mul(pool, a.top, b.bottom),
                                                          ds_mul(pool, b.top, a.bottom)),
                      bottom};
}

void ds_clear_divisors(ds_evaluator *evaluator, ds_pool *pool) {
    ds_expr x = evaluator->expr;
    if (evaluator->over[0])
        return;
    quotient q = {x, ds_integer(pool, 1)};
    if (!ds_is_past(x->size, MAX_CLEARED_SIZE) && ds_pay(x->size, 0))
        q = cleared(pool, x, q.bottom);
    evaluator->over[0] = q.top;
    evaluator->over[1] = q.bottom;
}

/* Sets the centre and the radius. Returns 0 unless both are exact. */
static int place(arf_t centre, arf_t radius, const arf_t left, const arf_t right, int left_out) {
    arf_set(centre, left_out > 0 ? right : left);
    if (arf_sub(radius, left_out > 0 ? left : right, centre, DS_MAX_CELL_PREC, ARF_RND_DOWN))
        return 0;
    if (left_out >= 0)
        return 1;
    arf_mul_2exp_si(radius, radius, -1);
    return !arf_add(centre, centre, radius, DS_MAX_CELL_PREC, ARF_RND_DOWN);
}

static slong model_at(arb_ptr res, arf_t centre, arf_t radius, ds_evaluators *evaluators,
                      const ds_evaluator *evaluator, const arf_t left, const arf_t right,
                      ds_resolution resolution) {
    int out = ds_end_left_out(resolution);
    if (!evaluator->expr || !ds_spend(evaluators->budget, MODEL_STEPS, 0) ||
        !place(centre, radius, left, right, out))
        return 0;
    double before = ds_steps_spent();
    slong len = ds_taylor_model(res, &evaluators->taylor, evaluator->program, centre, radius,
                                out >= 0, resolution.points, resolution.prec);
    return ds_spend(evaluators->budget, ds_steps_spent() - before, 0) ? len : 0;
}

slong ds_cell_model(arb_ptr res, ds_evaluators *evaluators, const ds_evaluator *evaluator,
                    const arf_t left, const arf_t right, ds_resolution resolution) {
    arf_t centre, radius;
    arf_init(centre);
    arf_init(radius);
    slong len = model_at(res, centre, radius, evaluators, evaluator, left, right, resolution);
    arf_clear(centre);
    arf_clear(radius);
    return len;
}

/* Intersects the bracket with an interval that holds the ball in its interior. */
static void shrink_to(arf_ptr bracket, arb_t ball, const arf_t radius, slong prec) {
    mag_t margin;
    arf_t end;
    mag_init(margin);
    arf_init(end);
    arf_get_mag(margin, radius);
    mag_mul_2exp_si(margin, margin, -prec);
    mag_add(arb_radref(ball), arb_radref(ball), margin);
    arb_get_lbound_arf(end, ball, prec);
    arf_max(bracket, bracket, end);
    arb_get_ubound_arf(end, ball, prec);
    arf_min(bracket + 1, bracket + 1, end);
    mag_clear(margin);
    arf_clear(end);
}

/* At a zero, 0 = q[0] + s x for some s in q[1]. */
int ds_newton_step(arf_ptr bracket, ds_evaluators *evaluators, const ds_evaluator *evaluator,
                   slong prec) {
    arb_ptr q = _arb_vec_init(2);
    arf_t centre, radius;
    arf_init(centre);
    arf_init(radius);
    int moves = model_at(q, centre, radius, evaluators, evaluator, bracket, bracket + 1,
                         (ds_resolution){2, DS_ABOUT_MIDDLE, prec}) &&
                arb_is_nonzero(q + 1);
    if (moves) {
        arb_div(q, q, q + 1, prec);
        arb_mul_arf(q, q, radius, prec);
        arb_neg(q, q);
        arb_add_arf(q, q, centre, prec);
        shrink_to(bracket, q, radius, prec);
    }
    _arb_vec_clear(q, 2);
    arf_clear(centre);
    arf_clear(radius);
    return moves;
}
