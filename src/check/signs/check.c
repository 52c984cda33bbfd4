#include "check/signs/check.h"

#include <assert.h>

#include "check/signs/model.h"
#include "core/base/memory.h"
#include "core/base/status.h"
#include "core/eval/constant.h"
#include "core/expr/period.h"
#include "core/text/number.h"

typedef struct {
    ds_findings *res;
    ds_evaluators *evaluators;
    const ds_subject *subject;
    slong stretch;
    ds_expr end[2];
} checker;

static int is_at_most(ds_pool *pool, ds_expr a, ds_expr b) {
    return (a == b && !ds_gave_up(a)) || ds_is_before(pool, a, b);
}

int ds_constant_signs(ds_evaluators *evaluators, ds_expr x) {
    int signs = x->constant ? ds_signs_of(&x->value) : DS_UNDEFINED;
    slong most = x->costly || !x->constant ? 1 << 12 : DS_MAX_CELL_PREC / 4;
    arb_t value;
    arb_init(value);
    for (slong prec = 256; signs & DS_NEGATIVE && signs & DS_POSITIVE && prec <= most &&
                           ds_spend(evaluators->budget, FLINT_MIN(x->size, 1000), prec);
         prec *= 4) {
        ds_constant_run(value, x, prec);
        signs = ds_signs_of(value);
    }
    arb_clear(value);
    return signs;
}

int ds_period_window(ds_subject *subject, ds_pool *pool) {
    ds_expr period = ds_period(pool, subject->x), *end = subject->end;
    if (!period)
        return 0;
    ds_expr length = ds_mul(pool, ds_fraction(pool, 9, 8), period);
    ds_expr left = ds_mul(pool, ds_fraction(pool, -1, 2), length);
    if (!ds_is_before(pool, end[0], left) ||
        !ds_is_before(pool, ds_add(pool, left, length), end[1]))
        left = end[0] ? end[0] : ds_sub(pool, end[1], length);
    ds_expr right = ds_add(pool, left, length);
    if (end[0] && !ds_is_before(pool, right, end[1]))
        return 0;
    *subject = (ds_subject){
        .x = subject->x, .as_typed = subject->as_typed, .end = {left, right}, .period = period};
    return 1;
}

static void add_signs(const checker *c, int signs) {
    c->res->signs |= signs;
    c->res->leaps |= signs & DS_NEGATIVE && signs & DS_POSITIVE;
}

static void add_crossing(const checker *c, ds_evaluator *value, ds_evaluator *t, const arf_t left,
                         const ds_cell *cell) {
    ds_findings *res = c->res;
    res->crossings = ds_grow(res->crossings, &res->count, sizeof(ds_crossing));
    ds_crossing *crossing = res->crossings + res->count - 1;
    *crossing = (ds_crossing){.value = value, .t = t, .stretch = c->stretch};
    arf_set(crossing->bracket, left);
    arf_set(crossing->bracket + 1, &cell->right);
    /* The cell's model is still in the registers, so this step is all but free. */
    crossing->has_model =
        cell->resolution.reach == DS_ABOUT_MIDDLE &&
        ds_newton_step(crossing->bracket, c->evaluators, value, cell->resolution.prec);
}

int ds_signs_inside(ds_pool *pool, ds_verdict v, const ds_expr end[2], const arf_t left,
                    const arf_t right) {
    for (int side = 0; v.monotone && side < 2; side++)
        if (v.end[side] == DS_NIL && ds_is_strict(v.end[1 - side]) &&
            end[side] == ds_dyadic(pool, side ? right : left))
            return v.end[1 - side];
    return v.signs;
}

/* A cell may leave out only an end of its stretch, which is open. */
static int is_whole(const checker *c, const ds_cell *cell, const arf_t left, const ds_zone *zone) {
    int side = ds_end_left_out(cell->resolution);
    return side < 0 ||
           (!zone && c->end[side] == ds_dyadic(c->evaluators->pool, side ? &cell->right : left));
}

/* zone is NULL for the middle. */
static int check_cells(const checker *c, const ds_partition *partition, const ds_zone *zone) {
    ds_evaluator *plain[] = {NULL, ds_evaluator_of(c->evaluators, c->subject->x)};
    ds_evaluator *const *form = zone ? zone->form : plain;
    const arf_struct *left = &partition->start;
    for (const ds_cell *cell = partition->cells; cell && cell < partition->cells + partition->count;
         left = &cell++->right) {
        assert(cell->formula == DS_EXPANDED || cell->formula == DS_AS_TYPED);
        if (!form[cell->formula] || arf_cmp(left, &cell->right) >= 0 ||
            !is_whole(c, cell, left, zone))
            return 0;
        ds_verdict v =
            ds_cell_signs(c->evaluators, form[cell->formula], left, &cell->right, cell->resolution);
        if (ds_crosses(v) && !(zone && zone->envelope))
            add_crossing(c, form[DS_AS_TYPED],
                         zone ? zone->t
                              : ds_evaluator_of(c->evaluators, ds_var(c->evaluators->pool)),
                         left, cell);
        else
            add_signs(c, zone
                             ? ds_zone_signs(zone, v.signs)
                             : ds_signs_inside(c->evaluators->pool, v, c->end, left, &cell->right));
    }
    return 1;
}

/* The middle's edge must reach the end, or else the place where the end's zone starts. */
static int check_end(const checker *c, const ds_partition *partition, int side, const arf_t edge) {
    ds_pool *pool = c->evaluators->pool;
    ds_expr point = c->end[side], mark = ds_dyadic(pool, edge);
    if (!partition->present)
        return point && (side ? is_at_most(pool, point, mark) : is_at_most(pool, mark, point));
    ds_zone zone;
    ds_zone_init(&zone, c->evaluators, c->subject, (ds_end){point, side}, partition->method);
    int ok = ds_zone_passes(c->evaluators, &zone, &partition->start, mark, 1) &&
             check_cells(c, partition, &zone);
    add_signs(c, ds_zone_tail(c->evaluators, &zone, ds_partition_end(partition)));
    c->res->assumed[side] |= zone.from != NULL;
    ds_zone_clear(&zone);
    return ok;
}

static int check_stretch(const checker *c, const ds_stretch_plan *stretch) {
    const ds_partition *middle = stretch->partition + DS_MIDDLE;
    return ds_is_before(c->evaluators->pool, c->end[0], c->end[1]) && middle->count > 0 &&
           check_end(c, stretch->partition, 0, &middle->start) && check_cells(c, middle, NULL) &&
           check_end(c, stretch->partition + 1, 1, ds_partition_end(middle));
}

static int check_by_proxy(const checker *c, const ds_stretch_plan *stretch) {
    ds_subject proxy = {.x = ds_proxy(c->evaluators->pool, c->subject, c->end, stretch->proxy)};
    ds_findings found = {0};
    checker inner = {&found, c->evaluators, &proxy, c->stretch, {c->end[0], c->end[1]}};
    int ok = proxy.x && check_stretch(&inner, stretch);
    add_signs(c, ds_proxy_signs(stretch->proxy, found.signs | (found.count ? DS_ANY_SIGN : 0)));
    ds_findings_clear(&found);
    return ok;
}

desinc_status ds_check_signs(ds_findings *res, ds_evaluators *evaluators, const ds_subject *subject,
                             const ds_sign_plan *plan) {
    ds_subject window = *subject;
    if (plan->periodic && !ds_period_window(&window, evaluators->pool))
        return ds_fail(DESINC_UNDECIDED, "no period was found that the interval has room for");
    res->period = window.period;
    checker c = {res, evaluators, &window, 0, {NULL, window.end[0]}};
    int ok = plan->count > 0;
    for (; ok && c.stretch < plan->count; c.stretch++) {
        const ds_stretch_plan *stretch = plan->stretches + c.stretch;
        int last = c.stretch == plan->count - 1;
        c.end[0] = c.end[1];
        c.end[1] = last ? window.end[1] : stretch->right;
        int has_proxy = ds_has_proxy(stretch->proxy);
        ok = (last || stretch->right) && (has_proxy ? check_by_proxy : check_stretch)(&c, stretch);
    }
    if (evaluators->budget->steps <= 0)
        return ds_fail(DESINC_UNDECIDED, "the check of the signs reached the limit on effort");
    return ok ? DESINC_OK
              : ds_fail(DESINC_UNDECIDED, "the cells are not seen to cover the interval");
}

void ds_findings_clear(ds_findings *findings) {
    for (slong i = 0; i < 2 * findings->count; i++)
        arf_clear(findings->crossings[i / 2].bracket + i % 2);
    flint_free(findings->crossings);
}
