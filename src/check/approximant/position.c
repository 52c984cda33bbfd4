#include "check/approximant/position.h"

int ds_position(arb_t y, const ds_piece *p, const arb_t t) {
    ds_frame_inverse(y, &p->frame, t, p->position_prec);
    if (!arb_is_finite(y) || !arb_is_positive(y))
        return 0;
    ds_map_inverse(y, p->plan.map, y, p->position_prec);
    arb_mul(y, y, p->inverse_h, p->position_prec);
    return arb_is_finite(y) && mag_cmp(arb_radref(y), p->narrow) <= 0;
}

/* Widens [lower, upper] to hold y at the point t. */
static void include_position(arf_t lower, arf_t upper, const ds_piece *p, const arf_t t) {
    slong prec = p->position_prec + 16;
    arb_t y[2];
    arf_t end;
    arb_init(y[0]);
    arb_init(y[1]);
    arf_init(end);
    ds_frame_bounds(arb_midref(y[0]), arb_midref(y[1]), &p->frame, t, prec);
    for (int i = 0; i < 2; i++) {
        if (arb_is_zero(y[i])) {
            arb_neg_inf(y[i]);
        } else if (arb_is_finite(y[i])) {
            ds_map_inverse(y[i], p->plan.map, y[i], prec);
            arb_mul(y[i], y[i], p->inverse_h, prec);
        }
    }
    arb_get_lbound_arf(end, y[0], prec);
    if (arf_is_nan(end))
        arf_neg_inf(end);
    arf_min(lower, lower, end);
    arb_get_ubound_arf(end, y[1], prec);
    if (arf_is_nan(end))
        arf_pos_inf(end);
    arf_max(upper, upper, end);
    arb_clear(y[0]);
    arb_clear(y[1]);
    arf_clear(end);
}

/* The map is monotone. */
void ds_position_range(arf_t lower, arf_t upper, const ds_piece *p, const arb_t t) {
    arf_t first, last;
    arf_init(first);
    arf_init(last);
    arf_neg_inf(first);
    arf_pos_inf(last);
    /* Before FLINT 3.3, an infinite radius about an infinite midpoint has an end that is NaN. */
    if (mag_is_finite(arb_radref(t)) && !arf_is_nan(arb_midref(t)))
        arb_get_interval_arf(first, last, t, arb_bits(t) + p->position_prec + 64);
    arf_pos_inf(lower);
    arf_neg_inf(upper);
    include_position(lower, upper, p, first);
    if (!arf_equal(first, last))
        include_position(lower, upper, p, last);
    arf_clear(first);
    arf_clear(last);
}
