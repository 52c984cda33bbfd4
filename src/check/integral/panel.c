#include "check/integral/panel.h"

#include <assert.h>
#include <math.h>

#include "check/integral/nodes.h"
#include "check/signs/kept.h"
#include "core/base/box.h"
#include "core/eval/constant.h"

/* One of the boxes that cover the ellipse with half-axes a and b. In units of a, a column that
   starts at distance x from the centre needs the height b sqrt(1 - x^2). */
void ds_ellipse_box(acb_t res, slong rho, slong columns, slong column, slong rows, slong row) {
    slong count = (slong)1 << columns, middle = 2 * column + 1 - count,
          inner = FLINT_MAX(FLINT_ABS(middle) - 1, 0);
    mag_ptr across = arb_radref(acb_realref(res)), up = arb_radref(acb_imagref(res));
    mag_set_ui(across, (ulong)(rho * rho + 1));
    mag_div_ui(across, across, (ulong)(2 * rho * count));
    mag_set_ui(up, (ulong)(count * count - inner * inner));
    mag_sqrt(up, up);
    mag_mul_ui(up, up, (ulong)(rho * rho - 1));
    mag_div_ui(up, up, (ulong)(4 * rho * count * rows));
    for (int i = 0; i < 2; i++) {
        arb_ptr part = i ? acb_imagref(res) : acb_realref(res);
        arf_set_mag(arb_midref(part), arb_radref(part));
        arf_mul_si(arb_midref(part), arb_midref(part), i ? 2 * row + 1 : middle, ARF_PREC_EXACT,
                   ARF_RND_DOWN);
    }
}

/* With |f| <= M on the ellipse, the error is at most (64/15) M r rho^2 / (rho^2 - 1) rho^(-2n). A
   real f takes conjugate values on the lower half. */
void ds_ellipse_bound(mag_t res, ds_work *w, const ds_gauss_cell *cell, slong rho, slong columns) {
    assert(rho >= 2 && rho <= DS_MAX_RHO && columns >= 0 && columns <= DS_MAX_COLUMN_BITS);
    arb_t centre, radius;
    acb_t box;
    mag_t size;
    arb_init(centre);
    arb_init(radius);
    acb_init(box);
    mag_init(size);
    ds_centre_and_radius(centre, radius, cell->left, cell->right, cell->prec);
    mag_zero(res);
    slong rows = columns ? (slong)1 << (columns - 1) : 1;
    for (slong column = 0; column < (slong)1 << columns; column++)
        for (slong row = cell->evaluator->expr->imaginary ? -rows : 0;
             row < rows && mag_is_finite(res); row++) {
            ds_ellipse_box(box, rho, columns, column, rows, row);
            acb_mul_arb(box, box, radius, cell->prec);
            acb_add_arb(box, box, centre, cell->prec);
            ds_eval_box(box, &w->a->evaluators, cell->evaluator, box, DS_GUARDED, cell->prec);
            acb_get_mag(size, box);
            mag_max(res, res, size);
        }
    arb_get_mag(size, radius);
    mag_mul(res, res, size);
    /* 64/15 times 4/3 is under 6. */
    mag_mul_ui(res, res, 6);
    arb_clear(centre);
    arb_clear(radius);
    acb_clear(box);
    mag_clear(size);
}

void ds_kept_ellipse_bound(mag_t res, ds_work *w, const ds_gauss_cell *cell, slong rho,
                           slong columns) {
    ds_kept_key key = {
        DS_KEPT_BOUND, cell->evaluator, cell->left, cell->right, {rho, columns, cell->prec}};
    const ds_kept *known = ds_kept_find(&w->a->evaluators, key);
    if (known) {
        mag_set(res, &known->bound);
        return;
    }
    ds_ellipse_bound(res, w, cell, rho, columns);
    ds_kept *kept = mag_is_finite(res) ? ds_kept_add(&w->a->evaluators, key) : NULL;
    if (kept)
        mag_set(&kept->bound, res);
}

/* Charged whatever the cache holds, so that a verdict does not depend on earlier calls. */
static int pay_for_nodes(ds_work *w, slong n, slong prec) {
    for (slong i = 0; i < FLINT_MIN(w->rule_count, DS_PAID_RULES); i++)
        if (w->rules[i][0] == n && w->rules[i][1] == prec)
            return 1;
    slong *rule = w->rules[w->rule_count++ % DS_PAID_RULES];
    rule[0] = n;
    rule[1] = prec;
    return ds_spend_and_pay(&w->a->budget, (double)n * (10 + (double)n / 16), prec);
}

/* Few precisions, so that the nodes of one serve again. */
static slong node_bits(slong prec) {
    slong unit = (slong)1 << FLINT_MAX(6, (slong)FLINT_BIT_COUNT((ulong)prec) - 3);
    return (prec + unit - 1) / unit * unit;
}

static void gauss_sum(acb_t res, ds_work *w, const ds_gauss_cell *cell, slong n, slong prec) {
    assert(n >= 2 && n <= DS_MAX_GAUSS && arf_cmp(cell->left, cell->right) < 0);
    slong half = (n + 1) / 2, bits = node_bits(prec);
    acb_ptr values = _acb_vec_init(half + 1), point = values + half;
    arb_ptr centre = _arb_vec_init(3), radius = centre + 1, offset = centre + 2;
    ds_centre_and_radius(centre, radius, cell->left, cell->right, prec);
    int ok = pay_for_nodes(w, n, bits) && ds_spend_and_pay(&w->a->budget, 2 * (double)n, prec);
    for (slong k = 0; ok && k < half; k++) {
        /* A callback may itself integrate, and so replace the cached rule. */
        arb_mul(offset, radius, ds_gauss_nodes(n, bits) + k, prec);
        arb_zero(acb_imagref(point));
        arb_add(acb_realref(point), centre, offset, prec);
        ok = ds_eval_box(values + k, &w->a->evaluators, cell->evaluator, point, DS_VALUE, prec);
        if (2 * k + 1 == n)
            break;
        arb_sub(acb_realref(point), centre, offset, prec);
        ok = ok && ds_eval_box(point, &w->a->evaluators, cell->evaluator, point, DS_VALUE, prec);
        acb_add(values + k, values + k, point, prec);
    }
    acb_indeterminate(res);
    if (ok) {
        arb_srcptr weights = ds_gauss_nodes(n, bits) + half;
        arb_dot(acb_realref(res), NULL, 0, acb_realref(values), 2, weights, 1, half, prec);
        arb_dot(acb_imagref(res), NULL, 0, acb_imagref(values), 2, weights, 1, half, prec);
        acb_mul_arb(res, res, radius, prec);
    }
    w->a->evaluations += n;
    _acb_vec_clear(values, half + 1);
    _arb_vec_clear(centre, 3);
}

/* About log2(x/y), within the limits on precision. */
static slong bits_over(const mag_t x, const mag_t y) {
    mag_t ratio;
    mag_init(ratio);
    mag_div(ratio, x, y);
    double bits = fmax(-DS_MAX_CELL_PREC, fmin(mag_get_d_log2_approx(ratio), DS_MAX_CELL_PREC));
    mag_clear(ratio);
    return (slong)bits;
}

/* Raises the precision until the rounding is within half the share, or seems never to be. */
static void gauss_integral(acb_t res, ds_work *w, const ds_gauss_cell *cell,
                           const ds_panel *panel) {
    mag_t error, goal, size;
    mag_init(error);
    mag_init(goal);
    mag_init(size);
    ds_kept_ellipse_bound(error, w, cell, panel->rho, panel->columns);
    ds_next_share(goal, w);
    mag_mul_2exp_si(goal, goal, -1);
    /* The first try supposes an integral of size 1, where the ellipse's bound allows that. */
    mag_one(size);
    slong most = FLINT_MAX(bits_over(error, goal), 1), usual = bits_over(size, goal) + 5;
    slong least = usual > 0 ? FLINT_MIN(most, usual) : most;
    acb_indeterminate(res);
    for (int round = 0; mag_is_finite(error) && round < 6 && least + w->extra < DS_MAX_CELL_PREC;
         round++) {
        slong wanted = FLINT_MAX(least + w->extra, cell->prec);
        slong prec = FLINT_MIN(node_bits(wanted), wanted + 4 + (round ? wanted : wanted / 64));
        gauss_sum(res, w, cell, panel->points, prec);
        ds_box_radius(size, res);
        slong lacking = acb_is_finite(res) ? FLINT_MIN(bits_over(size, goal), most + prec) : prec;
        w->extra = FLINT_MAX(0, prec + lacking + 4 - least);
        if (acb_is_finite(res) && mag_cmp(size, goal) <= 0)
            break;
    }
    mag_set_ui_lower(size, (ulong)panel->rho);
    mag_pow_ui_lower(size, size, (ulong)(2 * panel->points));
    mag_div(error, error, size);
    acb_add_error_mag(res, error);
    mag_clear(error);
    mag_clear(goal);
    mag_clear(size);
}

static void between(acb_t res, ds_work *w, ds_evaluator *evaluator, const arb_t from,
                    const arb_t to, slong prec) {
    arb_t width;
    arb_init(width);
    arb_sub(width, to, from, prec);
    acb_zero(res);
    arb_union(acb_realref(res), from, to, prec);
    ds_eval_box(res, &w->a->evaluators, evaluator, res, DS_DEFINED, prec);
    acb_mul_arb(res, res, width, prec);
    arb_clear(width);
}

void ds_ball_integral(acb_t res, ds_work *w, const ds_gauss_cell *cell) {
    arb_ptr ends = _arb_vec_init(2);
    arb_set_arf(ends, cell->left);
    arb_set_arf(ends + 1, cell->right);
    between(res, w, cell->evaluator, ends, ends + 1, cell->prec);
    _arb_vec_clear(ends, 2);
}

void ds_sliver_integral(acb_t res, ds_work *w, ds_expr x, ds_expr end, const arf_t near, int side) {
    acb_zero(res);
    if (arb_is_exact(&end->value) && arf_equal(arb_midref(&end->value), near))
        return;
    arb_ptr ends = _arb_vec_init(3), hull = ends + 2;
    arf_t around[2];
    arf_init(around[0]);
    arf_init(around[1]);
    slong prec = (2 * arf_bits(near) + 127) / 64 * 64;
    arb_set_arf(ends + !side, near);
    ds_constant_eval(ends + side, end, prec);
    arb_union(hull, ends, ends + 1, prec);
    arb_get_interval_arf(around[0], around[1], hull, prec);
    ds_evaluators *evaluators = &w->a->evaluators;
    between(res, w,
            ds_cell_branch(NULL, evaluators, ds_evaluator_of(evaluators, x), around[0], around[1],
                           (ds_resolution){0, 0, prec}),
            ends, ends + 1, prec);
    arf_clear(around[0]);
    arf_clear(around[1]);
    _arb_vec_clear(ends, 3);
}

static void panel_integral(acb_t res, ds_work *w, ds_expr x, const arf_t left,
                           const ds_panel *panel) {
    ds_evaluators *evaluators = &w->a->evaluators;
    acb_indeterminate(res);
    if (arf_cmp(left, &panel->right) >= 0)
        return;
    ds_gauss_cell cell = {ds_cell_branch(NULL, evaluators, ds_evaluator_of(evaluators, x), left,
                                         &panel->right, panel->resolution),
                          left, &panel->right, panel->resolution.prec};
    if (panel->points == 0) {
        ds_ball_integral(res, w, &cell);
        w->a->evaluations++;
    } else if (panel->points >= 2 && panel->rho >= 2) {
        gauss_integral(res, w, &cell, panel);
    }
    w->leaves++;
}

void ds_add_integral(acb_t sum, const ds_work *w, const acb_t x) {
    mag_t size, other;
    mag_init(size);
    mag_init(other);
    acb_get_mag(size, sum);
    acb_get_mag(other, x);
    mag_max(size, size, other);
    acb_add(sum, sum, x, FLINT_MAX(bits_over(size, w->tolerance), 0) + 40);
    mag_clear(size);
    mag_clear(other);
}

/* The slivers are signed, so it does not matter on which side of an end the panels stop. */
void ds_panels_integral(acb_t res, ds_work *w, const ds_task *task, const ds_part *part) {
    acb_indeterminate(res);
    if (!task->end[0] || !task->end[1])
        return;
    acb_t one;
    acb_init(one);
    ds_sliver_integral(res, w, task->x, task->end[0], &part->start, 0);
    const arf_struct *left = &part->start;
    for (slong i = 0; i < part->panel_count && acb_is_finite(res);
         left = &part->panels[i++].right) {
        panel_integral(one, w, task->x, left, part->panels + i);
        ds_add_integral(res, w, one);
    }
    ds_sliver_integral(one, w, task->x, task->end[1], left, 1);
    ds_add_integral(res, w, one);
    acb_clear(one);
}
