#include "check/binders/patch.h"

#include <math.h>

#include "check/binders/integrand.h"
#include "check/binders/tail.h"
#include "check/binders/vertical.h"
#include "check/integral/nodes.h"
#include "check/integral/panel.h"
#include "core/base/box.h"
#include "core/base/meter.h"
#include "core/expr/rewrite.h"

enum { GUARD_BITS = 24, SHARE_BITS = 7 };

void ds_stretch_clear(ds_stretch_state *s) {
    ds_runner_clear(s->machine);
    ds_runner_clear(s->machine + 1);
}

void ds_patch_clear(ds_patch *patch) {
    for (int k = 0; k < DS_STRETCH_KINDS; k++) {
        ds_stretch_clear(patch->stretch + k);
        if (patch->stretch[k].bounds)
            _mag_vec_clear(patch->stretch[k].bounds, patch->plan.strip_count[k]);
    }
    ds_runner_clear(&patch->terms);
    mag_clear(&patch->rest);
    ds_patch_plan_clear(&patch->plan);
}

int ds_stretch_value(acb_t res, ds_stretch_state *s, ds_pool *pool, int expanded, const acb_t z,
                     ds_check check, slong prec) {
    ds_machine *m = s->machine + (expanded && ds_is_tail(s->kind));
    if (!m->program && m == s->machine)
        ds_runner_init(m, s->x);
    if (!m->program)
        ds_expanded_runner(m, pool, s->x, DS_FOR_BOXES);
    if (!ds_is_tail(s->kind))
        return ds_machine_box(res, m, z, check, prec);
    ds_point at;
    ds_point_init(&at);
    ds_point_set_log(&at, z, prec);
    int finite = ds_machine_run(res, m, &at, check, prec);
    ds_point_clear(&at);
    return finite;
}

/* The centre of the strip in res[0], and half its length in res[1]. */
static void span(arb_ptr res, const arb_t left, const ds_strip *strip, slong prec) {
    arb_add_arf(res, left, &strip->right, prec);
    arb_mul_2exp_si(res, res, -1);
    arb_sub(res + 1, res, left, prec);
}

/* The integrand and the parameters' boxes are symmetric about the real axis, so half will do. */
void ds_strip_bound(mag_t res, ds_stretch_state *s, ds_pool *pool, const arb_t left,
                    const ds_strip *strip, slong prec) {
    arb_ptr place = _arb_vec_init(2);
    acb_t box;
    mag_t size;
    acb_init(box);
    mag_init(size);
    span(place, left, strip, prec);
    mag_zero(res);
    slong columns = (slong)1 << strip->columns, rows = (columns + 1) / 2;
    for (slong i = 0; i < columns * rows && mag_is_finite(res); i++) {
        ds_ellipse_box(box, strip->rho, strip->columns, i / rows, rows, i % rows);
        acb_mul_arb(box, box, place + 1, prec);
        acb_add_arb(box, box, place, prec);
        ds_stretch_value(box, s, pool, strip->expanded != 0, box, DS_GUARDED, prec);
        acb_get_mag(size, box);
        mag_max(res, res, size);
    }
    _arb_vec_clear(place, 2);
    acb_clear(box);
    mag_clear(size);
}

/* Bounds each strip, and leaves in `end` where the last one stops. */
static int check_strips(arb_t end, ds_patch *p, ds_family *family, ds_stretch_kind kind) {
    ds_stretch_state *s = p->stretch + kind;
    slong count = p->plan.strip_count[kind];
    ds_stretch_start(end, family, &p->plan, kind, p->prec);
    *s = (ds_stretch_state){kind, count ? ds_family_integrand(family, &p->plan, kind, 0) : NULL,
                            .bounds = count ? _mag_vec_init(count) : NULL};
    for (slong i = 0; i < count; i++) {
        ds_strip_bound(s->bounds + i, s, family->pool, end, p->plan.strips[kind] + i, p->prec);
        if (!mag_is_finite(s->bounds + i))
            return 0;
        arb_set_arf(end, &p->plan.strips[kind][i].right);
    }
    return 1;
}

/* Bounds |x| (log t)^power, as ds_tail_size does. */
static void size_of(mag_t res, ds_family *family, ds_expr x, int power, int crude,
                    const arb_t start, int sector) {
    ds_machine m;
    ds_tail_runner(&m, family, x, power, crude);
    ds_tail_size(res, &m, start, sector, family->prec);
    ds_runner_clear(&m);
}

/* With |x| l^2 <= B for l >= start, the integral of |x| by l from there is at most B/start. */
static void add_tail(mag_t res, ds_patch *p, ds_family *family, ds_stretch_kind kind,
                     const arb_t start, int sector) {
    mag_t size, least;
    mag_init(size);
    mag_init(least);
    int crude = p->plan.crude && !sector;
    size_of(size, family, ds_family_integrand(family, &p->plan, kind, (ulong)crude), 2, crude,
            start, sector);
    arb_get_mag_lower(least, start);
    mag_div(size, size, least);
    mag_add(res, res, size);
    mag_clear(size);
    mag_clear(least);
}

/* Leaves its height, which is at least 1 and at most the start of the tail. */
static int check_vertical(arb_t height, ds_patch *p, ds_family *family) {
    if (!check_strips(height, p, family, DS_VERTICAL) || arf_cmp_si(arb_midref(height), 1) < 0 ||
        arf_cmp_si(arb_midref(height), p->plan.head - 1) > 0)
        return 0;
    mag_t rays;
    mag_init(rays);
    ds_rays_bound(rays, family, &p->plan, height);
    mag_add(&p->rest, &p->rest, rays);
    mag_clear(rays);
    return 1;
}

static int check_integral(ds_patch *p, ds_family *family, arb_t end) {
    const slong *count = p->plan.strip_count;
    int finite = family->end[0] && family->end[1];
    double last = finite ? (count[DS_UPPER_TAIL] ? 0.75 : 1) : ds_tail_start(family, &p->plan);
    int ok = (finite || count[DS_UPPER_TAIL]) && check_strips(end, p, family, DS_BULK) &&
             arf_equal_d(arb_midref(end), last) &&
             (p->plan.waves ? !finite && check_vertical(end, p, family) : !count[DS_VERTICAL]);
    for (ds_stretch_kind k = DS_LOWER_TAIL; ok && k <= DS_UPPER_TAIL; k++)
        if (count[k] && (ok = check_strips(end, p, family, k)))
            add_tail(&p->rest, p, family, k, end, 0);
    return ok;
}

/* Up to the height H, with the strips of the tail ending at L: the two horizontal lines add at most
   2 (B' L + B/L)/(exp(2 pi H) - 1), where |x| <= B' on the sector from the tail's start. */
static int check_abel_plana(ds_patch *p, ds_family *family, arb_t end) {
    arb_ptr start = _arb_vec_init(2), height = start + 1;
    mag_ptr size = _mag_vec_init(2);
    ds_stretch_start(start, family, &p->plan, DS_UPPER_TAIL, p->prec);
    int ok = check_vertical(height, p, family) && check_strips(end, p, family, DS_UPPER_TAIL) &&
             arb_gt(end, start);
    if (ok) {
        add_tail(&p->rest, p, family, DS_UPPER_TAIL, end, 1);
        size_of(size, family, p->stretch[DS_UPPER_TAIL].x, 0, 0, start, 1);
        arb_get_mag(size + 1, end);
        mag_mul(size, size, size + 1);
        mag_add(size, size, &p->rest);
        arb_const_pi(start, MAG_BITS);
        arb_mul(height, height, start, MAG_BITS);
        arb_mul_2exp_si(height, height, 1);
        arb_expm1(height, height, MAG_BITS);
        arb_get_mag_lower(size + 1, height);
        mag_div(size, size, size + 1);
        mag_mul_2exp_si(size, size, 1);
        mag_add(&p->rest, &p->rest, size);
    }
    _arb_vec_clear(start, 2);
    _mag_vec_clear(size, 2);
    return ok;
}

void ds_take_terms(acb_t res, ds_machine *terms, ds_binder_kind kind, slong count, ds_check check,
                   slong prec) {
    acb_t term;
    acb_init(term);
    acb_set_si(res, kind == DS_PRODUCT);
    prec += (slong)FLINT_BIT_COUNT((ulong)FLINT_MAX(count, 0));
    for (slong k = 0; k < count && acb_is_finite(res); k++) {
        acb_set_si(term, k);
        ds_machine_box(term, terms, term, check, prec);
        (kind == DS_PRODUCT ? acb_mul : acb_add)(res, res, term, prec);
    }
    acb_clear(term);
}

static int check_sum(ds_patch *p, ds_family *family, arb_t end) {
    const ds_patch_plan *plan = &p->plan;
    ds_runner_init(&p->terms, ds_family_term(family, 1));
    acb_t head;
    acb_init(head);
    ds_take_terms(head, &p->terms, DS_SUM, plan->head, DS_ANALYTIC, p->prec);
    int ok =
        acb_is_finite(head) && !plan->strip_count[DS_LOWER_TAIL] && !plan->strip_count[DS_BULK];
    acb_clear(head);
    if (plan->waves || plan->strip_count[DS_UPPER_TAIL] || plan->strip_count[DS_VERTICAL])
        return ok && check_abel_plana(p, family, end);
    /* |term| <= B/(t log^2 t), which falls, so its sum is at most its integral from head - 1. */
    arb_log_ui(end, (ulong)FLINT_MAX(plan->head - 1, 1), p->prec);
    add_tail(&p->rest, p, family, DS_UPPER_TAIL, end, 0);
    return ok;
}

/* The integral up to the anchor, plus that from it; one of the two is a constant. */
static int check_anchored(ds_patch *p, ds_family *family) {
    ds_pool *pool = family->pool;
    ds_expr c = ds_dyadic(pool, &p->plan.anchor), own[DS_KIDS], x = ds_integer(pool, 0);
    for (int i = 0; i < DS_KIDS; i++)
        own[i] = ds_variable(pool, i + 1);
    ds_bound b = ds_binder_open_at(pool, &family->node, own, ds_var(pool), 0);
    if (b.kind != DS_INTEGRAL || b.f->variables > 1 || b.end[0] == c || b.end[1] == c)
        return 0;
    for (int side = 0; side < 2; side++) {
        ds_bound part = b;
        part.end[side] = c;
        x = ds_add(pool, x, ds_bind(pool, part, ds_var(pool)));
    }
    ds_runner_init(&p->terms, ds_replace_all(pool, x, own, family->leaf, family->arity, 0));
    return 1;
}

int ds_patch_passes(ds_patch *p, ds_family *family) {
    if (p->state != DS_UNCHECKED)
        return p->state == DS_PASSED;
    p->state = DS_FAILED;
    p->prec = ds_family_enter(family, &p->plan);
    arb_t end;
    arb_init(end);
    int ok = p->plan.anchored
                 ? check_anchored(p, family)
                 : (family->node.n == DS_INTEGRAL ? check_integral : check_sum)(p, family, end);
    arb_clear(end);
    p->state = ok && mag_is_finite(&p->rest) ? DS_PASSED : DS_FAILED;
    return p->state == DS_PASSED;
}

/* Whether x lies strictly within `radius` of the centre. */
static int is_inside(const arb_t x, const arf_t centre, const mag_t radius) {
    arb_t gap;
    mag_t size;
    arb_init(gap);
    mag_init(size);
    arb_sub_arf(gap, x, centre, MAG_BITS);
    arb_get_mag(size, gap);
    int inside = mag_cmp(size, radius) < 0;
    arb_clear(gap);
    mag_clear(size);
    return inside;
}

int ds_patch_serves(const ds_patch_plan *plan, int arity, const acb_srcptr *kids) {
    static const arf_struct zero;
    int serves = 1;
    for (int i = 0; serves && i < arity; i++)
        serves = is_inside(acb_realref(kids[i]), &plan->box[i].centre, &plan->box[i].across) &&
                 is_inside(acb_imagref(kids[i]), &zero, &plan->box[i].up);
    return serves;
}

/* One use of a patch. */
typedef struct {
    ds_pool *pool;
    mag_t goal; /* the error that a strip may make; no bound rests on it */
    slong prec;
} use;

/* A few numbers of points, so that their nodes serve again; or 0, if the strip is negligible. */
static slong points_for(const mag_t error, const use *u, slong rho) {
    double n = (ds_log_of(error) - ds_log_of(u->goal)) / (2 * log((double)rho));
    slong unit = n < 16 ? 1 : (slong)exp2(floor(log2(fmin(n, DS_MAX_GAUSS))) - 3);
    return n <= 0 ? 0 : FLINT_MAX(2, (slong)ceil(fmin(n, DS_MAX_GAUSS) / (double)unit) * unit);
}

/* With |x| <= M on the ellipse, n >= 2 points miss by at most 6 M r rho^(-2n); and so do none. */
static void add_strip(acb_t res, ds_stretch_state *s, const use *u, const arb_t left,
                      const ds_strip *strip, const mag_t bound) {
    arb_ptr place = _arb_vec_init(2);
    acb_ptr z = _acb_vec_init(2), sum = z + 1;
    mag_ptr error = _mag_vec_init(2);
    span(place, left, strip, u->prec);
    arb_get_mag(error, place + 1);
    mag_mul(error, error, bound);
    mag_mul_ui(error, error, 6);
    slong n = points_for(error, u, strip->rho), half = (n + 1) / 2;
    ds_pay(3 * (double)n, u->prec);
    for (slong k = 0; k < n && acb_is_finite(sum); k++) {
        acb_set_arb(z, place);
        (k % 2 ? arb_submul : arb_addmul)(acb_realref(z), place + 1,
                                          ds_gauss_nodes(n, u->prec) + k / 2, u->prec);
        ds_stretch_value(z, s, u->pool, strip->expanded != 0, z, DS_VALUE, u->prec);
        acb_addmul_arb(sum, z, ds_gauss_nodes(n, u->prec) + half + k / 2, u->prec);
    }
    acb_addmul_arb(res, sum, place + 1, u->prec);
    mag_set_ui_lower(error + 1, (ulong)strip->rho);
    mag_pow_ui_lower(error + 1, error + 1, (ulong)(2 * n));
    mag_div(error, error, error + 1);
    acb_add_error_mag(res, error);
    _arb_vec_clear(place, 2);
    _acb_vec_clear(z, 2);
    _mag_vec_clear(error, 2);
}

static void add_stretches(acb_t res, ds_patch *p, ds_family *family, const use *u) {
    arb_t left;
    arb_init(left);
    for (ds_stretch_kind k = 0; k < DS_STRETCH_KINDS; k++)
        for (slong i = 0; i < p->plan.strip_count[k] && acb_is_finite(res); i++) {
            if (i == 0)
                ds_stretch_start(left, family, &p->plan, k, u->prec);
            else
                arb_set_arf(left, &p->plan.strips[k][i - 1].right);
            add_strip(res, p->stretch + k, u, left, p->plan.strips[k] + i,
                      p->stretch[k].bounds + i);
        }
    acb_add_error_mag(res, &p->rest);
    arb_clear(left);
}

void ds_patch_value(acb_t res, ds_patch *p, ds_family *family, const acb_srcptr *kids, slong bits) {
    for (int i = 0; i < family->arity; i++)
        acb_set(family->at + i, kids[i]);
    acb_zero(res);
    if (p->plan.anchored) {
        ds_machine_box(res, &p->terms, res, DS_ANALYTIC, bits);
        return;
    }
    use u = {.pool = family->pool, .prec = p->prec - 64 + (bits + GUARD_BITS + 63) / 64 * 64};
    mag_mul_2exp_si(u.goal, &p->plan.size, -bits - SHARE_BITS);
    add_stretches(res, p, family, &u);
    mag_clear(u.goal);
    ds_binder_kind kind = (ds_binder_kind)family->node.n;
    if (kind == DS_INTEGRAL)
        return;
    acb_t head;
    acb_init(head);
    ds_take_terms(head, &p->terms, kind, p->plan.head, DS_VALUE, u.prec);
    if (kind == DS_PRODUCT)
        acb_exp(res, res, u.prec);
    (kind == DS_PRODUCT ? acb_mul : acb_add)(res, res, head, u.prec);
    acb_clear(head);
}
