/* Finding singularities on the real axis, to remove them or to say where they are. */
#include <math.h>
#include <string.h>

#include "check/question/problem.h"
#include "core/base/box.h"
#include "core/base/text.h"
#include "core/expr/print.h"
#include "core/text/number.h"
#include "search/contour/fault.h"
#include "search/contour/survey.h"
#include "search/signs/place.h"

/* For naming places and explaining them. */
enum { NAMING_STEPS = 200000 };

typedef struct {
    ds_model *model;
    ds_probe *probe;
    ds_places places; /* filled in when first needed */
    double bad[2];    /* an interval of log s that could not be passed */
    ds_expr exact;    /* the singularity there, if it has a name */
} scan;

static int is_regular_on(scan *s, double a, double b, slong prec) {
    arb_t piece, value;
    arb_init(piece);
    arb_init(value);
    ds_interval(piece, a, b);
    int side = a + b >= 0, finite = 0;
    for (int i = 0, formula; !finite && (formula = ds_probe_formula(s->probe, side, 0, i)) >= 0;
         i++)
        finite = ds_probe_real(value, s->probe, formula, side, piece, prec);
    arb_clear(piece);
    arb_clear(value);
    return finite;
}

static const ds_places *places_of(scan *s) {
    ds_pool *pool = s->model->pool;
    if (!s->places.f) {
        s->places.f = ds_function_at(pool, s->model->f, ds_var(pool));
        ds_span_ends(s->places.end, pool, s->model->span);
    }
    return &s->places;
}

/* Enough to keep the distance to the shift and to either end. */
static slong place_bits(const ds_model *model, double log_s) {
    double spread =
        fabs(ds_number_approx(model->frame.shift) / ds_number_approx(model->frame.scale));
    /* Special functions are slow at many bits. */
    double most = model->frame.shift->costly || model->frame.scale->costly ? 200 : 20000;
    return 24 + (slong)(1.5 * fmin(fabs(log_s), most) + fmin(log2(1 + spread), 2000));
}

/* A narrow ball that holds t at log s, which is first brought within 20000 of 0. */
static void t_at(arb_t res, const ds_model *model, double log_s) {
    slong prec = place_bits(model, log_s) + 64;
    arb_set_d(res, fmax(-20000, fmin(20000, log_s)));
    arb_exp(res, res, prec);
    ds_run_once(res, ds_frame_t(model->pool, &model->frame), DS_FOR_BOXES, res, DS_VALUE, prec);
}

static void t_between(arb_t res, const scan *s, double a, double b) {
    arb_t other;
    arb_init(other);
    t_at(res, s->model, a);
    t_at(other, s->model, b);
    arb_union(res, res, other, FLINT_MAX(arb_bits(res), arb_bits(other)) + 64);
    arb_clear(other);
}

/* Sets s->exact to a place between a and b where f is not seen to be analytic, if one has a name.
 */
static int name_between(scan *s, double a, double b, int thorough) {
    s->exact = NULL;
    if (!(fmax(fabs(a), fabs(b)) < 1000))
        return 0;
    arb_t t;
    arf_t left, right;
    arb_init(t);
    arf_init(left);
    arf_init(right);
    t_between(t, s, a, b);
    if (arb_is_finite(t)) {
        arb_get_interval_arf(left, right, t, arb_bits(t) + 64);
        s->exact = ds_name_place(places_of(s), left, right, thorough && !s->model->f->is_callback);
    }
    if (s->exact && !ds_is_printable(s->exact))
        s->exact = NULL;
    arb_clear(t);
    arf_clear(left);
    arf_clear(right);
    return s->exact != NULL;
}

static int is_removed(const scan *s) {
    char *text = ds_print(s->exact, NULL);
    int removed = 0;
    for (int i = 0; i < DS_MAX_REMOVABLE && s->model->removable[i]; i++)
        removed |= strcmp(s->model->removable[i], text) == 0;
    flint_free(text);
    return removed;
}

static int is_narrow(double a, double b) {
    return fabs(b - a) < 0x1p-44 * fmax(1, fabs(a));
}

/* f is undefined at `bad`. Finds where that begins, coming from `good`. */
static void locate_edge(scan *s, double good, double bad) {
    while (!is_narrow(good, bad)) {
        double mid = (good + bad) / 2;
        *(is_regular_on(s, mid, mid, 256) ? &good : &bad) = mid;
    }
    /* Clear of the edge, so that what f does beyond it can be seen. */
    s->bad[0] = s->bad[1] = bad + (good == bad ? 0 : bad - good);
    name_between(s, good, bad, 1);
}

/* Covers from a, the end nearer the centre, to b. Returns 0 at the first singularity. */
static int cover(scan *s, double a, double b, int depth) {
    if (is_regular_on(s, a, b, DS_BOUND_PREC))
        return 1;
    double mid = fabs(b) > 64 * fmax(fabs(a), 1) ? copysign(sqrt(fabs(b) * fmax(fabs(a), 1)), b)
                                                 : (a + b) / 2;
    s->bad[0] = a;
    s->bad[1] = b;
    if (ds_probe_exhausted(s->probe))
        return 0;
    if (is_narrow(a, b)) {
        name_between(s, a, b, 1);
        return 0;
    }
    if (!is_regular_on(s, mid, mid, DS_BOUND_PREC) && !is_regular_on(s, mid, mid, 1024)) {
        locate_edge(s, a, mid);
        return 0;
    }
    if (depth >= 8 && depth % 4 == 0 && !s->model->f->is_callback &&
        name_between(s, a, b, depth % 16 == 0) && !is_removed(s))
        return 0;
    s->exact = NULL;
    return cover(s, a, mid, depth + 1) && cover(s, mid, b, depth + 1);
}

/* The probe needs a machine for the model's new formula. */
static int remove_singularity(scan *s) {
    if (!s->exact || is_removed(s))
        return 0;
    char *text = ds_print(s->exact, NULL);
    int removed = ds_model_remove_singularity(s->model, text);
    flint_free(text);
    ds_probe_refresh(s->probe);
    if (removed)
        s->exact = NULL;
    return removed;
}

static ds_obstacle report(scan *s) {
    double near = ds_frame_estimate(&s->model->frame, (s->bad[0] + s->bad[1]) / 2);
    if (ds_probe_exhausted(s->probe)) {
        ds_set_message("cannot show f to be analytic near t = %.10g within the limit on effort",
                       near);
        return DS_TOO_COSTLY;
    }
    arb_t bad;
    arb_init(bad);
    t_between(bad, s, s->bad[0], s->bad[1]);
    s->places.evaluators->budget->steps = NAMING_STEPS;
    ds_explain_fault(s->places.evaluators, places_of(s)->f, s->exact, near, bad);
    arb_clear(bad);
    return DS_SINGULARITY;
}

ds_obstacle ds_survey_singularities(ds_model *model, ds_probe *probe, const double reach[2]) {
    ds_budget budget = {.steps = NAMING_STEPS};
    ds_evaluators evaluators = {.pool = model->pool, .budget = &budget};
    scan s = {.model = model, .probe = probe, .places.evaluators = &evaluators};
    int regular = 0;
    do
        regular = cover(&s, 0, -reach[0], 0) && cover(&s, 0, reach[1], 0);
    while (!regular && remove_singularity(&s));
    ds_obstacle res = regular ? DS_NO_OBSTACLE : report(&s);
    ds_evaluators_clear(&evaluators);
    return res;
}

char *ds_survey_hypotheses(ds_model *model, const ds_map *map) {
    ds_probe probe;
    ds_probe_init(&probe, model, map);
    probe.step_limit = DS_STEPS_PER_EFFORT / 50;
    int singular = !model->f->is_callback &&
                   ds_survey_singularities(model, &probe, (double[]){30, 30}) == DS_SINGULARITY;
    ds_probe_clear(&probe);
    return singular ? ds_copy(desinc_message()) : NULL;
}
