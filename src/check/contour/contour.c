#include "check/contour/contour.h"

#include <assert.h>
#include <math.h>

#include "check/contour/cover.h"
#include "check/contour/tail.h"
#include "core/base/status.h"
#include "core/eval/constant.h"
#include "core/text/number.h"

typedef struct {
    ds_probe *probe;
    const ds_plan *plan;
    arb_t h;
    /* By side: the crossing half a node past the last, and that one node further. */
    arb_t inner[2], outer[2];
    double end[2]; /* at or beyond the outer crossings */
} checker;

/* +-(the side's last node + halves/2) h */
static void abscissa(arb_t res, const checker *c, int side, slong halves) {
    slong last = side ? c->plan->N : c->plan->M;
    arb_mul_si(res, c->h, (side ? 1 : -1) * (2 * last + halves), 2L * DS_BOUND_PREC);
    arb_mul_2exp_si(res, res, -1);
}

static void checker_init(checker *c, ds_probe *probe, const ds_plan *plan) {
    c->probe = probe;
    c->plan = plan;
    arb_init(c->h);
    ds_constant_eval(c->h, ds_number(probe->model->pool, plan->h), 2L * DS_BOUND_PREC);
    arf_t size;
    arf_init(size);
    for (int side = 0; side < 2; side++) {
        arb_init(c->inner[side]);
        arb_init(c->outer[side]);
        abscissa(c->inner[side], c, side, 1);
        abscissa(c->outer[side], c, side, 3);
        arb_get_abs_ubound_arf(size, c->outer[side], 53);
        c->end[side] = (side ? 1 : -1) * arf_get_d(size, ARF_RND_CEIL);
    }
    arf_clear(size);
}

static void checker_clear(checker *c) {
    arb_clear(c->h);
    for (int side = 0; side < 2; side++) {
        arb_clear(c->inner[side]);
        arb_clear(c->outer[side]);
    }
}

static ds_cover column_cover(const checker *c, slong i) {
    const ds_column *columns = c->plan->columns;
    return ds_cover_new(c->probe, columns[i].formula, i == 0 ? c->end[0] : columns[i - 1].right,
                        i == c->plan->count - 1 ? c->end[1] : columns[i].right);
}

/* The columns rise above the axis and follow one another, and both crossings of a side lie in
   that side's last column. */
static int is_staircase(const checker *c) {
    const ds_plan *plan = c->plan;
    arb_t x;
    arb_init(x);
    int ok = plan->count > 0 && plan->M >= 0 && plan->N >= 0 && arb_is_positive(c->h) &&
             isfinite(c->end[0]) && isfinite(c->end[1]);
    for (slong i = 0; ok && i < plan->count; i++) {
        const ds_column *column = plan->columns + i;
        ds_cover cover = column_cover(c, i);
        ok = cover.left < cover.right && column->height > 0 && isfinite(column->height) &&
             column->formula >= 0 && column->formula < c->probe->count;
        arb_set_d(x, cover.right);
        ok = ok && (i == plan->count - 1 || (arb_gt(x, c->inner[0]) && arb_lt(x, c->inner[1])));
    }
    arb_clear(x);
    return ok;
}

static void part_of_aim(mag_t res, const checker *c, double share) {
    mag_set_d(res, share);
    mag_mul(res, res, c->plan->aim);
}

static void add_segment(mag_t total, const checker *c, ds_cover *cover, ds_segment segment,
                        double share) {
    mag_t enough, part;
    mag_init(enough);
    mag_init(part);
    part_of_aim(enough, c, share);
    ds_cover_segment(part, cover, segment, c->h, enough);
    mag_add(total, total, part);
    mag_clear(enough);
    mag_clear(part);
}

static desinc_status refuse(const checker *c, const char *what, double x) {
    double t = ds_frame_estimate(&c->probe->model->frame, ds_map_log_at(c->plan->map, x));
    return ds_fail(DESINC_UNDECIDED, "%s near t = %.8g%s", what, t,
                   ds_probe_exhausted(c->probe) ? " within the limit on effort" : "");
}

/* Proves F analytic on column i, and adds its top and the sides that stand above its neighbours. */
static desinc_status add_column(mag_t total, const checker *c, slong i) {
    const ds_plan *plan = c->plan;
    double height = plan->columns[i].height;
    ds_cover cover = column_cover(c, i);
    if (!ds_cover_base(&cover))
        return refuse(c, "cannot show f to be defined and analytic", cover.trouble);
    if (ds_cover_height(&cover, 0, height, height, 0x1p-14) < height)
        return refuse(c, "cannot show f to be analytic inside the contour", cover.trouble);
    add_segment(total, c, &cover, (ds_segment){NULL, height, height},
                DS_TOP_SHARE * (cover.right - cover.left) / (c->end[1] - c->end[0]));
    arb_t x;
    arb_init(x);
    for (slong j = i - 1; j <= i + 1; j += 2)
        if (j >= 0 && j < plan->count && plan->columns[j].height < height) {
            arb_set_d(x, j < i ? cover.left : cover.right);
            add_segment(total, c, &cover, (ds_segment){x, plan->columns[j].height, height},
                        DS_TAIL_SHARE / (double)plan->count);
        }
    arb_clear(x);
    return mag_is_finite(total) ? DESINC_OK
                                : refuse(c, "cannot bound f on the contour", cover.trouble);
}

/* Adds the side's crossing to `crossings`, and its tail to `tails`. */
static desinc_status add_side(mag_t crossings, mag_t tails, const checker *c, int side) {
    int integral = c->probe->model->purpose == DS_INTEGRATE;
    slong i = side ? c->plan->count - 1 : 0;
    ds_cover cover = column_cover(c, i);
    double height = c->plan->columns[i].height;
    arb_t from;
    mag_t inner, outer, tail;
    arb_init(from);
    mag_init(inner);
    mag_init(outer);
    mag_init(tail);
    add_segment(inner, c, &cover, (ds_segment){c->inner[side], 0, height}, DS_TAIL_SHARE);
    /* An x within h/2 of the inner crossing is served by the outer one. */
    if (!integral)
        add_segment(outer, c, &cover, (ds_segment){c->outer[side], 0, height}, DS_TAIL_SHARE);
    mag_max(inner, inner, outer);
    mag_add(crossings, crossings, inner);
    /* An integral's tail starts at the crossing; an approximant's at the first node left out. */
    abscissa(from, c, side, integral ? 1 : 2);
    part_of_aim(outer, c, DS_TAIL_SHARE);
    ds_tail_bound(tail, c->probe, side, from, outer);
    (integral ? mag_add : mag_max)(tails, tails, tail);
    arb_clear(from);
    mag_clear(inner);
    mag_clear(outer);
    mag_clear(tail);
    if (!mag_is_finite(crossings) || !mag_is_finite(tails))
        return refuse(c, "cannot bound the tail of f beyond the last node", c->end[side]);
    return DESINC_OK;
}

desinc_status ds_contour_check(ds_errors *res, const ds_model *model, const ds_plan *plan,
                               slong *steps) {
    assert(model->count > DS_PLAIN && plan->map->chart == model->frame.chart);
    ds_probe probe;
    checker c;
    mag_t tails;
    ds_probe_init(&probe, model, plan->map);
    probe.step_limit = *steps;
    checker_init(&c, &probe, plan);
    mag_init(tails);
    mag_zero(res->truncation);
    mag_zero(res->discretization);
    desinc_status status = ds_progress_stage("proof");
    if (status == DESINC_OK && !is_staircase(&c))
        status = ds_fail(DESINC_UNDECIDED, "the contour is not a staircase over the nodes");
    for (slong i = 0; status == DESINC_OK && i < plan->count; i++)
        status = add_column(res->discretization, &c, i);
    for (int side = 0; status == DESINC_OK && side < 2; side++)
        status = add_side(res->truncation, tails, &c, side);
    mag_add(res->truncation, res->truncation, tails);
    if (status != DESINC_OK)
        mag_inf(res->truncation);
    *steps -= probe.steps;
    checker_clear(&c);
    ds_probe_clear(&probe);
    mag_clear(tails);
    return status;
}
