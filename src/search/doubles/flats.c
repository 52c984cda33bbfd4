/* Where f underflows, overflows has reached its limit or has become a line, no fit is needed. */
#include "search/doubles/sections.h"

#include "check/doubles/doubles.h"
#include "core/text/number.h"
#include "search/signs/stretches.h"

enum { TRIES = 8, LEAST_BINADES = 16 };

typedef struct {
    ds_relative *r;
    const ds_flat *flat;
} guess;

/* Well inside what is to be proved. A value that cannot be had is left to the proof. */
static int seems_flat(double t, const void *context) {
    const guess *g = context;
    arb_ptr v = _arb_vec_init(2), value = v, other = v + 1;
    mag_t room;
    mag_init(room);
    int flat = !ds_relative_value(value, g->r, t);
    double near = arf_get_d(arb_midref(value), ARF_RND_NEAR);
    if (!flat && g->flat->kind > DS_NEAR_LINE) {
        flat = near * g->flat->value > 1.0000001 * ds_text_approx(ds_thresholds[g->flat->kind]) ||
               arb_rel_accuracy_bits(value) < 2;
    } else if (!flat) {
        double aim = g->flat->value * (g->flat->kind == DS_NEAR_LINE ? t : 1);
        arb_set_d(other, aim);
        ds_fit_allowance(room, &g->r->fit, other);
        mag_mul_2exp_si(room, room, -3);
        arb_sub(other, other, value, 64);
        arb_add_error_mag(other, room);
        flat = near == aim || arb_contains_zero(other);
    }
    _arb_vec_clear(v, 2);
    mag_clear(room);
    return flat;
}

/* Probes move by a constant factor where features are likely, and by squares elsewhere. */
static double grown(double size) {
    if (size >= 0x1p-16 && size < 0x1p32)
        return size * 1.25;
    return size < 1 ? fmin(0x1p-16, pow(size, 0.75)) : size * sqrt(sqrt(size));
}

static double shrunk(double size) {
    if (size <= 0x1p32)
        return size < 0x1p-16 ? 0 : size / 1.25;
    return pow(size, 0.75);
}

/* The probe after t, on the way inward from the end. */
static double next_probe(double t, double end, double inward) {
    if (t * inward < 0 && (fabs(end) == DBL_MAX || fabs(t) < fabs(end) / 2))
        return copysign(shrunk(fabs(t)), t);
    if (fabs(end) == DBL_MAX || (end != 0 && t * inward >= 0 && end * inward < 0))
        return inward * grown(fmax(fabs(t), 0x1p-16));
    double distance = fabs(nextafter(t, inward * HUGE_VAL) - end);
    return end + inward * fmax(grown(distance), 1.25 * distance);
}

/* The last double that seems flat on the way from the end to `stop`. */
static double reach_of(const guess *g, double end, double stop) {
    double inward = stop > end ? 1 : -1, t = end;
    for (;;) {
        double next = next_probe(t, end, inward);
        next = (next - stop) * inward < 0 ? next : stop;
        if (!seems_flat(next, g) || ds_is_stopped())
            return ds_doubles_last(t, next, seems_flat, g);
        if (next == stop)
            return stop;
        t = next;
    }
}

/* Sets what f seems to be at the end. Returns 0 if that is not known. */
static int guess_value(ds_flat *res, ds_relative *r, double t) {
    arb_t value;
    arb_init(value);
    double near = fabs(t) == DBL_MAX ? r->table->at_infinity[t > 0] : NAN;
    if (isnan(near) && ds_relative_value(value, r, t))
        near = arf_get_d(arb_midref(value), ARF_RND_NEAR);
    double far = copysign(0x1p60, t);
    double slope = isinf(near) && fabs(t) == DBL_MAX && ds_relative_value(value, r, far)
                       ? arf_get_d(arb_midref(value), ARF_RND_NEAR) / far
                       : 0;
    arb_clear(value);
    if (fabs(slope) == 1) {
        *res = (ds_flat){.value = slope, .kind = DS_NEAR_LINE};
        return 1;
    }
    int overflows = fabs(near) >= ds_text_approx(ds_thresholds[DS_PAST_LARGEST]);
    *res = (ds_flat){.value = overflows ? copysign(1, near) : near + 0.0,
                     .kind = overflows ? DS_PAST_LARGEST : DS_NEAR};
    return !isnan(near);
}

/* If f is analytic at the end, rows serve a short stretch as well. */
static int is_worthwhile(const ds_flat *flat, ds_run run, double end, double inner,
                         int is_regular) {
    double length = fabs(inner / 2 - end / 2);
    if (flat->kind == DS_NEAR_LINE)
        return end * inner > 0;
    if (flat->kind != DS_NEAR)
        return 1;
    if (is_regular)
        return length > (run.upper / 2 - run.lower / 2) / 64;
    return length > ldexp(fabs(nextafter(end, inner) - end), LEAST_BINADES);
}

/* On failure *lead gets a place at which the claim seems false, or NaN. */
static int seek_plans(ds_flat *flat, double *lead, ds_relative *r, double lower) {
    int found = 1;
    arb_t place;
    arb_init(place);
    *lead = NAN;
    for (int i = 0; found && i < ds_flat_plans(flat); i++) {
        ds_sign_request request = {.evaluators = &r->evaluators,
                                   .subject = ds_flat_subject(r, flat, lower, i),
                                   .sought = DS_SEEK_NONNEGATIVE};
        found = ds_seek_signs(flat->plans + i, &request);
        if (!found && request.lead.found && ds_lead_place(place, &r->evaluators, &request.lead))
            *lead = arf_get_d(arb_midref(place), ARF_RND_NEAR);
        ds_sign_request_clear(&request);
    }
    arb_clear(place);
    if (!found)
        ds_flat_clear(flat);
    return found;
}

/* A little short of the reach, so that the claim holds with room to spare at its end. A reach
   to about 0 is taken to be exactly that. */
static double stop_short(double reach, double end) {
    if (fabs(reach) < 0x1p-1060 && fabs(end) > 0x1p-1000)
        return copysign(DBL_TRUE_MIN, end);
    double room = fmin(fabs(reach), fabs(reach / 2 - end / 2)) * 0x1p-34;
    return end < reach ? fmax(end, nextafter(reach - room, end))
                       : fmin(end, nextafter(reach + room, end));
}

int ds_seek_flat(ds_flat *res, double *inner, ds_relative *r, ds_run run, int end, int is_regular) {
    double from = end ? run.upper : run.lower, stop = end ? run.lower : run.upper, other = stop;
    guess g = {r, res};
    if (!guess_value(res, r, from) || !seems_flat(from, &g))
        return 0;
    if (res->kind == DS_NEAR_LINE && stop * from <= 0)
        stop = other = copysign(DBL_TRUE_MIN, from);
    for (int i = 0; i < TRIES && !ds_is_stopped(); i++) {
        double reach = reach_of(&g, from, stop), lead = NAN;
        /* Among the subnormal numbers, no scale keeps a steep row's coefficients finite. */
        if (res->kind == DS_PAST_LARGEST && fabs(reach) < DBL_MIN && fabs(reach) > 0x1p-1030) {
            res->kind = DS_PAST_QUARTER;
            continue;
        }
        *inner =
            reach == other && (i == 0 || fabs(other) == DBL_MAX) ? reach : stop_short(reach, from);
        if (!is_worthwhile(res, run, from, *inner, is_regular))
            return 0;
        res->upper = end ? from : *inner;
        if (seek_plans(res, &lead, r, end ? *inner : from))
            return 1;
        if (lead > fmin(from, *inner) && lead < fmax(from, *inner))
            stop = lead;
        else if (*inner != other)
            return 0;
    }
    return 0;
}
