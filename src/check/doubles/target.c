#include "check/doubles/target.h"

#include <assert.h>

#include "check/approximant/formula.h"
#include "check/approximant/position.h"
#include "check/approximant/sum.h"
#include "check/doubles/doubles.h"

enum { BOX_PREC = 40, SERIES_BITS = 84 };

static void position_range(arb_t lower, arb_t upper, const ds_piece *p, double t) {
    arb_t point;
    arb_init(point);
    arb_set_d(point, t);
    ds_position_range(arb_midref(lower), arb_midref(upper), p, point);
    arb_clear(point);
}

typedef struct {
    const ds_piece *piece;
    int side;
} outer_zone;

/* From the first node left out, the bound covers f minus the baseline. */
static int is_outer(double t, const void *context) {
    const outer_zone *zone = context;
    const ds_piece *p = zone->piece;
    arb_ptr y = _arb_vec_init(2);
    position_range(y, y + 1, p, t);
    int outer = zone->side ? arf_cmp_si(arb_midref(y), p->plan.N + 1) >= 0
                           : arf_cmp_si(arb_midref(y + 1), -p->plan.M - 1) <= 0;
    _arb_vec_clear(y, 2);
    return outer;
}

/* Distances are taken from where the map has its detail: its centre, or each finite end. */
static void place_origins(ds_domain *domain, const ds_frame *frame) {
    double centre = arf_get_d(arb_midref(&frame->shift->value), ARF_RND_NEAR);
    if (frame->far_end)
        centre = domain->lower / 2 + domain->upper / 2;
    domain->split = fmax(domain->lower, fmin(domain->upper, centre));
    domain->origin[0] = frame->far_end ? domain->lower : domain->split;
    domain->origin[1] = frame->far_end ? domain->upper : domain->split;
}

/* The norm is at most 2^10 times the largest sample, which leaves 74 bits of it. */
static slong useful_accuracy(const ds_piece *p) {
    mag_t norm;
    mag_init(norm);
    ds_series_norm(norm, p->series);
    slong accuracy = p->accuracy;
    if (!mag_is_special(norm) && fmpz_bits(MAG_EXPREF(norm)) < 24)
        accuracy = FLINT_MIN(accuracy, SERIES_BITS - fmpz_get_si(MAG_EXPREF(norm)));
    mag_clear(norm);
    return accuracy;
}

desinc_status ds_target_init(ds_target *g, const desinc_approx *a, slong i) {
    const ds_piece *p = a->pieces + i;
    assert(!ds_is_relative(a));
    *g = (ds_target){.piece = p};
    desinc_status status = ds_doubles_check();
    if (status == DESINC_OK && a->guarantee == DESINC_NONE)
        status = ds_fail(DESINC_UNDECIDED, "this approximant has no bound, so a table would have "
                                           "none; give K- and K+, or no hypotheses at all");
    if (status == DESINC_OK)
        status =
            ds_doubles_from(&g->domain.lower, p->span.end[0], 1, ds_cut_after(a, i - 1) != NULL);
    if (status == DESINC_OK)
        status = ds_doubles_from(&g->domain.upper, p->span.end[1], -1, ds_cut_after(a, i) != NULL);
    if (status != DESINC_OK || ds_target_is_empty(g))
        return status;
    place_origins(&g->domain, &p->frame);
    g->accuracy = useful_accuracy(p);
    g->series = ds_series_new(ds_series_samples(p->series), p->plan.M, p->plan.N, g->accuracy,
                              a->options->memory);
    const double ends[] = {g->domain.lower, g->domain.upper};
    for (int side = 0; side < 2; side++) {
        outer_zone zone = {p, side};
        int end = ds_frame_end(&p->frame, side);
        g->outer[end] = end ? HUGE_VAL : -HUGE_VAL;
        if (is_outer(ends[end], &zone))
            g->outer[end] = ds_doubles_last(ends[end], ends[1 - end], is_outer, &zone);
    }
    return DESINC_OK;
}

void ds_target_clear(ds_target *g) {
    ds_series_free(g->series);
}

int ds_target_is_beyond(const ds_target *g, double lower, double upper) {
    return upper <= g->outer[0] || lower >= g->outer[1];
}

arb_srcptr ds_target_limit(const ds_target *g, int end) {
    return g->piece->limit[ds_frame_end(&g->piece->frame, end)];
}

/* The checker comes back to every node, so each cell pays from the first point. */
static void series_at(arb_t res, const ds_series *series, const arb_t y) {
    if (arf_cmpabs_ui(arb_midref(y), DESINC_MAX_SAMPLES) <= 0) {
        slong node = arf_get_si(arb_midref(y), ARF_RND_NEAR);
        ds_series_prepare(series, node, node);
    }
    ds_series_eval(res, series, y);
}

void ds_target_value(arb_t res, const ds_target *g, int beyond, const arb_t t) {
    const ds_piece *p = g->piece;
    arb_t y;
    arb_init(y);
    ds_frame_inverse(y, &p->frame, t, DS_TABLE_PREC);
    if (!arb_is_positive(y))
        arb_indeterminate(y);
    ds_map_inverse(y, p->plan.map, y, DS_TABLE_PREC);
    arb_mul(y, y, p->inverse_h, DS_TABLE_PREC);
    arb_zero(res);
    if (!arb_is_finite(y)) {
        arb_indeterminate(res);
    } else {
        if (!beyond)
            series_at(res, g->series, y);
        ds_sum_finish(res, p, y, DS_SERIES_SUM, DS_TABLE_PREC);
    }
    arb_clear(y);
}

void ds_target_range(arb_t res, const ds_target *g, int beyond, double lower, double upper) {
    arb_ptr y = _arb_vec_init(4), base = _arb_vec_init(2);
    /* The map and the step are monotone. */
    position_range(y, y + 1, g->piece, lower);
    position_range(y + 2, y + 3, g->piece, upper);
    arf_min(arb_midref(y), arb_midref(y), arb_midref(y + 2));
    arf_max(arb_midref(y + 1), arb_midref(y + 1), arb_midref(y + 3));
    for (int i = 0; i < 2; i++)
        ds_sum_finish(base + i, g->piece, y + i, DS_SERIES_SUM, DS_TABLE_PREC);
    arb_union(res, base, base + 1, DS_TABLE_PREC);
    if (!beyond) {
        ds_series_range(base, g->series, arb_midref(y), arb_midref(y + 1));
        arb_add(res, res, base, DS_TABLE_PREC);
    }
    _arb_vec_clear(y, 4);
    _arb_vec_clear(base, 2);
}

void ds_target_size(mag_t res, const ds_target *g, int beyond, const acb_t t) {
    const ds_piece *p = g->piece;
    acb_t x;
    mag_t part, factor;
    acb_init(x);
    mag_init(part);
    mag_init(factor);
    ds_frame_inverse_box(x, &p->frame, t, BOX_PREC);
    if (acb_is_finite(x))
        ds_map_inverse_box(x, p->plan.map, x, BOX_PREC);
    (acb_is_finite(x) ? mag_zero : mag_inf)(res);
    if (mag_is_finite(res) && !beyond) {
        /* |s(x/h)| <= norm exp(pi |Im x| / h) */
        arb_get_mag(part, acb_imagref(x));
        arb_get_mag(factor, p->inverse_h);
        mag_mul(part, part, factor);
        mag_const_pi(factor);
        mag_mul(part, part, factor);
        mag_exp(part, part);
        ds_series_norm(factor, g->series);
        mag_mul(res, part, factor);
    }
    if (mag_is_finite(res) && !arb_is_zero(p->jump)) {
        /* |baseline - limit| <= |jump| |step|, which is finite only away from the step's poles */
        ds_map_step(x, p->plan.map, x, arf_sgn(arb_midref(acb_realref(x))) > 0, BOX_PREC);
        acb_get_mag(part, x);
        arb_get_mag(factor, p->jump);
        mag_addmul(res, part, factor);
        if (!acb_is_finite(x))
            mag_inf(res);
    }
    acb_clear(x);
    mag_clear(part);
    mag_clear(factor);
}

void ds_target_noise(mag_t res, const ds_target *g) {
    ds_series_sample_error(res, g->series);
    mag_add(res, res, arb_radref(g->piece->jump));
    for (int end = 0; end < 2; end++)
        mag_add(res, res, arb_radref(ds_target_limit(g, end)));
    mag_add_ui_2exp_si(res, res, 1, 4 - g->accuracy);
}
