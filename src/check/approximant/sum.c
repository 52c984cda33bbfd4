#include "check/approximant/sum.h"

#include "check/approximant/position.h"

/* From the first node left out, the bound covers F itself, and the series need not be summed. */
static int is_beyond_nodes(const ds_piece *p, const arf_t lower, const arf_t upper) {
    return !p->sums_all &&
           (arf_cmp_si(lower, p->plan.N + 1) >= 0 || arf_cmp_si(upper, -p->plan.M - 1) <= 0);
}

int ds_sum_can_skip(const ds_piece *p, const arb_t y) {
    if (arf_cmp_si(arb_midref(y), p->plan.N) < 0 && arf_cmp_si(arb_midref(y), -p->plan.M) > 0)
        return 0;
    arf_t lower, upper;
    arf_init(lower);
    arf_init(upper);
    arb_get_interval_arf(lower, upper, y, 64);
    int beyond = is_beyond_nodes(p, lower, upper);
    arf_clear(lower);
    arf_clear(upper);
    return beyond;
}

/* limit[0] + jump step(y h); y may be infinite. */
static void baseline(arb_t res, const ds_piece *p, const arb_t y) {
    int side = arf_sgn(arb_midref(y)) > 0;
    arb_set(res, p->limit[side]);
    if (arb_is_zero(p->jump) || arf_is_inf(arb_midref(y)))
        return;
    arb_t step;
    arb_init(step);
    slong prec = FLINT_MAX(p->prec, p->position_prec) + 2;
    arb_div(step, y, p->inverse_h, prec);
    ds_map_real_step(step, p->plan.map, step, side, prec);
    arb_addmul(res, p->jump, step, prec);
    arb_clear(step);
}

static void finish(arb_t res, const ds_piece *p, ds_wanted what, slong prec) {
    arb_set_round(res, res, prec > 1 ? prec : p->prec);
    if (what == DS_ENCLOSURE)
        arb_add_error_mag(res, p->bound);
}

void ds_sum_finish(arb_t res, const ds_piece *p, const arb_t y, ds_wanted what, slong prec) {
    if (!arb_is_zero(p->limit[0]) || !arb_is_zero(p->limit[1])) {
        arb_t base;
        arb_init(base);
        baseline(base, p, y);
        arb_add(res, res, base, p->prec + 8);
        arb_clear(base);
    }
    finish(res, p, what, prec);
}

int ds_sum_at(arb_t res, const ds_piece *p, const arb_t t, ds_wanted what, slong prec) {
    arb_t y;
    arb_init(y);
    int inside = ds_position(y, p, t);
    if (inside && what == DS_ENCLOSURE && ds_sum_can_skip(p, y))
        arb_zero(res);
    else if (inside)
        ds_series_eval(res, p->series, y);
    if (inside)
        ds_sum_finish(res, p, y, what, prec);
    arb_clear(y);
    return inside;
}

void ds_sum_over(arb_t res, const ds_piece *p, const arb_t t, ds_wanted what, slong prec) {
    if (ds_sum_at(res, p, t, what, prec))
        return;
    arb_ptr y = _arb_vec_init(4), base = y + 2;
    ds_position_range(arb_midref(y), arb_midref(y + 1), p, t);
    if (what == DS_ENCLOSURE && is_beyond_nodes(p, arb_midref(y), arb_midref(y + 1)))
        arb_zero(res);
    else
        ds_series_range(res, p->series, arb_midref(y), arb_midref(y + 1));
    /* The step is monotone too. */
    baseline(base, p, y);
    baseline(base + 1, p, y + 1);
    arb_union(base, base, base + 1, p->prec + 8);
    arb_add(res, res, base, p->prec + 8);
    finish(res, p, what, prec);
    _arb_vec_clear(y, 4);
}

void ds_sum_at_end(arb_t res, const ds_piece *p, int end, ds_wanted what, slong prec) {
    arb_set(res, p->limit[ds_frame_end(&p->frame, end)]);
    finish(res, p, what, prec);
}
