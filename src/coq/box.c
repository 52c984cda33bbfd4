/* Goals that are left to the tactic `interval`, with options under which it is forecast to work. */
/* Recursion: the search for a sign calls these tactics, and they share its helpers. */
#include <math.h>

#include "coq/samples.h"
#include "coq/tactics.h"
#include "coq/taylor.h"

/* Coq may halve this many times more than the forecast did, for each variable. That costs nothing
   unless it is needed. */
enum { SPARE_DEPTH = 6 };

/* Coq takes too long just to read a larger term, or one with more calls within one another. */
enum { MAX_SIZE = 1500, MAX_NESTING = 40 };

static const double little_work = 3e4;

typedef struct {
    ds_coq_forecast forecast;
    int degree, prec;
} method;

static ds_coq_term unfolded(ds_coq_term f) {
    const ds_coq_list *calls = ds_coq_parts(f, DS_COQ_BIT(ARCSIN));
    for (int i = calls->count - 1; i >= 0; i--)
        f = ds_coq_put(f, calls->item[i],
                       ds_coq_formula(DS_COQ_ARCSIN_FORMULA, calls->item[i]->kid[0], NULL));
    return f;
}

static int is_positive_at_corners(ds_coq_region r, ds_coq_term f) {
    unsigned bounded = ds_coq_bounded(r, f), corner = bounded;
    int ok = 1;
    do {
        ds_coq_point p = {{0}, 0};
        for (int v = 0; v < DS_COQ_VARIABLES; v++)
            p.x[v] = ds_coq_end_approx(r, v, (int)(corner >> v & 1));
        ok = !bounded || bounded != f->variables || ds_coq_sign_at(r, f, &p) == DS_COQ_ABOVE;
        corner = (corner - 1) & bounded;
    } while (ok && corner != bounded);
    return ok;
}

static int least_precision(ds_coq_region r, ds_coq_term f) {
    static const int precisions[] = {DS_COQ_FLOAT_BITS, 80, 120, 180, 300, 600, 1500, 4000};
    for (int i = 0; i < (f->variables ? 5 : 8) && !ds_coq_is_spent(r->coq); i++)
        if (ds_coq_is_resolved(r, f, precisions[i]))
            return precisions[i];
    return 0;
}

/* Higher degrees are tried for as long as they do better. */
static method with_models(ds_coq_region r, ds_coq_term f, double most) {
    static const int degrees[] = {4, 8, 14, 22};
    method best = {{0, 0, most}, 0, least_precision(r, f)};
    for (int i = 0;
         best.prec && i < 4 && !(best.forecast.succeeds && best.forecast.work < little_work); i++) {
        int degree = f->variables ? degrees[i] : 0;
        ds_coq_forecast next = ds_coq_forecast_taylor(r, f, degree, best.forecast.work, best.prec);
        if (next.succeeds)
            best = (method){next, degree, best.prec};
        if (!degree || (!next.succeeds && best.forecast.succeeds))
            break;
    }
    return best;
}

static method best_method(ds_coq_region r, ds_coq_term f, double most) {
    int has_models = !f->variables || (ds_coq_sole(f->variables) >= 0 && ds_coq_bounded(r, f));
    int is_long = ds_coq_bounded(r, f) != f->variables;
    method plain = {ds_coq_forecast_naive(r, f, is_long ? most / DS_COQ_LONG_FLOAT_WORK : most), 0,
                    DS_COQ_FLOAT_BITS + is_long};
    if (!has_models || (plain.forecast.succeeds && plain.forecast.work < little_work))
        return plain;
    method other = with_models(r, f, plain.forecast.succeeds ? plain.forecast.work : most);
    return other.forecast.succeeds ? other : plain;
}

static const char *options_of(ds_coq_region r, ds_coq_term f, method m) {
    ds_coq *c = r->coq;
    const char *res = m.prec > DS_COQ_FLOAT_BITS ? ds_coq_text(c, ", i_prec $d", m.prec) : "";
    int depth = m.forecast.depth + 1;
    for (int v = 0; v < DS_COQ_VARIABLES; v++)
        if (ds_coq_bounded(r, f) >> v & 1) {
            res = ds_coq_text(c, "$s, i_bisect x$d", res, v);
            depth += SPARE_DEPTH;
        }
    if (m.degree)
        res = ds_coq_text(c, "$s, i_taylor x$d, i_degree $d", res, ds_coq_sole(f->variables),
                          m.degree);
    if (ds_coq_bounded(r, f))
        res = ds_coq_text(c, "$s, i_depth $d", res, depth);
    return res && *res ? ds_coq_text(c, " with ($s)", res + 2) : res;
}

/* Coq tries this if the forecast was wrong after all. */
static method in_reserve(method m) {
    m.prec += m.prec / 2;
    m.degree += m.degree / 2;
    m.forecast.depth += SPARE_DEPTH;
    return m;
}

static int nesting(ds_coq_term x) {
    if (!x || !x->kid[0])
        return 0;
    int a = nesting(x->kid[0]), b = nesting(x->kid[1]);
    return FLINT_MAX(a, b) + !ds_coq_is_arithmetic(x);
}

static ds_coq_proof cover(ds_coq_region r, ds_coq_term f, double most) {
    ds_coq_term plain = unfolded(f);
    if (!plain || plain->ops >= DS_COQ_BIT(ARCSIN) || plain->size > MAX_SIZE ||
        nesting(plain) > MAX_NESTING || !is_positive_at_corners(r, f))
        return NULL;
    method m = best_method(r, plain, most);
    if (!m.forecast.succeeds)
        return NULL;
    const char *script = ds_coq_text(r->coq, "$s; $s\n  first [interval$s | interval$s]",
                                     ds_coq_unpack(r, 0), plain == f ? "" : "unfold arcsin; ",
                                     options_of(r, plain, m), options_of(r, plain, in_reserve(m)));
    return ds_coq_cite(r, ds_coq_lemma(r, ds_coq_sign_text(f, 1), script));
}

static ds_coq_proof within(ds_coq_goal g, double most) {
    ds_coq_shape box = g.r->shape;
    box.count = 0;
    box.variables = g.f->variables;
    ds_coq_region r = ds_coq_region_of(g.r->coq, &box);
    if (g.f->is_rational || !ds_coq_seems(r, g.f, 1))
        return NULL;
    struct {
        double tried;
        ds_coq_proof proof;
    } *known = ds_coq_record(r->coq, DS_COQ_BOXES, r->number, g.f->id, 0, sizeof *known);
    if (!known->proof && known->tried < most)
        known->proof = cover(r, g.f, most);
    known->tried = ds_coq_is_spent(r->coq) ? known->tried : fmax(known->tried, most);
    return ds_coq_weakened(g, ds_coq_restrict(g.r, r, ds_coq_sign_text(g.f, 1), known->proof));
}

ds_coq_proof ds_coq_by_few_boxes(ds_coq_goal g) {
    return within(g, g.f->variables ? 4 * little_work : INFINITY);
}

ds_coq_proof ds_coq_by_boxes(ds_coq_goal g) {
    return within(g, g.r->coq->work);
}
