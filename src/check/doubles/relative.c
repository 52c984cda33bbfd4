#include "check/doubles/relative.h"

#include "check/doubles/doubles.h"
#include "core/asymptotics/limit_of.h"
#include "core/asymptotics/value.h"
#include "core/base/memory.h"
#include "core/base/text.h"
#include "core/eval/constant.h"
#include "core/text/number.h"

enum { VALUE_BITS = 12 };

/* The largest double is 1.797693...e308. */
const char *const ds_thresholds[] = {NULL, NULL, "1.79769e308", "4.49e307"};

static int is_sharp(const ds_relative *r, const arb_t value) {
    mag_t goal;
    mag_init(goal);
    ds_fit_allowance(goal, &r->fit, value);
    mag_mul_2exp_si(goal, goal, -VALUE_BITS);
    int sharp = arb_is_finite(value) && mag_cmp(arb_radref(value), goal) <= 0;
    mag_clear(goal);
    return sharp;
}

int ds_relative_value(arb_t res, ds_relative *r, double t) {
    for (slong prec = DS_FIT_PREC;; prec *= 4) {
        arb_set_d(res, t);
        int finite = ds_machine_real(res, &r->machine, res, DS_DEFINED, prec);
        if (is_sharp(r, res) || 4 * prec > DS_MAX_FIT_PREC)
            return finite;
    }
}

static void constant_value(arb_t res, const ds_relative *r, ds_expr x) {
    arb_indeterminate(res);
    for (slong prec = DS_FIT_PREC; x && prec <= DS_MAX_FIT_PREC && !is_sharp(r, res); prec *= 4)
        ds_constant_eval(res, x, prec);
}

/* A double within the allowance of the value, an infinity if it is past the largest, or NaN. */
static double rounded(const ds_relative *r, const arb_t value) {
    mag_ptr m = _mag_vec_init(2), error = m, allowed = m + 1;
    arb_t size, largest;
    arb_init(size);
    arb_init(largest);
    arb_abs(size, value);
    arb_set_d(largest, DBL_MAX);
    double res = ds_doubles_nearest(error, value);
    ds_fit_allowance(allowed, &r->fit, value);
    if (arb_is_finite(value) && arb_gt(size, largest))
        res = copysign(HUGE_VAL, res);
    else if (!arb_is_finite(value) || !isfinite(res) || mag_cmp(error, allowed) > 0)
        res = NAN;
    _mag_vec_clear(m, 2);
    arb_clear(size);
    arb_clear(largest);
    return res;
}

static double limit_at_infinity(const ds_relative *r, int sign) {
    const ds_table_plan *plan = r->table->plan;
    ds_found_limit limit = ds_limit_of(plan->pool, ds_import(plan->pool, plan->f->as_typed),
                                       ds_var(plan->pool), NULL, sign);
    if (limit.status != DESINC_OK || !limit.value)
        return limit.status == DESINC_OK ? limit.infinite * HUGE_VAL : NAN;
    arb_t value;
    arb_init(value);
    constant_value(value, r, limit.value);
    double res = rounded(r, value);
    arb_clear(value);
    return res;
}

static desinc_status take_question(ds_table_plan *plan, const desinc_function *f) {
    desinc_status status = ds_function_check_real(f);
    if (status == DESINC_OK && !f->text)
        status = ds_fail(DESINC_INVALID, "a relative table needs a formula, and not a callback");
    if (status == DESINC_OK)
        status = desinc_function_parse(&plan->f, f->text);
    if (status == DESINC_OK)
        status = ds_options_take_for(plan->options, f->typed);
    if (status == DESINC_OK)
        status = ds_options_check(plan->options, DS_RELATIVE | DS_SPLIT, "a relative table");
    return status == DESINC_OK ? ds_doubles_check() : status;
}

desinc_status ds_relative_begin(ds_relative *r, const desinc_function *f,
                                const desinc_options *options) {
    *r = (ds_relative){.table = ds_table_new()};
    desinc_table *table = r->table;
    ds_table_plan *plan = table->plan = flint_calloc(1, sizeof *plan);
    plan->options = ds_options_copy(options);
    plan->pool = ds_pool_new();
    desinc_status status = take_question(plan, f);
    desinc_options_tolerance(table->error, plan->options);
    if (mag_cmp_2exp_si(table->error, -3) > 0)
        mag_set_ui_2exp_si(table->error, 1, -3);
    ds_leave_room_to_print(table->error, table->error);
    r->evaluators = (ds_evaluators){.pool = plan->pool, .budget = &r->budget};
    ds_fit_init(&r->fit, plan->f ? plan->f->program : NULL, table->error);
    ds_machine_init(&r->machine, r->fit.program);
    if (status == DESINC_OK)
        status = ds_doubles_within(&r->all.lower, &r->all.upper, &plan->options->span);
    if (status != DESINC_OK)
        return status;
    r->next = r->all.lower;
    table->guarantee = DESINC_PROVED;
    table->expression = ds_function_formula(plan->f, "t");
    for (int end = 0; end < 2; end++) {
        table->end[end] = ds_number_text(plan->options->span.end[end]);
        if (ds_infinite_sign(table->end[end]))
            table->at_infinity[end] = limit_at_infinity(r, 2 * end - 1);
    }
    return DESINC_OK;
}

desinc_status ds_relative_end(desinc_table **res, ds_relative *r, desinc_status status) {
    status = ds_unless_stopped(status);
    if (status == DESINC_OK && r->next <= r->all.upper)
        status = ds_fail(DESINC_UNDECIDED, "the table has no piece for t = %.17g", r->next);
    if (status == DESINC_OK && r->table->section_count == 0)
        status = ds_fail(DESINC_UNDECIDED, "f is not seen to have a value at any double");
    if (status == DESINC_OK)
        status = ds_table_opinion(r->table);
    ds_machine_clear(&r->machine);
    ds_evaluators_clear(&r->evaluators);
    ds_fit_clear(&r->fit);
    *res = status == DESINC_OK ? r->table : NULL;
    if (status != DESINC_OK)
        desinc_table_free(r->table);
    return status;
}

static desinc_status check_room(const ds_relative *r, double upper) {
    if (!(r->next <= upper && upper <= r->all.upper))
        return ds_fail(DESINC_UNDECIDED, "a section does not lie in what is left of the interval");
    if (r->table->plan->count >= DS_MAX_SECTIONS)
        return ds_fail(DESINC_UNDECIDED,
                       "the table needs more than %d sections, the limit, by t = %.17g; each zero "
                       "or break of f starts one, so try a shorter interval",
                       DS_MAX_SECTIONS, r->next);
    return DESINC_OK;
}

static void move_past(ds_relative *r, double upper, ds_section_plan section) {
    ds_table_plan *plan = r->table->plan;
    plan->sections = ds_grow(plan->sections, &plan->count, sizeof section);
    plan->sections[plan->count - 1] = section;
    r->next = nextafter(upper, HUGE_VAL);
}

static ds_expr exactly(ds_pool *pool, double t) {
    arf_t x;
    arf_init(x);
    arf_set_d(x, t);
    ds_expr res = isfinite(t) ? ds_dyadic(pool, x) : NULL;
    arf_clear(x);
    return res;
}

/* At an end of the interval, a limit from inside may stand in. */
static ds_expr special_value(const ds_relative *r, double t) {
    const ds_table_plan *plan = r->table->plan;
    char *text = ds_double_text(t);
    ds_sides sides = DS_FROM_BOTH_SIDES;
    for (int end = 0; end < 2; end++)
        if (ds_number_compare(text, r->table->end[end]) == 0)
            sides = end ? DS_FROM_BELOW : DS_FROM_ABOVE;
    flint_free(text);
    return ds_value_at(plan->pool, plan->f->as_typed, exactly(plan->pool, t), sides).value;
}

desinc_status ds_relative_take_single(ds_relative *r) {
    double t = r->next;
    desinc_status status = check_room(r, t);
    if (status != DESINC_OK)
        return status;
    arb_t value;
    arb_init(value);
    if (!ds_relative_value(value, r, t))
        constant_value(value, r, special_value(r, t));
    double result = rounded(r, value);
    if (!arb_is_finite(value))
        ds_append(&r->table->gaps, "%s%.17g", r->table->gaps ? ", " : "", t);
    else if (isnan(result))
        status = ds_fail(DESINC_UNDECIDED,
                         "no double is seen to be within the tolerance of f(%.17g)", t);
    else
        ds_table_add_run(r->table, t, t, ds_constant_row(result));
    if (status == DESINC_OK)
        move_past(r, t, (ds_section_plan){.method = DS_SINGLE});
    arb_clear(value);
    return status;
}

/* Seven eighths of the allowance at this value. */
static ds_expr room_at(const ds_relative *r, double value) {
    ds_pool *pool = r->table->plan->pool;
    arb_t x;
    mag_t room;
    arb_init(x);
    mag_init(room);
    arb_set_d(x, value);
    ds_fit_allowance(room, &r->fit, x);
    arf_set_mag(arb_midref(x), room);
    ds_expr res = ds_mul(pool, ds_fraction(pool, 7, 8), ds_dyadic(pool, arb_midref(x)));
    arb_clear(x);
    mag_clear(room);
    return res;
}

static int sign_of(double x) {
    return x > 0 ? 1 : -1;
}

/* With e <= 1/8, |f - v| <= (7/8) e max(|v|, 2^-1022) gives |f - v| <= e max(|f|, 2^-1022). The two
   bounds of a line give |f - v| <= (7/8) e |t| whichever is the larger. */
static ds_expr flat_bound(const ds_relative *r, const ds_flat *flat, int is_lower) {
    ds_pool *pool = r->table->plan->pool;
    ds_expr sign = ds_integer(pool, sign_of(flat->value));
    if (flat->kind == DS_NEAR)
        return (is_lower ? ds_sub : ds_add)(pool, exactly(pool, flat->value),
                                            room_at(r, flat->value));
    if (flat->kind == DS_NEAR_LINE)
        return ds_mul(pool,
                      (is_lower == (flat->upper > 0) ? ds_sub : ds_add)(pool, sign, room_at(r, 1)),
                      ds_var(pool));
    return ds_mul(pool, sign, ds_number(pool, ds_thresholds[flat->kind]));
}

ds_subject ds_flat_subject(ds_relative *r, const ds_flat *flat, double lower, int i) {
    const ds_table_plan *plan = r->table->plan;
    ds_pool *pool = plan->pool;
    int above = ds_flat_plans(flat) == 2 ? i == 0 : flat->value > 0;
    ds_expr bound = flat_bound(r, flat, above);
    ds_expr x[] = {ds_import(pool, plan->f->node), ds_import(pool, plan->f->as_typed)};
    for (int k = 0; k < 2; k++)
        x[k] = above ? ds_sub(pool, x[k], bound) : ds_sub(pool, bound, x[k]);
    r->budget.steps = (double)plan->options->effort * DS_STEPS_PER_EFFORT / 4;
    return (ds_subject){.x = x[0],
                        .as_typed = x[1],
                        .end = {exactly(pool, nextafter(lower, -HUGE_VAL)),
                                exactly(pool, nextafter(flat->upper, HUGE_VAL))}};
}

static int is_never_negative(ds_relative *r, ds_subject subject, const ds_sign_plan *plan) {
    ds_findings found = {0};
    int ok = ds_check_signs(&found, &r->evaluators, &subject, plan) == DESINC_OK && !found.count;
    for (slong i = 0; ok && i + 1 < plan->count; i++) {
        ds_expr value = ds_value_at(r->evaluators.pool, subject.as_typed, plan->stretches[i].right,
                                    DS_FROM_BOTH_SIDES)
                            .value;
        found.signs |= value ? ds_constant_signs(&r->evaluators, value) : DS_UNDEFINED;
    }
    ok = ok && !(found.signs & ~(DS_POSITIVE | DS_NIL));
    ds_findings_clear(&found);
    return ok;
}

/* No operation of these rows rounds. */
static ds_row flat_row(const ds_flat *flat) {
    if (flat->kind == DS_NEAR_LINE)
        return (ds_row){{[DS_SCALE] = 1, [DS_COEFFICIENTS + 1] = sign_of(flat->value)}};
    return ds_constant_row(flat->kind == DS_NEAR ? flat->value : sign_of(flat->value) * HUGE_VAL);
}

desinc_status ds_relative_take_flat(ds_relative *r, ds_flat *flat) {
    desinc_status status = check_room(r, flat->upper);
    for (int i = 0; status == DESINC_OK && i < ds_flat_plans(flat); i++)
        if (!is_never_negative(r, ds_flat_subject(r, flat, r->next, i), flat->plans + i))
            status = ds_fail(DESINC_UNDECIDED,
                             "cannot show that f stays within its bounds from %.17g to %.17g",
                             r->next, flat->upper);
    if (status != DESINC_OK)
        return status;
    ds_table_add_run(r->table, r->next, flat->upper, flat_row(flat));
    move_past(r, flat->upper, (ds_section_plan){.method = DS_FLAT, .flat = *flat});
    memset(flat->plans, 0, sizeof flat->plans);
    return DESINC_OK;
}

/* A side's origin is not strictly inside it. */
static int is_well_formed(ds_domain d) {
    return d.lower <= d.split && d.split <= d.upper && isfinite(d.origin[0]) &&
           isfinite(d.origin[1]) &&
           (d.origin[0] <= d.lower || d.origin[0] >= nextafter(d.split, -HUGE_VAL)) &&
           (d.origin[1] <= d.split || d.origin[1] >= d.upper);
}

static int fits(void *fit, const ds_row *row, ds_run run) {
    return ds_fit_check(fit, row, run);
}

desinc_status ds_relative_start_walk(ds_walk *w, ds_relative *r, ds_domain domain) {
    domain.lower = r->next;
    desinc_status status = check_room(r, domain.upper);
    if (status == DESINC_OK && !is_well_formed(domain))
        status = ds_fail(DESINC_INVALID, "a section's split or origin is out of place");
    if (status == DESINC_OK)
        ds_walk_start(w, r->table, domain, fits, &r->fit);
    return status;
}

void ds_relative_end_walk(ds_walk *w, ds_relative *r) {
    if (!ds_walk_is_done(w)) {
        r->table->count = w->first_row;
        flint_free(w->steps);
        return;
    }
    ds_walk_add_section(w);
    move_past(r, w->domain.upper,
              (ds_section_plan){.method = DS_WALKED,
                                .domain = w->domain,
                                .steps = w->steps,
                                .step_count = w->step_count,
                                .first_row = w->first_row});
}

char *ds_relative_words(const desinc_table *table, const char *f) {
    int kind = DS_PAST_LARGEST;
    for (slong i = 0; i < table->plan->count; i++)
        kind = FLINT_MAX(kind, table->plan->sections[i].flat.kind);
    return ds_format(
        "Only where |%s(t)| >= %s, the result may instead be the infinity with the "
        "sign of %s(t). Where the formula has no value, %s stands for its limit. At an "
        "infinite end the result is the limit, or NaN if none was found. Outside the "
        "interval, and for NaN, it is NaN.",
        f, ds_thresholds[kind], f, f);
}
