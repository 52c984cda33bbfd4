/* The secant only proposes where to look. An end moves only to a point whose sign a ball shows. */
/* Recursion: g may hold a constant that is itself a zero. */
#include "core/eval/bracket.h"

#include <assert.h>

enum { MAX_ROUNDS = 4000, MAX_EXTRA_BITS = 1 << 13 };

int ds_machine_sign(arb_t res, ds_machine *g, const arf_t x, slong bits, slong *prec) {
    arb_t point;
    arb_init(point);
    arb_set_arf(point, x);
    slong least = arf_bits(x) + bits + 16;
    for (*prec = (FLINT_MAX(*prec, least) + 63) / 64 * 64;; *prec *= 2) {
        ds_machine_real(res, g, point, DS_VALUE, *prec);
        if (arb_rel_accuracy_bits(res) >= bits ||
            *prec > 2 * least + MAX_EXTRA_BITS / (1 + g->program->cost / 16))
            break;
    }
    arb_clear(point);
    return arb_is_finite(res) ? arb_is_positive(res) - arb_is_negative(res) : 0;
}

typedef struct {
    ds_machine *g;
    arf_ptr end[2];
    arb_t value[2];
    int rises;
    slong prec;
} bracket;

/* Returns the end that moved to x, or -1. */
static int move_to(bracket *b, const arf_t x, slong bits) {
    if (arf_cmp(x, b->end[0]) <= 0 || arf_cmp(x, b->end[1]) >= 0)
        return arf_cmp(x, b->end[0]) > 0;
    arb_t value;
    arb_init(value);
    slong prec = b->prec;
    int sign = ds_machine_sign(value, b->g, x, bits, &prec), end = -1;
    if (sign != 0) {
        end = (sign > 0) == b->rises;
        arf_set(b->end[end], x);
        arb_swap(b->value[end], value);
        b->prec = prec;
    }
    arb_clear(value);
    return end;
}

/* Tries for a bracket 2^-gain as wide around the secant's zero, or for gain 1 the middle. The
   values at its ends get this many bits. */
static int try_gain(bracket *b, slong gain, slong bits) {
    arb_t place;
    arf_t width, x;
    fmpz_t steps;
    arb_init(place);
    arf_init(width);
    arf_init(x);
    fmpz_init(steps);
    arb_sub(place, b->value[0], b->value[1], gain + 16);
    arb_div(place, b->value[0], place, gain + 16);
    if (gain == 1 || !arb_is_finite(place))
        arb_set_d(place, 0.5);
    arf_sub(width, b->end[1], b->end[0], gain + 16, ARF_RND_DOWN);
    /* On a grid of 2^unit, an odd multiple on each side, which keeps the ends short. */
    slong unit = arf_abs_bound_lt_2exp_si(width) - gain - 3;
    arf_mul(x, width, arb_midref(place), gain + 16, ARF_RND_DOWN);
    arf_add(x, x, b->end[0], ARF_PREC_EXACT, ARF_RND_DOWN);
    arf_mul_2exp_si(x, x, -unit - 1);
    arf_get_fmpz(steps, x, ARF_RND_NEAR);
    fmpz_mul_2exp(steps, steps, 1);
    int caught = 1;
    fmpz_sub_ui(steps, steps, 1);
    for (int end = 0; caught && end < 2; end++) {
        arf_set_fmpz(x, steps);
        arf_mul_2exp_si(x, x, unit);
        int moved = move_to(b, x, bits);
        caught = moved == end || (gain == 1 && moved < 0);
        fmpz_add_ui(steps, steps, 2);
    }
    arb_clear(place);
    arf_clear(width);
    arf_clear(x);
    fmpz_clear(steps);
    return caught;
}

/* The bits by which the bracket is still too wide. */
static slong excess(const bracket *b, const mag_t width, slong bits) {
    arf_t gap;
    mag_t now, allowed;
    arf_init(gap);
    mag_init(now);
    mag_init(allowed);
    arf_sub(gap, b->end[1], b->end[0], MAG_BITS, ARF_RND_UP);
    arf_get_mag(now, gap);
    arf_get_mag_lower(allowed, b->end[arf_cmpabs(b->end[1], b->end[0]) > 0]);
    mag_mul_2exp_si(allowed, allowed, -bits);
    mag_max(allowed, allowed, width);
    mag_div(now, now, allowed);
    slong res = mag_cmp_2exp_si(now, 0) <= 0 ? 0 : (slong)mag_get_d_log2_approx(now) + 1;
    arf_clear(gap);
    mag_clear(now);
    mag_clear(allowed);
    return res;
}

int ds_bracket_narrow(arf_t lower, arf_t upper, ds_machine *g, const mag_t width, slong bits) {
    assert(arf_cmp(lower, upper) <= 0);
    bracket b = {.g = g, .end = {lower, upper}, .prec = 64};
    int sign[2];
    for (int end = 0; end < 2; end++) {
        arb_init(b.value[end]);
        sign[end] = ds_machine_sign(b.value[end], g, b.end[end], 16, &b.prec);
    }
    b.rises = sign[1] > 0;
    slong gain = 4, missing = 1;
    for (int round = 0;
         sign[0] * sign[1] < 0 && round < MAX_ROUNDS && (missing = excess(&b, width, bits)) > 0;
         round++) {
        gain = FLINT_MIN(gain, missing + 1);
        /* The next round cannot use more bits than are then missing. */
        int caught = try_gain(&b, gain, FLINT_MIN(2 * gain, missing - gain + 16) + 8);
        gain = caught ? gain * 7 / 4 + 1 : FLINT_MAX(gain / 2, 1);
    }
    arb_clear(b.value[0]);
    arb_clear(b.value[1]);
    return missing == 0;
}
