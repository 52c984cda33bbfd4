#include "search/signs/cells.h"

#include "core/base/text.h"
#include "core/eval/doubt.h"
#include "search/signs/numbers.h"
#include "search/signs/place.h"
#include "search/signs/resolution.h"

enum { MAX_DEPTH = 640, ATTEMPTS = 3, BLIND_DEPTH = 6 };

/* Taylor models are tried where this many bits cancel. */
enum { MODEL_BITS = 12 };

typedef struct {
    ds_partition *partition;
    ds_expr *cut;
    ds_sign_request *request;
    ds_evaluators *evaluators;
    ds_places places;
    ds_zone *zone;
    ds_evaluator *form[2];
    slong lost[2];
    const arf_struct *puncture[2]; /* the ends that are removable singularities, or NULL */
} coverer;

typedef struct {
    coverer *c;
    const arf_struct *left, *right;
    int formula;
    ds_verdict verdict;
} attempt;

void ds_note_doubt(ds_sign_request *request, char *text) {
    if (request->doubt)
        flint_free(text);
    else
        request->doubt = text;
}

static void place_of(arb_t res, const coverer *c, const arf_t z, slong prec) {
    arb_set_arf(res, z);
    if (c->zone)
        ds_machine_real(res, &c->zone->t->machine, res, DS_VALUE, prec);
}

static int doubt_at(const coverer *c, const arf_t z, const char *what) {
    arb_t t;
    arb_init(t);
    place_of(t, c, z, 128);
    char *place = ds_rough_text(t);
    if (!c->request->doubt && arb_is_finite(t))
        c->request->suspect = arf_cmpabs_2exp_si(arb_midref(t), -40) < 0
                                  ? ds_integer(c->evaluators->pool, 0)
                                  : ds_decimal(c->evaluators->pool, t, 8);
    ds_note_doubt(
        c->request,
        ds_format("%s near t = %s",
                  c->evaluators->budget->steps > 0 ? what : "the limit on effort was reached",
                  place));
    flint_free(place);
    arb_clear(t);
    return 0;
}

static int lead_at(const coverer *c, const arf_t z) {
    ds_lead *lead = &c->request->lead;
    lead->found = 1;
    lead->in_zone = c->zone != NULL;
    if (c->zone) {
        lead->end = c->zone->end;
        lead->method = c->partition->method;
    }
    arf_set(&lead->at, z);
    return 0;
}

static int serves(ds_verdict *hints, ds_resolution resolution, void *context) {
    attempt *a = context;
    const coverer *c = a->c;
    ds_verdict v = *hints = a->verdict =
        ds_cell_signs(c->evaluators, c->form[a->formula], a->left, a->right, resolution);
    int signs = c->zone ? v.signs
                        : ds_signs_inside(c->evaluators->pool, v, c->places.end, a->left, a->right);
    if (c->request->sought == DS_SEEK_ZEROS)
        return ds_is_strict(signs) || (!v.may_jump && (ds_crosses(v) || signs == DS_NIL));
    return ds_is_sought(c->request->sought, signs) || ds_is_contrary(c->request->sought, signs);
}

/* A cell that was decided may still have been decided the wrong way. */
static int take(const attempt *a, ds_resolution resolution) {
    coverer *c = a->c;
    if (ds_is_contrary(c->request->sought, a->verdict.signs) ||
        (c->request->sought == DS_SEEK_ZEROS && a->verdict.signs == DS_NIL)) {
        arf_t inside;
        arf_init(inside);
        ds_split_point(inside, a->left, a->right, 0);
        if (c->request->sought == DS_SEEK_ZEROS)
            doubt_at(c, inside, "there are endlessly many zeros: they fill an interval");
        else
            lead_at(c, inside);
        arf_clear(inside);
        return 0;
    }
    ds_cell *cell = ds_partition_append(c->partition);
    arf_set(&cell->right, a->right);
    cell->formula = a->formula;
    cell->resolution = resolution;
    return 1;
}

static void nudge(arf_t x, const arf_t right) {
    arf_t step;
    arf_init(step);
    arf_sub(step, right, x, 30, ARF_RND_DOWN);
    arf_div_ui(step, step, 1021, 60, ARF_RND_DOWN);
    arf_add(x, x, step, ds_prec_between(x, right, 64), ARF_RND_DOWN);
    arf_clear(step);
}

/* The signs at a point of the cell where they can be told, by the formula that cancels less. */
static int sample(attempt *a, arf_t split) {
    coverer *c = a->c;
    arb_t value;
    arb_init(value);
    int best = DS_UNDEFINED;
    for (int i = 0; i < ATTEMPTS && !ds_is_strict(best); i++) {
        ds_split_point(split, a->left, a->right, i);
        /* Short numbers may all be integers, where a floor jumps. */
        if (i > 0 && best == DS_UNDEFINED)
            nudge(split, a->right);
        for (int formula = !c->zone; formula < 2; formula++) {
            if (ds_is_strict(best) &&
                (c->lost[a->formula] < 24 || c->lost[formula] > 4 * c->lost[a->formula] + 256))
                break;
            int signs =
                ds_sample_signs(value, c->lost + formula, c->evaluators, c->form[formula], split);
            if (ds_is_strict(signs) ? !ds_is_strict(best) || c->lost[formula] < c->lost[a->formula]
                                    : best == DS_UNDEFINED) {
                best = signs;
                a->formula = formula;
            }
        }
    }
    arb_clear(value);
    return best;
}

/* Early on, only the simplest numbers are worth a look. */
static int finds_cut(const coverer *c, const arf_t left, const arf_t right, slong depth) {
    if (!ds_is_time_to_name(depth))
        return 0;
    slong prec = ds_prec_between(left, right, 128);
    arb_ptr t = _arb_vec_init(2);
    place_of(t, c, left, prec);
    place_of(t + 1, c, right, prec);
    int rises = arb_lt(t, t + 1);
    if (rises || arb_gt(t, t + 1))
        *c->cut =
            ds_name_place(&c->places, arb_midref(t + !rises), arb_midref(t + rises), depth >= 8);
    _arb_vec_clear(t, 2);
    return *c->cut != NULL;
}

char *ds_no_value_words(const ds_machine *m) {
    return ds_machine_not_real(m) ? ds_copy("the expression is not real")
                                  : ds_format("cannot show that %s", ds_machine_doubt(m));
}

static int doubt_value(const coverer *c, const arf_t z) {
    const ds_machine *m = &c->form[DS_AS_TYPED]->machine;
    c->request->not_real = !c->request->doubt && ds_machine_not_real(m);
    char *what = ds_no_value_words(m);
    doubt_at(c, z, what);
    flint_free(what);
    return 0;
}

/* The commonest singular point is worth a look before any halving. */
static int cuts_at_origin(const attempt *a) {
    coverer *c = a->c;
    ds_pool *pool = c->evaluators->pool;
    if (c->zone || a->verdict.signs != DS_UNDEFINED || c->request->subject.opaque ||
        !ds_is_before(pool, c->places.end[0], ds_integer(pool, 0)) ||
        !ds_is_before(pool, ds_integer(pool, 0), c->places.end[1]) || arf_sgn(a->left) >= 0 ||
        arf_sgn(a->right) <= 0)
        return 0;
    arb_t value;
    arb_init(value);
    if (!ds_eval_real(value, c->evaluators, c->form[DS_AS_TYPED], value, DS_DEFINED, 64) &&
        ds_is_removable(c->evaluators, c->form[DS_AS_TYPED], &(arf_struct){0}, 0))
        *c->cut = ds_integer(pool, 0);
    arb_clear(value);
    return *c->cut != NULL;
}

static int is_punctured_at(const attempt *a, int side) {
    return a->c->puncture[side] && arf_equal(a->c->puncture[side], side ? a->right : a->left);
}

static int finds_resolution(ds_resolution *res, attempt *a, slong prec) {
    coverer *c = a->c;
    slong lost = c->lost[a->formula];
    ds_resolution model = {.reach = is_punctured_at(a, 0)   ? DS_ABOUT_LEFT
                                    : is_punctured_at(a, 1) ? DS_ABOUT_RIGHT
                                                            : DS_ABOUT_MIDDLE};
    int punctured = model.reach != DS_ABOUT_MIDDLE;
    if (punctured || (!c->zone && lost >= MODEL_BITS && ds_suits_models(c->form[a->formula]))) {
        if (ds_find_model(&model, serves, a, prec, lost)) {
            *res = model;
            return 1;
        }
        if (punctured)
            return 0;
    }
    return ds_find_resolution(res, serves, a, prec, lost);
}

static int cover(coverer *c, const arf_t left, const arf_t right, slong depth, slong reach,
                 int blind);

static int look_closer(attempt *a, arf_t split, slong depth, slong reach, int blind) {
    coverer *c = a->c;
    int signs = sample(a, split);
    if (ds_is_strict(signs) && ds_is_contrary(c->request->sought, signs))
        return lead_at(c, split);
    if (signs == DS_UNDEFINED)
        return doubt_value(c, split);
    ds_resolution resolution = {.reach = reach};
    slong prec = ds_prec_between(a->left, a->right, 24);
    if (finds_resolution(&resolution, a, prec))
        return take(a, resolution);
    /* An expansion's guards may fail close to where it was sampled. */
    if (c->zone && a->formula == DS_EXPANDED && a->verdict.singular && c->lost[DS_AS_TYPED] < 256) {
        ds_resolution other = {.reach = reach};
        a->formula = DS_AS_TYPED;
        if (ds_find_resolution(&other, serves, a, prec, c->lost[DS_AS_TYPED]))
            return take(a, other);
    }
    if (finds_cut(c, a->left, a->right, depth))
        return 0;
    blind = ds_is_strict(signs) ? 0 : blind + 1;
    if (blind > (c->form[DS_AS_TYPED]->first_switch ? 8 * BLIND_DEPTH : BLIND_DEPTH) ||
        depth > MAX_DEPTH + c->request->depth)
        return doubt_at(
            c, split,
            c->request->sought == DS_SEEK_ZEROS
                ? "cannot tell the zeros apart, or the function from 0,"
            : c->request->sought == DS_SEEK_NIL
                ? "the two sides agree to every digit that was tried, but are not proved equal,"
                : "cannot tell the two sides apart");
    return cover(c, a->left, split, depth + 1, resolution.reach + 1, blind) &&
           cover(c, split, a->right, depth + 1, resolution.reach + 1, blind);
}

static int cover(coverer *c, const arf_t left, const arf_t right, slong depth, slong reach,
                 int blind) {
    attempt a = {.c = c, .left = left, .right = right};
    ds_resolution plain = {0, 0, ds_prec_between(left, right, 40)};
    ds_verdict unused;
    if (c->evaluators->budget->steps <= 0)
        return doubt_at(c, left, "");
    for (a.formula = !c->zone; a.formula < 2; a.formula++)
        if (serves(&unused, plain, &a))
            return take(&a, plain);
    if (depth == 0 && cuts_at_origin(&a))
        return 0;
    arf_t split;
    arf_init(split);
    int covered = look_closer(&a, split, depth, reach, blind);
    arf_clear(split);
    return covered;
}

int ds_seek_cells(ds_partition *partition, ds_expr *cut, ds_sign_request *request,
                  const ds_expr end[2], ds_zone *zone, const arf_t right, int punctured) {
    coverer c = {
        partition,
        cut,
        request,
        request->evaluators,
        {request->evaluators, request->subject.x, {end[0], end[1]}, 1},
        zone,
        {zone ? zone->form[DS_EXPANDED] : NULL,
         zone ? zone->form[DS_AS_TYPED] : ds_evaluator_of(request->evaluators, request->subject.x)},
        {0, 0},
        {punctured & 1 ? &partition->start : NULL, punctured & 2 ? right : NULL}};
    arf_t left;
    arf_init(left);
    arf_set(left, ds_partition_end(partition));
    int covered = arf_cmp(left, right) >= 0 || cover(&c, left, right, 0, 2, 0);
    arf_clear(left);
    return covered;
}
