#include "search/floats/remainder.h"

#include "core/eval/remainder.h"

/* Cauchy's estimate is tried on squares of half-side 7/8, 2^-1, 2^-3, ... */
enum { SQUARES = 12 };

struct ds_fremainder {
    const ds_step *step;
    ds_ffunction g;
    void *context;
    double sharpness; /* the factor by which g may cancel in floats */
    ds_fbox centre;
    ds_fbox origin;        /* R(0), from balls; not finite until it is needed */
    double sizes[SQUARES]; /* sup |g| on each square; 0 until it is needed */
    ds_fbox terms[];       /* from the highest */
};

ds_fremainder *ds_fremainder_new(const ds_step *step, ds_ffunction g, void *context) {
    ds_fremainder *r = flint_calloc(1, sizeof *r + (size_t)step->node->n * sizeof(ds_fbox));
    r->step = step;
    r->g = g;
    r->context = context;
    r->origin = DS_FBOX_FAILED;
    r->sharpness = step->node->kid[1]->costly ? 0x1p16 : 0x1p32;
    ds_fbox_set_arb(&r->centre, &step->node->kid[2]->value);
    ds_fbox *next = r->terms;
    for (ds_expr list = step->node->kid[3]; list; list = list->kid[1])
        ds_fbox_set_arb(next++, &list->kid[0]->value);
    return r;
}

static int body_at(ds_fbox *res, ds_fremainder *r, const ds_fbox *y) {
    ds_fbox x;
    ds_fbox_add(&x, y, &r->centre);
    return r->g(res, &x, r->context);
}

static int by_definition(ds_fbox *res, ds_fremainder *r, const ds_fbox *y) {
    slong n = r->step->node->n;
    ds_fbox sum = ds_fbox_number(0);
    for (slong i = 0; i < n; i++) {
        ds_fbox_mul(&sum, &sum, y);
        ds_fbox_add(&sum, &sum, r->terms + i);
    }
    int told = body_at(res, r, y) && ds_fbox_sub(res, res, &sum);
    ds_fbox_powi(&sum, y, -n);
    ds_fbox_mul(res, res, &sum);
    return told;
}

static double size_on_square(ds_fremainder *r, double reach) {
    ds_fbox value, square = {{0, 0}, {reach, reach}, 0};
    return body_at(&value, r, &square) ? exp(ds_fbox_log_size(&value)) + 1e-300 : INFINITY;
}

static double over_power(double x, double base, slong n) {
    for (slong i = 0; i < n; i++)
        x /= base;
    return x;
}

static double cauchy(const ds_fremainder *r, double sup, double reach, double size) {
    return over_power(sup, reach, r->step->node->n - 1) / ((reach - size) * (reach - size));
}

static double on_square(ds_fremainder *r, int i, double size) {
    double reach = i ? 2.0 / (1 << 2 * i) : 0.875;
    if (r->sizes[i] == 0)
        r->sizes[i] = size_on_square(r, reach);
    return cauchy(r, r->sizes[i], reach, size);
}

/* sup |R'| for |y| <= size */
static double slope_bound(ds_fremainder *r, double size) {
    double best = size > 0.25 ? cauchy(r, size_on_square(r, 2 * size), 2 * size, size) : INFINITY;
    for (int i = 1; i < SQUARES && size * (1 << 2 * i) <= 1; i++) {
        double next = on_square(r, i, size);
        if (isfinite(best) && next >= best)
            break;
        best = next;
    }
    return r->step->node->n > 2 && size < 0.875 ? fmin(best, on_square(r, 0, size)) : best;
}

static void find_origin(ds_fremainder *r) {
    ds_remainder *exact = ds_remainder_new(r->step);
    acb_t zero, value;
    acb_init(zero);
    acb_init(value);
    ds_remainder_eval(value, exact, zero, 40);
    ds_fbox_set_acb(&r->origin, value);
    acb_clear(zero);
    acb_clear(value);
    ds_remainder_free(exact);
}

/* R(y) = R(point) +- |y - point| slope. Near 0, where doubles cancel, the point is 0. */
static int from_point(ds_fbox *res, ds_fremainder *r, const ds_fbox *box) {
    ds_fbox y;
    ds_fbox_flatten(&y, box);
    double re = ds_fbox_far(&y, 0), im = ds_fbox_far(&y, 1), size = sqrt(re * re + im * im);
    double slope = slope_bound(r, size), offset = size;
    *res = DS_FBOX_FAILED;
    if (!isfinite(slope))
        return size > 0x1p-20;
    ds_fbox point = {{y.mid[0], y.mid[1]}, {0, 0}, 0};
    double distance = fabs(y.mid[0]) + fabs(y.mid[1]);
    if (over_power(1, distance, r->step->node->n) < r->sharpness && by_definition(res, r, &point)) {
        offset = sqrt(y.rad[0] * y.rad[0] + y.rad[1] * y.rad[1]);
    } else {
        if (!ds_fbox_is_finite(&r->origin))
            find_origin(r);
        *res = r->origin;
        /* Balls would do much better on a narrow box, unless R hardly changes on the way to it. */
        if (4 * (y.rad[0] + y.rad[1]) < size &&
            !(res->exponent == 0 && 64 * slope * size < fabs(res->mid[0])))
            return 0;
    }
    ds_fbox error = {{0, 0}, {slope * offset, ds_fbox_is_real(&y) ? 0 : slope * offset}, 0};
    ds_fbox_add(res, res, &error);
    return 1;
}

int ds_fremainder_eval(ds_fbox *res, ds_fremainder *r, const ds_fbox *y) {
    int meets_zero = ds_fbox_meets_zero(y);
    *res = DS_FBOX_FAILED;
    if (ds_fbox_is_below(y, meets_zero ? 4 : (r->step->node->n > 2 ? 0.75 : 0.25)) &&
        !from_point(res, r, y))
        return 0;
    if (meets_zero || 16 * (res->rad[0] + res->rad[1]) < fabs(res->mid[0]) + fabs(res->mid[1]))
        return 1;
    ds_fbox other;
    if (!by_definition(&other, r, y))
        return ds_fbox_is_finite(res);
    ds_fbox_intersect(res, &other);
    return 1;
}

void ds_fremainder_narrow(ds_fbox *res, ds_fremainder *r, const ds_fbox *y) {
    ds_fbox other;
    int is_small = ds_fbox_is_below(y, exp2(-24 / (double)r->step->node->n));
    if (!is_small && by_definition(&other, r, y))
        ds_fbox_intersect(res, &other);
}

/* How many times as wide a stand-in may be, so that halving a box still sharpens what cancels. */
enum { SLACK = 16 };

static double width(const ds_fbox *y) {
    return y->rad[0] + y->rad[1];
}

static int stands_for(const ds_fbox *outer, const ds_fbox *inner) {
    int inside = outer->exponent == inner->exponent && width(outer) <= 2 * SLACK * width(inner);
    for (int i = 0; i < 2; i++)
        inside &= fabs(inner->mid[i] - outer->mid[i]) + inner->rad[i] <= outer->rad[i];
    return inside;
}

int ds_frest_recall(ds_fbox *res, const ds_frest *memory, ds_expr node, const ds_fbox *y,
                    int only_domain) {
    for (slong i = 0; i < FLINT_MIN(memory->count, DS_REST_MEMORY); i++)
        if (stands_for(memory->argument + i, y)) {
            *res = memory->value[i];
            return 1;
        }
    if (!only_domain && !ds_fbox_is_below(y, 0.125))
        return 0;
    acb_ptr ball = _acb_vec_init(2);
    ds_fbox_get_acb(ball, y);
    ds_asymptotic_box(ball + 1, node, ball);
    ds_fbox_set_acb(res, ball + 1);
    _acb_vec_clear(ball, 2);
    return only_domain ? ds_fbox_is_finite(res) : ds_fbox_is_below(res, 4);
}

ds_fbox ds_frest_widened(const ds_fbox *y) {
    ds_fbox res = *y;
    double margin = fmin((fabs(y->mid[0]) + fabs(y->mid[1])) / 16, SLACK * width(y) / 2);
    for (int i = 0; i < 2; i++)
        res.rad[i] = FLINT_MAX(1.125 * y->rad[i], margin);
    return res;
}

int ds_frest_keep(ds_frest *memory, const ds_fbox *y, const ds_fbox *value) {
    if (!(width(value) < fabs(value->mid[0]) + fabs(value->mid[1])))
        return 0;
    memory->argument[memory->count % DS_REST_MEMORY] = *y;
    memory->value[memory->count++ % DS_REST_MEMORY] = *value;
    return 1;
}
