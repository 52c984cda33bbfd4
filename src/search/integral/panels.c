#include "search/integral/panels.h"

#include <math.h>

#include "check/signs/check.h"
#include "core/base/box.h"
#include "core/base/text.h"
#include "core/eval/constant.h"
#include "core/eval/doubt.h"
#include "core/expr/rewrite.h"
#include "core/text/number.h"
#include "search/integral/kinks.h"
#include "search/integral/rule.h"
#include "search/signs/numbers.h"
#include "search/signs/place.h"

enum {
    MAX_PANELS = 200000,
    MAX_DEPTH = 4000,
    MAX_BLIND = 400,
    PATIENCE = 1024,
    BRIEF_BLIND = 6,
    INNER_BITS = 24,
    FLOAT_DEPTH = 12,
    GENTLE = 20 /* the logarithm of a slope that shows no singular point to be near */
};

typedef struct {
    ds_job *job;
    ds_work *w;
    ds_evaluators *evaluators;
    const ds_task *task;
    ds_part *part;
    ds_expr *cut;
    ds_evaluator *whole;
    int rung;
    ds_fmachine *floats; /* NULL if they would mostly call on balls */
} coverer;

static ds_fmachine *floats_for(const ds_program *program) {
    ds_fmachine *floats = program->selects ? NULL : ds_fmachine_new(program);
    if (floats)
        ds_fmachine_bound_quotients(floats);
    if (3 * ds_fmachine_cost(floats) <= 2 * program->cost + 1)
        return floats;
    ds_fmachine_free(floats);
    return NULL;
}

/* The logarithm of the radius that floats give to f on [centre - radius, centre + radius]. It is
   NaN unless they find f analytic there. */
static double log_spread(ds_fmachine *floats, const ds_program *program, double centre,
                         double radius) {
    ds_fpoint at = {.s = {{centre, 0}, {radius, 0}, 0}};
    ds_fbox value;
    if (!floats || !(radius > 1e-9 * fabs(centre) && radius > 1e-50 && radius < 1e50))
        return NAN;
    if (program->reads_inverse)
        ds_fbox_inv(&at.inverse, &at.s);
    if (!ds_fmachine_run(&value, floats, &at, DS_ASK_GUARDED) || !ds_fbox_is_finite(&value))
        return NAN;
    return log(value.rad[0] + value.rad[1]) + M_LN2 * value.exponent;
}

/* The logarithm of about the most that f's ball widens for each unit of t, near the end; or NaN. */
static double log_slope_at(ds_fmachine *floats, const ds_program *program, ds_expr end) {
    double centre = ds_number_approx(end), radius = 1e-6 * (1 + fabs(centre));
    return log_spread(floats, program, centre, radius) - log(radius);
}

static double log_share(const ds_work *w) {
    mag_t share;
    mag_init(share);
    ds_next_share(share, w);
    double res = ds_log_of(share);
    mag_clear(share);
    return res;
}

static int is_within_share(const ds_work *w, const acb_t x, slong spare) {
    mag_t radius, share;
    mag_init(radius);
    mag_init(share);
    ds_box_radius(radius, x);
    mag_mul_2exp_si(radius, radius, spare);
    ds_next_share(share, w);
    int within = acb_is_finite(x) && mag_cmp(radius, share) <= 0;
    mag_clear(radius);
    mag_clear(share);
    return within;
}

/* x at a point, at a precision that rises until it is finite. *evaluator gets the branch that was
 * run.
 */
static int sample(acb_t res, ds_evaluator **evaluator, ds_evaluators *evaluators, const arf_t at,
                  slong prec) {
    for (slong most = prec + PATIENCE; prec <= most; prec *= 4) {
        *evaluator =
            ds_cell_branch(NULL, evaluators, *evaluator, at, at, (ds_resolution){0, 0, prec});
        acb_zero(res);
        arb_set_arf(acb_realref(res), at);
        if (ds_eval_box(res, evaluators, *evaluator, res, DS_DEFINED, prec))
            return 1;
        if (ds_machine_not_real(&(*evaluator)->machine))
            break;
    }
    return 0;
}

/* A number just inside the end, so close that the sliver between them is well within a share. A
   gentle slope shows that without a trial. */
static int find_edge(arf_t res, ds_job *job, const ds_task *task, int side, double log_slope) {
    ds_expr end = task->end[side];
    arf_set(res, arb_midref(&end->value));
    if (arb_is_exact(&end->value))
        return 1;
    acb_t sliver;
    acb_init(sliver);
    slong size = FLINT_MIN(FLINT_MAX(arf_abs_bound_lt_2exp_si(res), 0), DS_MAX_CELL_PREC / 8);
    int found = 0;
    for (slong bits = size + job->bits / 2 + 24, most = 4 * bits + PATIENCE;
         !found && bits <= most && ds_job_goes_on(job); bits *= 2) {
        ds_constant_eval(acb_realref(sliver), end, bits + 8);
        (side ? arb_get_lbound_arf : arb_get_ubound_arf)(res, acb_realref(sliver), bits);
        found = log_slope + M_LN2 * (double)(12 + 2 * (size - bits)) < log_share(&job->w) &&
                arf_bits(res) > bits - 16;
        if (found)
            break;
        ds_sliver_integral(sliver, &job->w, task->x, end, res, side);
        found = is_within_share(&job->w, sliver, 8);
        most = acb_is_finite(sliver) ? DS_MAX_CELL_PREC / 4 : most;
    }
    acb_clear(sliver);
    return found;
}

int ds_is_regular_end(ds_job *job, const ds_task *task, int side) {
    if (!task->end[side])
        return 0;
    ds_evaluators *evaluators = &job->w.a->evaluators;
    ds_evaluator *evaluator = ds_evaluator_of(evaluators, task->x);
    ds_fmachine *floats = floats_for(evaluator->program);
    double log_slope = log_slope_at(floats, evaluator->program, task->end[side]);
    ds_fmachine_free(floats);
    if (log_slope < GENTLE)
        return 1;
    arf_t edge;
    acb_t value;
    arf_init(edge);
    acb_init(value);
    int regular =
        find_edge(edge, job, task, side, NAN) &&
        (!arb_is_exact(&task->end[side]->value) || sample(value, &evaluator, evaluators, edge, 64));
    arf_clear(edge);
    acb_clear(value);
    return regular;
}

static int doubt_at(const coverer *c, const arf_t at, const char *what) {
    arb_t t;
    arb_init(t);
    arb_set_arf(t, at);
    char *place = ds_rough_text(t);
    ds_set_message("%s near t = %s",
                   c->w->a->budget.steps > 0 ? what : "the limit on effort was reached", place);
    flint_free(place);
    arb_clear(t);
    return 0;
}

int ds_says_not_real(ds_job *job, const ds_task *task, ds_end end) {
    desinc_answer *a = job->w.a;
    ds_expr near =
        ds_substitute(a->pool, ds_end_path(a->pool, end, 0), ds_integer(a->pool, 1000003));
    ds_evaluator *evaluator = ds_evaluator_of(&a->evaluators, task->x);
    acb_t value;
    acb_init(value);
    int not_real = ds_lies_between(a->pool, a->end, near) &&
                   !sample(value, &evaluator, &a->evaluators, arb_midref(&near->value), 128) &&
                   ds_machine_not_real(&evaluator->machine);
    acb_clear(value);
    if (not_real)
        doubt_at(&(coverer){.w = &job->w}, arb_midref(&near->value), "f is not real");
    return not_real;
}

static int take(const coverer *c, const ds_gauss_cell *cell, ds_panel panel) {
    if (c->part->panel_count == MAX_PANELS * c->w->a->options->effort)
        return doubt_at(c, cell->left, "the limit on panels was reached");
    ds_panel *res = ds_part_add_panel(c->part);
    *res = panel;
    arf_set(&res->right, cell->right);
    c->w->leaves++;
    /* The check is charged now, so that a plan that is found can be afforded. */
    double points = (double)panel.points, steps = 5 + (double)cell->evaluator->program->cost;
    steps += c->job->used[panel.points] ? 0 : 10 + 2 * sqrt(points);
    c->job->used[panel.points] = 1;
    ds_spend(c->evaluators->budget, points * steps, FLINT_MAX(c->job->bits, 2 * panel.points));
    return 1;
}

/* The middle; or a geometric mean, where the ends differ much in size. */
static void split_point(arf_t res, const arf_t left, const arf_t right) {
    const arf_struct *large = arf_cmpabs(left, right) > 0 ? left : right,
                     *small = large == left ? right : left;
    int apart = arf_sgn(left) != arf_sgn(right);
    arf_abs(res, small);
    if (apart || (arf_cmp_si(res, 1) < 0 && arf_cmpabs_2exp_si(large, 6) > 0))
        arf_one(res);
    arf_mul_2exp_si(res, res, apart ? 6 : 3);
    if (arf_cmpabs(large, res) > 0) {
        arf_mul(res, res, large, MAG_BITS, ARF_RND_DOWN);
        arf_abs(res, res);
        arf_mul_2exp_si(res, res, apart ? -6 : -3);
        arf_sqrt(res, res, 4, ARF_RND_NEAR);
        arf_mul_si(res, res, arf_sgn(large), 4, ARF_RND_NEAR);
        return;
    }
    arf_add(res, left, right, ds_prec_between(left, right, 12), ARF_RND_NEAR);
    arf_mul_2exp_si(res, res, -1);
}

/* The bits by which the cell's integral seems to exceed the tolerance; -1 with a message on
 * failure. */
static slong look_inside(const coverer *c, const ds_gauss_cell *cell) {
    ds_evaluator *evaluator = cell->evaluator;
    arf_t at;
    acb_t value;
    mag_t size;
    arf_init(at);
    acb_init(value);
    mag_init(size);
    int finite = 0;
    for (int attempt = 0; !finite && attempt < 2; attempt++) {
        ds_split_point(at, cell->left, cell->right, attempt);
        evaluator = cell->evaluator;
        finite = sample(value, &evaluator, c->evaluators, at, cell->prec);
    }
    slong bits = -1;
    if (finite) {
        arb_t width;
        arb_init(width);
        arb_set_arf(width, cell->right);
        arb_sub_arf(width, width, cell->left, MAG_BITS);
        acb_mul_arb(value, value, width, MAG_BITS);
        arb_clear(width);
        acb_get_mag_lower(size, value);
        if (c->task->plain && mag_cmp(size, c->job->ceiling) > 0) {
            c->job->too_large = 1;
            arf_set(c->job->large_at, at);
        }
        mag_div(size, size, c->w->tolerance);
        bits = (slong)fmin(fmax(mag_get_d_log2_approx(size), 0), DS_MAX_CELL_PREC);
    } else {
        char *what = ds_machine_not_real(&evaluator->machine)
                         ? ds_copy("f is not real")
                         : ds_format("cannot show that %s", ds_machine_doubt(&evaluator->machine));
        doubt_at(c, at, what);
        flint_free(what);
    }
    arf_clear(at);
    acb_clear(value);
    mag_clear(size);
    return bits;
}

/* `blind` counts the halvings for which no ball has been finite. */
static int cover(coverer *c, const arf_t left, const arf_t right, slong depth, slong blind);

static int around_kink(coverer *c, const ds_gauss_cell *cell, const acb_t ball, slong depth,
                       int *covered) {
    arf_t lower, upper;
    mag_t width, size;
    arf_init(lower);
    arf_init(upper);
    mag_init(width);
    mag_init(size);
    /* A jump may be as large as the ball is wide. */
    arf_sub(lower, cell->right, cell->left, MAG_BITS, ARF_RND_DOWN);
    arf_get_mag(width, lower);
    ds_next_share(size, c->w);
    mag_mul(width, width, size);
    ds_box_radius(size, ball);
    mag_div(width, width, size);
    mag_mul_2exp_si(width, width, -6);
    arf_set(lower, cell->left);
    arf_set(upper, cell->right);
    int found = ds_bracket_kink(lower, upper, c->evaluators, cell, width);
    *covered = found && cover(c, cell->left, lower, depth + 1, 0) &&
               cover(c, lower, upper, depth + 1, 0) && cover(c, upper, cell->right, depth + 1, 0);
    arf_clear(lower);
    arf_clear(upper);
    mag_clear(width);
    mag_clear(size);
    return found;
}

/* Early on, only the simplest numbers are worth a look. */
static int finds_cut(const coverer *c, const ds_gauss_cell *cell, slong blind) {
    ds_places places = {c->evaluators, c->task->x, {c->task->end[0], c->task->end[1]}, 0};
    if (ds_is_time_to_name(blind))
        *c->cut = ds_name_place(&places, cell->left, cell->right, blind >= 8);
    return *c->cut != NULL;
}

static double most_points(slong bits) {
    return fmin(40 + (double)bits / 2, 0.875 * DS_MAX_GAUSS);
}

/* Deep down, floats may be what keeps a cell from passing. */
static double choose_rule(ds_panel *res, coverer *c, const ds_gauss_cell *cell, slong depth) {
    return ds_guess_ellipse(res, &c->rung, c->w, cell, c->job->bits,
                            cell->evaluator == c->whole && depth < FLOAT_DEPTH ? c->floats : NULL,
                            most_points(c->job->bits));
}

/* Whether floats show that one ball of the cell's integral is finite, and too wide. */
static int needs_rule(const coverer *c, const ds_gauss_cell *cell, slong depth) {
    if (cell->evaluator != c->whole || depth >= FLOAT_DEPTH)
        return 0;
    double left = arf_get_d(cell->left, ARF_RND_NEAR), right = arf_get_d(cell->right, ARF_RND_NEAR);
    return log_spread(c->floats, c->whole->program, (left + right) / 2, (right - left) / 2) +
               log(right - left) >
           log_share(c->w) + 2;
}

static int cover_cell(coverer *c, ds_gauss_cell *cell, acb_t ball, slong depth, slong blind) {
    ds_panel panel = {.resolution = {0, 0, cell->prec}};
    int finite = 1, covered = 0;
    if (cell->evaluator->first_switch || (depth > 0 && !needs_rule(c, cell, depth))) {
        ds_ball_integral(ball, c->w, cell);
        if (is_within_share(c->w, ball, 0))
            return take(c, cell, panel);
        /* A ball may reach past a jump at the cell's end, to a branch that has no value. */
        if (!acb_is_finite(ball) && cell->evaluator->first_switch &&
            ds_find_branch(&panel.resolution, cell, c->evaluators, c->whole))
            ds_ball_integral(ball, c->w, cell);
        finite = acb_is_finite(ball);
    }
    if (finite && cell->evaluator->first_switch && around_kink(c, cell, ball, depth, &covered))
        return covered;
    double points = INFINITY;
    if (finite && (!cell->evaluator->first_switch ||
                   ds_find_branch(&panel.resolution, cell, c->evaluators, c->whole)))
        points = choose_rule(&panel, c, cell, depth);
    slong bits =
        points <= most_points(c->job->bits) || (finite && isinf(points)) ? 0 : look_inside(c, cell);
    if (points > most_points(c->job->bits) && points <= most_points(bits))
        points = ds_choose_ellipse(&panel, &c->rung, c->w, cell, c->job->bits);
    if (points <= most_points(FLINT_MAX(bits, c->job->bits))) {
        panel.points = ds_usual_points(points);
        return take(c, cell, panel);
    }
    blind = finite ? 0 : blind + 1;
    if (bits < 0 || (c->cut ? finds_cut(c, cell, blind) : blind > BRIEF_BLIND))
        return 0;
    if (depth > MAX_DEPTH || blind > MAX_BLIND + 2 * c->job->bits)
        return doubt_at(c, cell->left,
                        finite ? "f varies too fast"
                               : "cannot bound f, nor name a singular point,");
    arf_t middle;
    arf_init(middle);
    split_point(middle, cell->left, cell->right);
    covered = cover(c, cell->left, middle, depth + 1, blind) &&
              cover(c, middle, cell->right, depth + 1, blind);
    arf_clear(middle);
    return covered;
}

/* Each bit costs an inner integral dearly, so a cell gets the fewest that tell its values. */
static slong least_prec(const coverer *c, const ds_gauss_cell *cell) {
    arb_t value;
    arf_t middle;
    arb_init(value);
    arf_init(middle);
    split_point(middle, cell->left, cell->right);
    slong prec = FLINT_MIN(arf_bits(middle), cell->prec) + INNER_BITS,
          most = prec + 4 * c->job->bits;
    for (; prec < most; prec += INNER_BITS) {
        ds_eval_point(value, c->evaluators, c->whole, middle, prec);
        if (arb_is_finite(value) && arb_rel_accuracy_bits(value) >= INNER_BITS / 2)
            break;
    }
    arb_clear(value);
    arf_clear(middle);
    return prec < most ? prec + INNER_BITS / 2 : cell->prec;
}

static int cover(coverer *c, const arf_t left, const arf_t right, slong depth, slong blind) {
    if (arf_cmp(left, right) >= 0)
        return 1;
    if (!ds_job_goes_on(c->job))
        return doubt_at(c, left, "f is too large");
    ds_gauss_cell cell = {NULL, left, right, ds_prec_between(left, right, 24)};
    /* Next to 0, f may add t to a number near 1, as exp(t) does. */
    cell.prec = FLINT_MAX(cell.prec, (depth + 24) / 64 * 64 + 64);
    cell.prec = c->task->x->binders && !c->task->plain ? least_prec(c, &cell) : cell.prec;
    cell.evaluator = ds_cell_branch(NULL, c->evaluators, c->whole, left, right,
                                    (ds_resolution){0, 0, cell.prec});
    acb_t ball;
    acb_init(ball);
    int covered = cover_cell(c, &cell, ball, depth, blind);
    acb_clear(ball);
    return covered;
}

int ds_plan_brief_panels(ds_part *res, ds_job *job, const ds_task *task) {
    ds_budget *budget = &job->w.a->budget;
    double cost = 5 + (double)ds_evaluator_of(&job->w.a->evaluators, task->x)->program->cost;
    double brief = (200 + 4 * (double)job->bits) * (cost + 20) * ds_step_weight(2 * job->bits);
    double rest = fmax(budget->steps - brief, 0);
    budget->steps -= rest;
    int covered = ds_plan_panels(res, NULL, job, task);
    budget->steps += rest;
    return covered;
}

int ds_plan_panels(ds_part *res, ds_expr *cut, ds_job *job, const ds_task *task) {
    ds_evaluators *evaluators = &job->w.a->evaluators;
    coverer c = {job, &job->w, evaluators, task, res, cut, ds_evaluator_of(evaluators, task->x),
                 2,   NULL};
    slong leaves = job->w.leaves;
    arf_t right;
    arf_init(right);
    if (cut)
        *cut = NULL;
    c.floats = floats_for(c.whole->program);
    int covered = 1;
    for (int side = 0; covered && side < 2; side++) {
        arf_ptr edge = side ? right : &res->start;
        ds_expr end = task->end[side];
        double log_slope =
            arb_is_exact(&end->value) ? NAN : log_slope_at(c.floats, c.whole->program, end);
        if (!find_edge(edge, job, task, side, log_slope))
            covered = doubt_at(&c, edge, "cannot bound f");
    }
    covered = covered && cover(&c, &res->start, right, 0, 0);
    arf_clear(right);
    ds_fmachine_free(c.floats);
    if (!covered) {
        ds_part_clear(res);
        job->w.leaves = leaves;
    }
    return covered;
}
