#include "search/regions/witness.h"

#include <math.h>
#include <stdlib.h>

#include "core/expr/rewrite.h"
#include "search/regions/sampler.h"
#include "search/regions/surface.h"

enum {
    POINTS_PER_START = 40,
    MAX_VALUES = 150,
    MAX_DIGITS = 40,
    FIRST_INTEGERS = 100,
    SIMPLE_VALUES = 7,
    SIMPLE_DENOMINATOR = 50,
    MAX_SIMPLE = 400
};

/* Above every value of the objective inside the domain. */
static const double outside = 1e6;

/* One link, as a function of coordinates that each range over the whole line. */
typedef struct {
    desinc_answer *a;
    const ds_text *text;
    int link;
    ds_sampler side[2], end[DS_MAX_VARIABLES][2], where[DS_MAX_CONDITIONS];
    ds_surface surface;
    ds_sampler solved[DS_MAX_VARIABLES];
    arb_ptr point;
} landscape;

static void landscape_init(landscape *l, desinc_answer *a, const ds_text *text, int link) {
    *l = (landscape){.a = a, .text = text, .link = link};
    l->point = _arb_vec_init(DS_MAX_VARIABLES);
    int rises = text->relation[link] == DS_LESS || text->relation[link] == DS_AT_MOST;
    for (int i = 0; i < 2; i++)
        ds_sampler_init(l->side + i,
                        ds_text_goal(a->pool, text, text->side[link + (i ^ rises)], 0).f);
    for (int i = 0; i < 2 * text->declared; i++)
        if (text->interval[i / 2].end[i % 2])
            ds_sampler_init(&l->end[i / 2][i % 2],
                            ds_runnable(a->pool, text->interval[i / 2].end[i % 2]));
    for (int i = 0; i < text->conditions; i++)
        ds_sampler_init(
            l->where + i,
            ds_runnable(a->pool, ds_margin(a->pool, text->where[i].relation, text->where[i].side)));
}

static void take_surface(landscape *l, ds_surface surface) {
    l->surface = surface;
    for (int v = 0; v < DS_MAX_VARIABLES; v++) {
        ds_sampler_clear(l->solved + v);
        l->solved[v] = (ds_sampler){.count = 0};
        if (surface.value[v])
            ds_sampler_init(l->solved + v, surface.value[v]);
    }
}

static void landscape_clear(landscape *l) {
    take_surface(l, (ds_surface){{NULL}});
    for (int i = 0; i < 2; i++)
        ds_sampler_clear(l->side + i);
    for (int i = 0; i < 2 * DS_MAX_VARIABLES; i++)
        ds_sampler_clear(&l->end[i / 2][i % 2]);
    for (int i = 0; i < DS_MAX_CONDITIONS; i++)
        ds_sampler_clear(l->where + i);
    _arb_vec_clear(l->point, DS_MAX_VARIABLES);
}

static const arb_struct *end_at(landscape *l, int v, int side) {
    return l->end[v][side].count ? ds_sampler_at(&l->end[v][side], l->point) : NULL;
}

/* log |x|, squeezed so that the vastest numbers can be compared as doubles. */
static double squeezed_log(const arb_t x) {
    arb_t y;
    arb_init(y);
    arb_get_mid_arb(y, x);
    arb_abs(y, y);
    arb_log(y, y, DS_SAMPLER_PREC);
    arb_asinh(y, y, 64);
    double res = arb_is_finite(y) ? arf_get_d(arb_midref(y), ARF_RND_NEAR) : -500;
    arb_clear(y);
    return fmin(fmax(res, -500), 500);
}

/* It has the sign of larger - smaller. Sides of one sign are compared by their ratio, which shows
   the way even where one of them is negligible. */
static double gap_between(const arb_t larger, const arb_t smaller) {
    arb_t x;
    arb_init(x);
    arb_div(x, larger, smaller, DS_SAMPLER_PREC);
    double res = squeezed_log(x) * (arb_is_positive(smaller) ? 1 : -1);
    if (!arb_is_positive(x)) {
        arb_sub(x, larger, smaller, DS_SAMPLER_PREC);
        res = arb_contains_zero(x) ? 0 : (1001 + squeezed_log(x)) * arf_sgn(arb_midref(x));
    }
    arb_clear(x);
    return res;
}

/* At the landscape's point. Outside the conditions it falls towards them. */
static double height(landscape *l) {
    double excess = 0;
    for (int i = 0; i < l->text->conditions; i++) {
        const arb_struct *h = ds_sampler_at(l->where + i, l->point);
        if (!arb_is_finite(h) || !(ds_signs_of(h) & ds_relation_signs(l->text->where[i].relation)))
            excess += 501 + squeezed_log(h);
    }
    if (excess > 0)
        return outside + excess;
    const arb_struct *larger = ds_sampler_at(l->side, l->point),
                     *smaller = ds_sampler_at(l->side + 1, l->point);
    if (!arb_is_finite(larger) || !arb_is_finite(smaller))
        return 2 * outside;
    double gap = arb_overlaps(larger, smaller) ? 0 : gap_between(larger, smaller);
    ds_shape relation = l->text->relation[l->link];
    return relation == DS_EQUAL ? -fabs(gap) : (relation == DS_UNEQUAL ? fabs(gap) : gap);
}

/* Sets a coordinate that the surface gives, and returns how far outside its interval that lies. */
static double solve_for(landscape *l, int v) {
    arb_set(l->point + v, ds_sampler_at(l->solved + v, l->point));
    double excess = arb_is_finite(l->point + v) ? 0 : outside;
    arb_t gap;
    arb_init(gap);
    for (int side = 0; side < 2; side++) {
        const arb_struct *end = end_at(l, v, side);
        if (end && (side ? arb_gt : arb_lt)(l->point + v, end)) {
            arb_sub(gap, l->point + v, end, DS_SAMPLER_PREC);
            excess += 501 + squeezed_log(gap);
        }
    }
    arb_clear(gap);
    return excess;
}

static double height_at(landscape *l, const double *u) {
    for (int v = 0; v < l->text->declared; v++) {
        const arb_struct *lower = end_at(l, v, 0), *upper = end_at(l, v, 1);
        if (lower && upper && !arb_le(lower, upper))
            return 2 * outside;
        ds_place_between(l->point + v, u[v], lower, upper);
        if (l->text->interval[v].integer)
            (u[v] > 0 ? arb_floor : arb_ceil)(l->point + v, l->point + v, DS_SAMPLER_PREC);
    }
    double excess = 0;
    for (int v = 0; v < l->text->declared; v++)
        excess += l->surface.value[v] ? solve_for(l, v) : 0;
    return excess > 0 ? outside + excess : height(l);
}

static int is_promising(const landscape *l, double value) {
    return value < 0 || (value == 0 && !(ds_relation_signs(l->text->relation[l->link]) & DS_NIL));
}

static int try_point(landscape *l, ds_expr *point) {
    ds_surface_complete(point, l->a->pool, &l->surface);
    for (int v = 0; v < l->text->declared; v++) {
        if (!point[v] || !ds_is_defined(point[v]))
            return 0;
        arb_set(l->point + v, &point[v]->value);
    }
    return is_promising(l, height(l)) && ds_refutes_at_point(l->a, l->text, l->link, point);
}

/* The closed end of variable v, given the earlier ones; or NULL. */
static ds_expr closed_end(const landscape *l, const ds_expr *point, int v, int side) {
    const ds_range *interval = l->text->interval + v;
    ds_expr x = interval->closed[side] ? interval->end[side] : NULL;
    for (int w = 0; x && w < v; w++)
        x = point[w] ? ds_exchange(l->a->pool, x, ds_variable(l->a->pool, w), point[w]) : NULL;
    return x ? ds_runnable(l->a->pool, x) : NULL;
}

/* x to this many digits. With `snap`, it is 0 or a closed end if it agrees with that so far. */
static ds_expr shortened(const landscape *l, const ds_expr *point, int v, const arb_t x,
                         slong digits, int snap) {
    ds_pool *pool = l->a->pool;
    double place = arf_get_d(arb_midref(x), ARF_RND_NEAR);
    for (int k = 0; snap && k < 3; k++) {
        ds_expr mark = k < 2 ? closed_end(l, point, v, k) : ds_integer(pool, 0);
        if (mark && ds_is_defined(mark) &&
            fabs(arf_get_d(arb_midref(&mark->value), ARF_RND_NEAR) - place) <
                pow(10, (double)-digits))
            return mark;
    }
    ds_expr res = ds_rounded(pool, x, digits);
    return l->text->interval[v].integer ? ds_floor(pool, res, 0) : res;
}

/* A simple fraction, or that times pi, or its root, if one is very near x; else x rounded. */
static ds_expr recognised(ds_pool *pool, const arb_t x) {
    static const char *const forms[] = {"q", "q*pi", "sign(q)*sqrt(abs(q))"};
    double place = arf_get_d(arb_midref(x), ARF_RND_NEAR);
    const double q[] = {place, place / acos(-1), place * fabs(place)};
    for (int i = 0; i < 3 && fabs(place) < 1e3; i++) {
        ds_expr near = ds_simplest_between(pool, q[i] - 1e-5, q[i] + 1e-5);
        if (fmpz_cmp_ui(&near->rational.den, SIMPLE_DENOMINATOR) <= 0)
            return ds_formula(pool, forms[i], (ds_binding[]){{"q", near}, {NULL, NULL}});
    }
    return ds_rounded(pool, x, 6);
}

/* A strict claim may fail at one point alone, which no rounding finds. */
static int try_recognised(landscape *l, arb_srcptr x) {
    ds_expr point[DS_MAX_VARIABLES] = {NULL};
    for (int v = 0; v < l->text->declared; v++)
        point[v] = recognised(l->a->pool, x + v);
    return try_point(l, point);
}

static int try_rounded(landscape *l, arb_srcptr near) {
    arb_ptr x = _arb_vec_init(DS_MAX_VARIABLES);
    _arb_vec_set(x, near, l->text->declared);
    int found = 0;
    for (slong k = 2; !found && k < 2L * MAX_DIGITS; k += k < 40 ? 1 : 5) {
        ds_expr point[DS_MAX_VARIABLES] = {NULL};
        for (int v = 0; v < l->text->declared; v++)
            point[v] = shortened(l, point, v, x + v, k / 2, k % 2 == 0);
        found = try_point(l, point);
    }
    found = found || try_recognised(l, x);
    _arb_vec_clear(x, DS_MAX_VARIABLES);
    return found;
}

/* Tries the points whose coordinates are small fractions or closed ends. */
static int try_simple(landscape *l) {
    static const slong halves[] = {2, 0, 4, -2, 1};
    int found = 0, count = l->text->declared;
    for (slong n = 0; !found && n < MAX_SIMPLE && n < (slong)pow(SIMPLE_VALUES, count); n++) {
        ds_expr point[DS_MAX_VARIABLES] = {NULL};
        slong rest = n, shift = 0;
        for (int v = 0; v < count; v++, rest /= SIMPLE_VALUES) {
            shift = (shift + rest) % SIMPLE_VALUES;
            point[v] = shift < 5 ? ds_fraction(l->a->pool, halves[shift], 2)
                                 : closed_end(l, point, v, (int)shift - 5);
        }
        found = try_point(l, point);
    }
    return found;
}

/* Tries the first values of a lone integer variable, so that the witness is the first there is. */
static int try_first_integers(landscape *l) {
    ds_pool *pool = l->a->pool;
    ds_range side = ds_link_goal(pool, l->text, l->link).box[0];
    int from = !side.end[0] && side.end[1], found = 0;
    for (slong k = 0; !found && k < FIRST_INTEGERS && side.integer && l->text->declared == 1; k++) {
        ds_expr n = side.end[from] ? ds_add(pool, side.end[from], ds_integer(pool, from ? -k : k))
                                   : ds_integer(pool, k % 2 ? (k + 1) / 2 : -k / 2);
        found = try_point(l, (ds_expr[DS_MAX_VARIABLES]){n});
    }
    return found;
}

typedef struct {
    double u[DS_MAX_VARIABLES], value;
} vertex;

/* The point from `from` through `through`, this many times as far. */
static vertex beyond(landscape *l, const vertex *from, const vertex *through, double times) {
    vertex res = {{0}, 0};
    for (int v = 0; v < l->text->declared; v++)
        res.u[v] = from->u[v] + times * (through->u[v] - from->u[v]);
    res.value = height_at(l, res.u);
    return res;
}

static int by_value(const void *x, const void *y) {
    double a = ((const vertex *)x)->value, b = ((const vertex *)y)->value;
    return (a > b) - (a < b);
}

/* One step of Nelder and Mead's method, on a simplex in rising order. */
static void improve(landscape *l, vertex *simplex, int n) {
    vertex centre = {{0}, 0}, *worst = simplex + n;
    for (int i = 0; i < n * n; i++)
        centre.u[i % n] += simplex[i / n].u[i % n] / n;
    vertex next = beyond(l, worst, &centre, 2);
    if (next.value < simplex->value) {
        vertex further = beyond(l, worst, &centre, 3);
        next = further.value < next.value ? further : next;
    } else if (next.value >= simplex[n - 1].value) {
        next = beyond(l, worst, &centre, 0.5);
    }
    if (next.value < worst->value)
        *worst = next;
    else
        for (int i = 1; i <= n; i++)
            simplex[i] = beyond(l, simplex, simplex + i, 0.5);
    qsort(simplex, (size_t)n + 1, sizeof *simplex, by_value);
}

static int descend(landscape *l, vertex start, int steps) {
    int n = l->text->declared;
    vertex simplex[DS_MAX_VARIABLES + 1];
    for (int i = 0; i <= n; i++) {
        simplex[i] = start;
        if (i > 0)
            simplex[i].u[i - 1] += 0.7;
        simplex[i].value = height_at(l, simplex[i].u);
    }
    qsort(simplex, (size_t)n + 1, sizeof *simplex, by_value);
    for (int k = 0; k < steps && simplex->value >= 0 && simplex->value < simplex[n].value; k++)
        improve(l, simplex, n);
    return height_at(l, simplex->u) < outside && try_rounded(l, l->point);
}

/* The best of some scattered points. Later rounds reach further towards the ends. */
static vertex best_start(landscape *l, int round) {
    static const double reach[] = {3, 8, 2, 16, 5, 40};
    vertex best = {{0}, INFINITY};
    for (slong k = 0; k < POINTS_PER_START && best.value >= 0; k++) {
        vertex next = {{0}, 0};
        for (int v = 0; v < l->text->declared; v++)
            next.u[v] = reach[round % 6] * ds_scatter((slong)round * POINTS_PER_START + k, v);
        next.value = height_at(l, next.u);
        /* Sides that agree to every digit show no way down. */
        best = next.value < best.value && (next.value != 0 || isinf(best.value)) ? next : best;
    }
    return best;
}

int ds_witness_in_region(desinc_answer *a, const ds_text *text, int link, int first, int last) {
    landscape l;
    landscape_init(&l, a, text, link);
    l.side[0].is_hasty = l.side[1].is_hasty = 1;
    int found = first == 0 && (try_first_integers(&l) || try_simple(&l));
    for (int round = first; !found && round <= last && !ds_is_stopped(); round++) {
        take_surface(&l, ds_surface_of(a, text, round % 3 == 2, round / 3 + round % 3));
        found = descend(&l, best_start(&l, round), (round ? MAX_VALUES : 20) * text->declared);
    }
    landscape_clear(&l);
    return found;
}

int ds_witness_near(desinc_answer *a, const ds_text *text, int link, arb_srcptr point) {
    landscape l;
    landscape_init(&l, a, text, link);
    int found = try_rounded(&l, point);
    landscape_clear(&l);
    return found;
}

int ds_witness_far_out(desinc_answer *a, const ds_text *text, int link) {
    static const slong powers[] = {0, 1, 2, 4, 6, 9, 12, 20, 50, 150, -1};
    ds_goal g = ds_link_goal(a->pool, text, link);
    int found = 0;
    for (int i = 0;
         !found && powers[i] >= 0 && text->declared == 1 && g.box->integer && g.f->binders; i++) {
        ds_expr n = ds_powi(a->pool, ds_integer(a->pool, 10), powers[i]);
        found = ds_refutes_at_point(a, text, link, (ds_expr[DS_MAX_VARIABLES]){n});
    }
    return found;
}
