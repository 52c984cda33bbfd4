/* Newton's method, damped and kept in the box, on an augmented Lagrangian; and then on the
   conditions for a minimum on the constraints that bind. */
#include "search/regions/descent.h"

#include <float.h>

#include "core/base/meter.h"
#include "core/eval/box.h"

enum { MAX_UNKNOWNS = 2 * DS_MAX_AXES, MAX_STEPS = 80, MAX_ROUNDS = 10, MAX_DAMPINGS = 24 };

typedef double matrix[MAX_UNKNOWNS][MAX_UNKNOWNS];

/* A value with its first and second derivatives. */
typedef struct {
    double value, g[DS_MAX_AXES], H[DS_MAX_AXES][DS_MAX_AXES];
} jet;

static jet jet_of(ds_terrain *t, ds_rough *r, const double *x) {
    const ds_monomials *m = ds_terrain_terms(t, 2);
    ds_rough_model model = ds_rough_jet(r, m, x);
    jet res = {.value = model.range.lower};
    for (int i = 1; i < m->len && ds_rough_is_defined(model.range); i++) {
        int j = m->terms[i].last[0], k = m->terms[i].last[1];
        if (j < 0)
            res.g[k] = model.terms[i].mid;
        else
            res.H[j][k] = res.H[k][j] = model.terms[i].mid * (j == k ? 2 : 1);
    }
    return res;
}

/* Gauss's method, in place. With `definite` it does not pivot, and fails unless A is positive
   definite. */
static int solve(matrix A, double *b, int n, int definite) {
    for (int i = 0; i < n; i++) {
        int top = i;
        for (int j = i + 1; j < n && !definite; j++)
            top = fabs(A[j][i]) > fabs(A[top][i]) ? j : top;
        for (int k = i; k <= n; k++) {
            double *x = k < n ? &A[i][k] : b + i, *y = k < n ? &A[top][k] : b + top, held = *x;
            *x = *y;
            *y = held;
        }
        if (!((definite ? A[i][i] : fabs(A[i][i])) > 0))
            return 0;
        for (int j = 0; j < n; j++) {
            double ratio = j == i ? 0 : A[j][i] / A[i][i];
            for (int k = i; k < n; k++)
                A[j][k] -= ratio * A[i][k];
            b[j] -= ratio * b[i];
        }
    }
    int finite = 1;
    for (int i = 0; i < n; i++)
        finite &= isfinite(b[i] /= A[i][i]) != 0;
    return finite;
}

typedef struct {
    ds_terrain *t;
    ds_low *low;
    double weight[DS_MAX_CONSTRAINTS]; /* of the penalties */
    double damping;
} descent;

/* The multiplier that a constraint's value calls for. */
static double next_multiplier(const descent *d, int i, double h) {
    double res = d->low->multiplier[i] - d->weight[i] * h;
    return d->t->constraints[i].is_equation || !(res < 0) ? res : 0;
}

static double merit_at(const descent *d, const double *x) {
    double res = ds_terrain_value(d->t, x);
    for (int i = 0; i < d->t->constraint_count; i++) {
        double next = next_multiplier(d, i, ds_rough_at(d->t->constraints[i].rough, x).lower);
        res += next * next / (2 * d->weight[i]);
    }
    return isnan(res) ? INFINITY : res;
}

static jet merit_jet(const descent *d) {
    ds_terrain *t = d->t;
    jet res = jet_of(t, t->f, d->low->x);
    for (int i = 0; i < t->constraint_count; i++) {
        jet h = jet_of(t, t->constraints[i].rough, d->low->x);
        double next = next_multiplier(d, i, h.value);
        for (int j = 0; j < t->n && (next != 0 || t->constraints[i].is_equation); j++) {
            res.g[j] -= next * h.g[j];
            for (int k = 0; k < t->n; k++)
                res.H[j][k] += d->weight[i] * h.g[j] * h.g[k] - next * h.H[j][k];
        }
    }
    return res;
}

/* The length that counts as long on an axis. */
static double scale_of(const ds_terrain *t, const double *x, int k) {
    return ds_greater(ds_lesser(t->box.upper[k] - t->box.lower[k], 1 + fabs(x[k])), 1e-100);
}

static double clamped(const ds_terrain *t, int k, double x) {
    return ds_lesser(ds_greater(x, ds_greater(t->box.lower[k], -1e60)),
                     ds_lesser(t->box.upper[k], 1e60));
}

/* Newton's step on the axes that the box does not block, damped as by Levenberg. */
static int damped_step(double *res, const descent *d, const jet *m) {
    const ds_terrain *t = d->t;
    const double *x = d->low->x;
    int axis[DS_MAX_AXES], n = 0;
    double b[MAX_UNKNOWNS], size = 0;
    matrix A;
    for (int k = 0; k < t->n; k++) {
        double scale = scale_of(t, x, k);
        res[k] = x[k];
        if (clamped(t, k, m->g[k] > 0 ? -INFINITY : INFINITY) == x[k])
            continue;
        axis[n++] = k;
        size += fabs(m->g[k]) * scale + ds_greater(-m->H[k][k], 0) * scale * scale;
    }
    for (int i = 0; i < n; i++) {
        for (int j = 0; j < n; j++)
            A[i][j] = m->H[axis[i]][axis[j]];
        A[i][i] += d->damping * size / pow(scale_of(t, x, axis[i]), 2) + DBL_MIN;
        b[i] = -m->g[axis[i]];
    }
    int ok = size == 0 || solve(A, b, n, 1);
    for (int i = 0; ok && size != 0 && i < n; i++)
        res[axis[i]] = clamped(t, axis[i], x[axis[i]] + b[i]);
    return ok;
}

/* Returns 0 if it gets no lower. */
static int step_down(descent *d, double *merit) {
    jet m = merit_jet(d);
    double next[DS_MAX_AXES] = {0}, *x = d->low->x;
    for (int tries = 0; tries < MAX_DAMPINGS; tries++) {
        d->damping = tries ? 5 * d->damping + 0.01 : d->damping;
        if (!damped_step(next, d, &m))
            continue;
        double value = merit_at(d, next), length = 0;
        for (int k = 0; k < d->t->n; k++)
            length += fabs(next[k] - x[k]) / scale_of(d->t, x, k);
        if (value < *merit) {
            for (int k = 0; k < d->t->n; k++)
                x[k] = next[k];
            *merit = value;
            d->damping /= 8;
            return 1;
        }
        if (length < 1e-9)
            break;
    }
    return 0;
}

static void minimise(descent *d) {
    double merit = merit_at(d, d->low->x);
    d->damping = 1;
    for (int k = 0; k < MAX_STEPS && !ds_is_stopped() && step_down(d, &merit); k++)
        ;
}

/* How much the jet changes over a long step. */
static double reach_of(const ds_terrain *t, const double *x, const jet *m) {
    double res = 0;
    for (int k = 0; k < t->n; k++)
        res += (fabs(m->g[k]) + fabs(m->H[k][k]) * scale_of(t, x, k) / 8) * scale_of(t, x, k);
    return res > 1e-60 && res < 1e100 ? res : 1;
}

static void by_penalties(descent *d) {
    ds_terrain *t = d->t;
    double *x = d->low->x;
    jet f = jet_of(t, t->f, x);
    for (int i = 0; i < t->constraint_count; i++) {
        jet h = jet_of(t, t->constraints[i].rough, x);
        d->weight[i] = 100 * reach_of(t, x, &f) / pow(reach_of(t, x, &h), 2);
    }
    for (int round = 0, moved = 1; moved && round < MAX_ROUNDS; round++) {
        minimise(d);
        moved = 0;
        for (int i = 0; i < t->constraint_count; i++) {
            double next = next_multiplier(d, i, ds_rough_at(t->constraints[i].rough, x).lower);
            moved |= fabs(next - d->low->multiplier[i]) > 1e-3 * fabs(next);
            d->low->multiplier[i] = isfinite(next) ? next : 0;
            d->weight[i] *= 6;
        }
    }
}

/* The unknowns of the conditions for a minimum: the axes that are not at an end, and then the
   multipliers of the constraints that bind. */
typedef struct {
    int axes, count, index[MAX_UNKNOWNS];
} unknowns;

static unknowns unknowns_of(const ds_terrain *t, const ds_low *low) {
    unknowns res = {0};
    ulong moving = 0;
    for (int k = 0; k < t->n; k++)
        if (low->x[k] > t->box.lower[k] && low->x[k] < t->box.upper[k]) {
            res.index[res.axes++] = k;
            moving |= (ulong)1 << t->variable[k];
        }
    res.count = res.axes;
    for (int i = 0; i < t->constraint_count && res.count < 2 * res.axes; i++)
        if ((low->multiplier[i] != 0 || t->constraints[i].is_equation) &&
            t->constraints[i].x->variables & moving)
            res.index[res.count++] = i;
    return res;
}

/* Sets b to the residuals, unless they are given, and turns it into Newton's step. */
static int newton_step(double *b, int is_given, ds_terrain *t, const ds_low *low,
                       const unknowns *u) {
    matrix A = {{0}};
    double own[MAX_UNKNOWNS] = {0};
    for (int i = u->axes - 1; i < u->count; i++) {
        int is_f = i < u->axes;
        jet m = jet_of(t, is_f ? t->f : t->constraints[u->index[i]].rough, low->x);
        double factor = is_f ? 1 : -low->multiplier[u->index[i]];
        for (int j = 0; j < u->axes; j++) {
            own[j] -= factor * m.g[u->index[j]];
            for (int k = 0; k < u->axes; k++)
                A[j][k] += factor * m.H[u->index[j]][u->index[k]];
            if (!is_f)
                A[i][j] = A[j][i] = -m.g[u->index[j]];
        }
        if (!is_f)
            own[i] = m.value;
    }
    /* A curve of minima makes the matrix singular. */
    for (int j = 0; j < u->count; j++) {
        A[j][j] += 1e-13 * fabs(A[j][j]) + 1e-200;
        b[j] = is_given ? b[j] : own[j];
    }
    int ok = solve(A, b, u->count, 0);
    for (int j = 0; ok && j < u->axes; j++) {
        int k = u->index[j];
        ok = fabs(b[j]) < 0.01 * scale_of(t, low->x, k) && low->x[k] + b[j] >= t->box.lower[k] &&
             low->x[k] + b[j] <= t->box.upper[k];
    }
    return ok;
}

static void appraise(ds_low *low, ds_terrain *t) {
    ds_rough_range y = ds_rough_at(t->f, low->x);
    low->value = ds_terrain_value(t, low->x);
    low->noise = isfinite(y.noise) ? y.noise : DBL_EPSILON * fabs(low->value);
}

static void converge(ds_low *low, ds_terrain *t) {
    unknowns u = unknowns_of(t, low);
    ds_low next = *low;
    double b[MAX_UNKNOWNS];
    for (int k = 0; u.axes > 0 && k < (u.count > u.axes ? 4 : 1); k++) {
        if (!newton_step(b, 0, t, &next, &u))
            break;
        for (int j = 0; j < u.count; j++)
            (j < u.axes ? next.x : next.multiplier)[u.index[j]] += b[j];
    }
    appraise(&next, t);
    double excess = ds_terrain_excess(t, low->x);
    if (ds_terrain_excess(t, next.x) <= excess &&
        (excess > 0 || next.value <= low->value + 8 * low->noise))
        *low = next;
}

/* A minimum is often at a short dyadic point, about which a model is exact. */
static void snap(ds_low *low, ds_terrain *t) {
    for (int k = 0; k < t->n; k++) {
        double x = round(64 * low->x[k]) / 64;
        if (fabs(x - low->x[k]) < 1e-13 * scale_of(t, low->x, k) && clamped(t, k, x) == x)
            low->x[k] = x;
    }
}

int ds_go_downhill(ds_low *res, ds_terrain *t, const double *start) {
    descent d = {.t = t, .low = res};
    *res = (ds_low){.value = 0};
    for (int k = 0; k < t->n; k++)
        res->x[k] = clamped(t, k, start[k]);
    (t->constraint_count ? by_penalties : minimise)(&d);
    appraise(res, t);
    converge(res, t);
    snap(res, t);
    return isfinite(res->value) && ds_terrain_excess(t, res->x) < 1e-9;
}

/* The state of Newton's method in balls. */
typedef struct {
    ds_terrain *t;
    unknowns u;
    arb_ptr x, residual; /* both by unknown */
    ds_bounds box[DS_GOAL_VARIABLES];
    slong radius[DS_MAX_AXES], prec; /* the radii are powers of 2 */
    ds_box_machine *machine;
} sharpener;

static void place_box(sharpener *s) {
    arf_t radius;
    arf_init(radius);
    for (int j = 0; j < s->u.axes; j++) {
        ds_bounds *side = s->box + s->t->variable[s->u.index[j]];
        arf_set_si_2exp_si(radius, 1, s->radius[j]);
        arf_sub(&side->lower, arb_midref(s->x + j), radius, s->prec, ARF_RND_NEAR);
        arf_add(&side->upper, arb_midref(s->x + j), radius, s->prec, ARF_RND_NEAR);
    }
    arf_clear(radius);
}

/* Adds the factor times the gradient of x to the residuals, and sets its value unless that is NULL.
 */
static int add_gradient(sharpener *s, arb_t value, ds_expr x, const arb_t factor) {
    ds_bounds range = {0};
    const ds_monomials *terms = NULL;
    s->machine = ds_box_machine_for(s->machine, x);
    int ok = ds_box_bound(&range, s->machine, s->box, (ds_box_method){2, 0, NULL}, s->prec);
    arb_srcptr model = ok ? ds_box_model(&terms, s->machine) : NULL;
    arb_ptr slope = s->residual + MAX_UNKNOWNS;
    for (int j = 0; ok && j < s->u.axes; j++) {
        int v = s->t->variable[s->u.index[j]], axis = 0;
        for (int w = 0; w < v; w++)
            axis += ds_uses(x, w);
        if (!ds_uses(x, v))
            continue;
        arb_mul_2exp_si(slope, model + 1 + axis, -s->radius[j]);
        arb_addmul(s->residual + j, slope, factor, s->prec);
    }
    if (ok && value)
        arb_set(value, model);
    ds_bounds_clear(&range);
    return ok;
}

static int set_residuals(double *b, sharpener *s, double slack) {
    const ds_terrain *t = s->t;
    arb_t factor;
    arb_init(factor);
    _arb_vec_zero(s->residual, s->u.count);
    place_box(s);
    arb_set_si(factor, -t->sign);
    int ok = add_gradient(s, NULL, t->goal.f, factor);
    for (int j = s->u.axes; ok && j < s->u.count; j++) {
        const ds_constraint *c = t->constraints + s->u.index[j];
        arb_mul_si(factor, s->x + j, c->sign, s->prec);
        ok = add_gradient(s, s->residual + j, c->x, factor);
        double pull = fabs(arf_get_d(arb_midref(s->x + j), ARF_RND_NEAR)) * DS_MAX_AXES;
        b[j] = c->sign * arf_get_d(arb_midref(s->residual + j), ARF_RND_NEAR) -
               (c->is_equation ? 0 : slack / ds_greater(pull, 1));
    }
    for (int j = 0; j < s->u.axes; j++)
        b[j] = arf_get_d(arb_midref(s->residual + j), ARF_RND_NEAR);
    arb_clear(factor);
    return ok;
}

/* Returns 0 once a step would hardly change the value, or if it fails. */
static int sharpening_step(sharpener *s, ds_low *low, double slack) {
    double b[MAX_UNKNOWNS] = {0}, residual[MAX_UNKNOWNS] = {0}, change = 0;
    int ok = set_residuals(residual, s, slack);
    for (int j = 0; j < s->u.count; j++)
        b[j] = residual[j];
    if (!ok || !newton_step(b, 1, s->t, low, &s->u))
        return 0;
    arb_ptr step = s->residual;
    for (int j = 0; j < s->u.count; j++) {
        double *x = (j < s->u.axes ? low->x : low->multiplier) + s->u.index[j];
        change += fabs(residual[j]) * (j < s->u.axes ? fabs(b[j]) : 1 + fabs(*x));
        arb_set_d(step, b[j]);
        arb_add(s->x + j, s->x + j, step, s->prec);
        *x = arf_get_d(arb_midref(s->x + j), ARF_RND_NEAR);
    }
    return change > slack / 64;
}

void ds_sharpen(ds_low *low, ds_terrain *t, double slack, slong prec) {
    sharpener s = {.t = t, .u = unknowns_of(t, low), .prec = prec};
    s.x = _arb_vec_init(2 * MAX_UNKNOWNS + 1);
    s.residual = s.x + MAX_UNKNOWNS;
    for (int k = 0; k < t->n; k++) {
        const ds_range *side = t->goal.box + t->variable[k];
        ds_expr end = side->end[low->x[k] >= t->box.upper[k]];
        if (end)
            ds_bounds_of_constant(s.box + t->variable[k], low->sharp_x[k] = end, prec);
    }
    for (int j = 0; j < s.u.count; j++) {
        arb_set_d(s.x + j, (j < s.u.axes ? low->x : low->multiplier)[s.u.index[j]]);
        if (j < s.u.axes)
            s.radius[j] = ilogb(scale_of(t, low->x, s.u.index[j])) - prec / 4;
    }
    for (slong k = 0; s.u.axes > 0 && k < prec && sharpening_step(&s, low, slack); k++)
        ;
    for (int j = 0; j < s.u.count; j++)
        (j < s.u.axes ? low->sharp_x : low->sharp_multiplier)[s.u.index[j]] =
            ds_dyadic(t->pool, arb_midref(s.x + j));
    for (int v = 0; v < DS_GOAL_VARIABLES; v++)
        ds_bounds_clear(s.box + v);
    ds_box_machine_free(s.machine);
    _arb_vec_clear(s.x, 2 * MAX_UNKNOWNS + 1);
}
