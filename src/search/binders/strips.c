/* The panels, tails and terms of a patch. Sizes are held as logarithms to the base 2. */
/* Recursion: a strip that fails is halved. */
#include "search/binders/planner.h"

#include <math.h>

#include "check/binders/integrand.h"
#include "check/binders/tail.h"
#include "check/binders/vertical.h"
#include "core/base/box.h"
#include "core/base/memory.h"
#include "core/base/meter.h"
#include "search/contour/moving.h"

enum {
    BRIEF_BOUNDS = 60,
    PATIENT_BOUNDS = 500,
    MOST_HALVINGS = 20,
    FURTHEST_BITS = 16,
    SHORT_HEAD = 1024,
    LONGEST_ABEL_HEAD = 4096
};

typedef struct {
    ds_patch_plan *plan;
    ds_family *family;
    ds_stretch_state stretch[DS_STRETCH_KINDS];
    slong prec, bounds; /* how many more strips may be tried */
    double size;
} job;

static double bits_of(const mag_t x) {
    return mag_is_finite(x) ? ds_log_of(x) / M_LN2 : INFINITY;
}

static ds_stretch_state *stretch_of(job *j, ds_stretch_kind kind) {
    ds_stretch_state *s = j->stretch + kind;
    if (!s->x)
        *s = (ds_stretch_state){kind, ds_family_integrand(j->family, j->plan, kind, 0),
                                .bounds = NULL};
    return s;
}

static void forget_stretches(job *j) {
    for (int k = 0; k < DS_STRETCH_KINDS; k++) {
        ds_stretch_clear(j->stretch + k);
        j->stretch[k] = (ds_stretch_state){.x = NULL};
    }
}

/* The integrand's size on a square about x. */
static double size_at(job *j, ds_stretch_kind kind, int expanded, double x, double radius) {
    acb_t z;
    mag_t size;
    acb_init(z);
    mag_init(size);
    acb_set_d(z, x);
    mag_set_d(size, radius);
    acb_add_error_mag(z, size);
    ds_stretch_value(z, stretch_of(j, kind), j->family->pool, expanded, z, DS_GUARDED, j->prec);
    acb_get_mag(size, z);
    double res = bits_of(size);
    acb_clear(z);
    mag_clear(size);
    return res;
}

static double best_size_at(job *j, ds_stretch_kind kind, double x) {
    double size = size_at(j, kind, 0, x, 0);
    return isfinite(size) || !ds_is_tail(kind) ? size : size_at(j, kind, 1, x, 0);
}

static double start_of(job *j, ds_stretch_kind kind) {
    arb_t start;
    arb_init(start);
    ds_stretch_start(start, j->family, j->plan, kind, j->prec);
    double res = arf_get_d(arb_midref(start), ARF_RND_NEAR);
    arb_clear(start);
    return res;
}

/* The points that the strip would need, or infinity. */
static double points_of(job *j, ds_stretch_kind kind, double left, double right,
                        const ds_strip *strip) {
    arb_t from;
    mag_t bound;
    arb_init(from);
    mag_init(bound);
    arb_set_d(from, left);
    ds_strip_bound(bound, stretch_of(j, kind), j->family->pool, from, strip, j->prec);
    double bits = bits_of(bound) + log2(3 * (right - left)) - j->size + (double)j->plan->bits;
    arb_clear(from);
    mag_clear(bound);
    return fmax(0, bits / (2 * log2((double)strip->rho)));
}

/* Widens the ellipse while that saves points. */
static void widen(job *j, ds_stretch_kind kind, double left, double right, ds_strip *strip,
                  double points) {
    for (int round = 0; round < 4 && points > 4; round++) {
        ds_strip wider = *strip;
        wider.rho *= 2 + (round > 0);
        double fewer = points_of(j, kind, left, right, &wider);
        if (fewer > points - 1)
            return;
        points = fewer;
        strip->rho = wider.rho;
    }
}

/* One box is the cheapest cover. More of them keep closer to the ellipse, and overestimate less. */
static int fit(job *j, ds_stretch_kind kind, double left, double right, ds_strip *strip) {
    static const slong shapes[][2] = {{4, 0}, {3, 1}};
    double most = 6 + 0.45 * (double)j->plan->bits;
    for (int i = 0; i < 2; i++)
        for (strip->expanded = 0; strip->expanded <= ds_is_tail(kind); strip->expanded++) {
            strip->rho = shapes[i][0];
            strip->columns = shapes[i][1];
            double points = points_of(j, kind, left, right, strip);
            if (points <= most) {
                if (i == 0)
                    widen(j, kind, left, right, strip, points);
                return 1;
            }
        }
    return 0;
}

static int cover(job *j, ds_stretch_kind kind, double left, double right, int halvings) {
    ds_patch_plan *plan = j->plan;
    if (j->bounds-- <= 0 || plan->strip_count[kind] == DS_MAX_STRIPS || ds_is_stopped())
        return 0;
    ds_strip strip = {.rho = 0};
    arf_set_d(&strip.right, right);
    if (fit(j, kind, left, right, &strip)) {
        plan->strips[kind] = ds_grow(plan->strips[kind], plan->strip_count + kind, sizeof strip);
        plan->strips[kind][plan->strip_count[kind] - 1] = strip;
        return 1;
    }
    /* A short number near the middle. */
    double unit = exp2(floor(log2(right - left)) - 3),
           middle = round((left + right) / 2 / unit) * unit;
    return halvings < MOST_HALVINGS && isfinite(best_size_at(j, kind, middle)) &&
           cover(j, kind, left, middle, halvings + 1) &&
           cover(j, kind, middle, right, halvings + 1);
}

/* Strips that grow geometrically. */
static int cover_far(job *j, ds_stretch_kind kind, double left, double end) {
    int ok = 1;
    while (ok && left < end) {
        double right = fmax(1, ceil(2.5 * left));
        right = 1.3 * right > end ? end : right;
        j->bounds++;
        ok = cover(j, kind, left, right, 0);
        left = right;
    }
    return ok;
}

static double tail_size(const job *j, ds_machine *m, double start, int sector) {
    arb_t from;
    mag_t size;
    arb_init(from);
    mag_init(size);
    arb_set_d(from, start);
    ds_tail_size(size, m, from, sector, j->prec);
    double res = bits_of(size);
    arb_clear(from);
    mag_clear(size);
    return res;
}

/* Nearly the least multiple of 1/4 past `least` from which the tail is negligible, or infinity. */
static double reach_of(job *j, ds_stretch_kind kind, double least, int sector) {
    ds_machine m;
    int crude = j->plan->crude && !sector;
    ds_tail_runner(&m, j->family, ds_family_integrand(j->family, j->plan, kind, (ulong)crude), 2,
                   crude);
    double goal = j->size - (double)j->plan->bits - 2, low = ceil(4 * least) / 4, high = low + 0.25;
    if (!(tail_size(j, &m, exp2(FURTHEST_BITS), sector) <= goal))
        high = INFINITY;
    while (high < exp2(FURTHEST_BITS) && !(tail_size(j, &m, high, sector) <= goal)) {
        low = high;
        high *= 2;
    }
    while (isfinite(high) && high - low > fmax(0.25, high / 16)) {
        double middle = ceil(2 * (low + high)) / 4;
        *(tail_size(j, &m, middle, sector) <= goal ? &high : &low) = middle;
    }
    ds_runner_clear(&m);
    return high;
}

/* The parameters' boxes give way to a real point in each, until ds_family_enter. */
static void to_points(job *j) {
    for (int i = 0; i < j->family->arity; i++) {
        arb_ptr x = acb_realref(j->family->at + i);
        arf_t shift;
        arf_init(shift);
        arf_set_mag(shift, arb_radref(x));
        arf_mul_2exp_si(shift, shift, -2);
        arf_add(arb_midref(x), arb_midref(x), shift, ARF_PREC_EXACT, ARF_RND_NEAR);
        mag_mul_2exp_si(arb_radref(x), arb_radref(x), -8);
        arb_zero(acb_imagref(j->family->at + i));
        arf_clear(shift);
    }
}

static void note_size(job *j, double size) {
    j->size = isfinite(size) ? fmax(j->size, size) : j->size;
}

static void fix_size(job *j) {
    j->size = j->size > -1e15 ? floor(j->size) : 0;
    mag_set_ui_2exp_si(&j->plan->size, 1, (slong)fmin(j->size, 1e15));
    ds_family_enter(j->family, j->plan);
}

static void size_integral(job *j, const int *has_tail, double last) {
    to_points(j);
    for (int k = 0; k < 3; k++)
        note_size(j, size_at(j, DS_BULK, 0, last * (0.19 + 0.31 * k), 0) - 1);
    /* A steep integrand has its mass beside an end. */
    for (int k = 4; k <= 20; k += 4)
        for (int side = 0; side < 2; side++)
            if (!has_tail[side])
                note_size(j, size_at(j, DS_BULK, 0, side ? 1 - exp2(-k) : exp2(-k), 0) - k);
    for (ds_stretch_kind kind = DS_LOWER_TAIL; kind <= DS_UPPER_TAIL; kind++)
        for (int k = 0; has_tail[kind] && k < 24; k++) {
            double size = best_size_at(j, kind, 1.4 * pow(1.5, k));
            note_size(j, size);
            if (!(size > j->size - 8))
                break;
        }
    fix_size(j);
}

static int take_waves(job *j) {
    j->plan->crude = 0;
    j->plan->waves = 1;
    forget_stretches(j);
    ds_family_enter(j->family, j->plan);
    return j->family->far.count > 0;
}

static double rays_size(job *j, double height) {
    arb_t h;
    mag_t size;
    arb_init(h);
    mag_init(size);
    arb_set_d(h, height);
    ds_rays_bound(size, j->family, j->plan, h);
    double res = bits_of(size);
    arb_clear(h);
    mag_clear(size);
    return res;
}

/* The height from which the rays are negligible, for the present head; or infinity. The size of
   the rays is about linear in it. */
static double height_for_waves(job *j) {
    double goal = j->size - (double)j->plan->bits - 2, top = (double)j->plan->head - 1,
           low = rays_size(j, 1), high = rays_size(j, top);
    if (low <= goal)
        return 1;
    return isfinite(low) && high < low ? ceil(1 + (top - 1) * (low - goal) / (low - high))
                                       : INFINITY;
}

/* Raises the head until the vertical stretch fits beneath it, and returns that one's height. */
static double fit_head(job *j, ds_machine *still, double reach) {
    ds_patch_plan *plan = j->plan;
    for (int misses = 0; misses < 5;) {
        double height = height_for_waves(j);
        if (still) {
            double size = tail_size(j, still, start_of(j, DS_UPPER_TAIL), 1) + log2(reach) + 4;
            height = fmax(height, ceil((size - j->size + (double)plan->bits) * M_LN2 / (2 * M_PI)));
        }
        if (height < (double)plan->head * (still && !plan->waves ? 0.5 : 0.9))
            return height;
        misses += !isfinite(height);
        double head = isfinite(height) ? fmax(1.5 * (double)plan->head, 1.25 * height)
                                       : 4.0 * (double)plan->head;
        if (head > (still ? LONGEST_ABEL_HEAD : DS_MAX_HEAD))
            break;
        plan->head = (slong)head;
    }
    return INFINITY;
}

static int plan_waves(job *j) {
    j->plan->head = 5;
    double height = take_waves(j) ? fit_head(j, NULL, 0) : INFINITY;
    if (!isfinite(height))
        return 0;
    j->bounds *= 2;
    double start = start_of(j, DS_UPPER_TAIL), reach = reach_of(j, DS_UPPER_TAIL, start, 0);
    return isfinite(reach) && cover_far(j, DS_VERTICAL, 0, height) &&
           cover_far(j, DS_UPPER_TAIL, start, reach);
}

/* As it is, or else crudely. */
static int plan_tail(job *j, ds_stretch_kind kind) {
    double reach = reach_of(j, kind, log(4), 0);
    if (!isfinite(reach) && !j->plan->crude && !j->plan->strip_count[DS_UPPER_TAIL]) {
        j->plan->crude = 1;
        reach = reach_of(j, kind, log(4), 0);
    }
    return isfinite(reach) && cover_far(j, kind, log(4), reach);
}

static int plan_integral(job *j) {
    const ds_family *family = j->family;
    int finite = family->end[0] && family->end[1];
    double last = finite ? 1 : 4, near = 1.0 / 256;
    /* An end at which the integrand is analytic needs no tail. */
    if (!isfinite(size_at(j, DS_BULK, 0, last / 2, 0)))
        return 0;
    int has_tail[] = {!isfinite(size_at(j, DS_BULK, 0, 0, near)),
                      !finite || !isfinite(size_at(j, DS_BULK, 0, 1, near))};
    size_integral(j, has_tail, last);
    if (has_tail[1] && !plan_tail(j, DS_UPPER_TAIL) &&
        (finite || j->plan->strip_count[DS_UPPER_TAIL] || !plan_waves(j)))
        return 0;
    if (has_tail[0] && !plan_tail(j, DS_LOWER_TAIL))
        return 0;
    if (finite)
        return cover(j, DS_BULK, start_of(j, DS_BULK), has_tail[1] ? 0.75 : 1, 0);
    return cover(j, DS_BULK, start_of(j, DS_BULK), 4, 0) &&
           cover_far(j, DS_BULK, 4, ds_tail_start(family, j->plan));
}

/* Returns 0 if one of the first terms has no ball. */
static int size_sum(job *j) {
    ds_machine m;
    acb_t term;
    mag_t size;
    acb_init(term);
    mag_init(size);
    ds_runner_init(&m, ds_family_term(j->family, 1));
    ds_take_terms(term, &m, DS_SUM, 4, DS_ANALYTIC, j->prec);
    int ok = acb_is_finite(term);
    to_points(j);
    for (slong k = 0; ok && j->family->node.n == DS_SUM && k < SHORT_HEAD; k += 1 + k / 2) {
        acb_set_si(term, k);
        ds_machine_box(term, &m, term, DS_VALUE, j->prec);
        acb_get_mag(size, term);
        note_size(j, bits_of(size));
    }
    fix_size(j);
    ds_runner_clear(&m);
    acb_clear(term);
    mag_clear(size);
    return ok;
}

/* Takes terms one by one, if at most `most` leave a negligible tail. */
static int plan_head(job *j, double most) {
    ds_patch_plan *plan = j->plan;
    plan->waves = 0;
    ds_family_enter(j->family, plan);
    for (plan->crude = 1; plan->crude >= 0; plan->crude--) {
        double head = ceil(exp(reach_of(j, DS_UPPER_TAIL, 1, 0))) + 1;
        plan->head = (slong)fmin(head, DS_MAX_HEAD);
        if (head <= most)
            return 1;
    }
    plan->crude = 0;
    return 0;
}

static int plan_abel_plana(job *j) {
    ds_patch_plan *plan = j->plan;
    double reach = reach_of(j, DS_UPPER_TAIL, log(LONGEST_ABEL_HEAD), 1);
    if (!isfinite(reach))
        return 0;
    ds_machine m;
    ds_tail_runner(&m, j->family, ds_family_integrand(j->family, plan, DS_UPPER_TAIL, 0), 0, 0);
    plan->head = 8 + plan->bits / 4;
    double height = fit_head(j, &m, reach);
    ds_runner_clear(&m);
    return isfinite(height) && cover_far(j, DS_VERTICAL, 0, height) &&
           cover_far(j, DS_UPPER_TAIL, start_of(j, DS_UPPER_TAIL), reach);
}

static int has_strips(const job *j) {
    return j->stretch[DS_VERTICAL].x != NULL;
}

static int plan_sum(job *j, int brief) {
    return size_sum(j) && (plan_head(j, SHORT_HEAD) || plan_abel_plana(j) ||
                           (!has_strips(j) && take_waves(j) && plan_abel_plana(j)) ||
                           (!has_strips(j) && !brief && plan_head(j, DS_MAX_HEAD)));
}

/* An approximant needs no relative accuracy of what is below its tolerance. */
static double least_size(void) {
    return ds_plans_by_octaves() ? -(double)ds_asked_bits((ds_book *)ds_meter_valuer()) : -INFINITY;
}

int ds_plan_on_box(ds_patch_plan *plan, ds_family *family, int brief) {
    job j = {plan, family, .prec = ds_family_enter(family, plan),
             .bounds = brief ? BRIEF_BOUNDS : PATIENT_BOUNDS, .size = least_size()};
    int ok = family->node.n == DS_INTEGRAL ? plan_integral(&j) : plan_sum(&j, brief);
    forget_stretches(&j);
    return ok;
}
