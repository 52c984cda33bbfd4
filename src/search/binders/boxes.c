/* The box of a new patch. A large one serves more questions, and a small one is sooner found. */
#include "search/binders/planner.h"

#include <math.h>
#include <stdio.h>

#include "core/base/box.h"
#include "core/base/meter.h"
#include "core/base/status.h"
#include "core/eval/constant.h"
#include "search/contour/moving.h"

enum { FAILURES = 64, MOST_SHRINK = 256, SPARE_BITS = 16, LEAST_BITS = 72, NEIGHBOURLY = 8 };

enum { FIRST_OCTAVE = 3, STEEP_BITS = 16 };

/* A box on which no plan was found, roughly. Its middle is the sum of two doubles. */
typedef struct {
    double middle[DS_KIDS], rest[DS_KIDS], across[DS_KIDS], up[DS_KIDS];
    slong bits;
} failure;

typedef struct {
    int is_anchoring, has_hull;
    double low[DS_KIDS], high[DS_KIDS]; /* the hull of the real kids that were asked for */
    failure failures[FAILURES];
    slong failure_count;
} notes;

static failure hull_of(const acb_srcptr *kids, int arity, slong bits) {
    failure res = {.bits = bits};
    for (int i = 0; i < arity; i++) {
        const arb_struct *re = acb_realref(kids[i]), *im = acb_imagref(kids[i]);
        arf_t rest;
        arf_init(rest);
        res.middle[i] = arf_get_d(arb_midref(re), ARF_RND_NEAR);
        arf_set_d(rest, res.middle[i]);
        arf_sub(rest, arb_midref(re), rest, MAG_BITS, ARF_RND_NEAR);
        res.rest[i] = arf_get_d(rest, ARF_RND_NEAR);
        arf_clear(rest);
        res.across[i] = mag_get_d(arb_radref(re));
        res.up[i] = fabs(arf_get_d(arb_midref(im), ARF_RND_NEAR)) + mag_get_d(arb_radref(im));
    }
    return res;
}

static int has_failed(const notes *n, const failure *box, int arity) {
    for (const failure *f = n->failures; f < n->failures + FLINT_MIN(n->failure_count, FAILURES);
         f++) {
        int holds = box->bits >= f->bits;
        for (int i = 0; i < arity; i++)
            holds &=
                fabs(box->middle[i] - f->middle[i] + (box->rest[i] - f->rest[i])) + f->across[i] <=
                    box->across[i] &&
                f->up[i] <= box->up[i];
        if (holds)
            return 1;
    }
    return 0;
}

static void widen_hull(notes *n, const failure *box, int arity) {
    for (int i = 0; i < arity; i++) {
        double room = box->across[i] + fmax(1, fabs(box->middle[i])) / 2;
        n->low[i] = fmin(n->has_hull ? n->low[i] : INFINITY, box->middle[i] - room);
        n->high[i] = fmax(n->has_hull ? n->high[i] : -INFINITY, box->middle[i] + room);
    }
    n->has_hull = 1;
}

/* A real box is noted. A search for a contour would follow an entire function far out, where plans
   are long and gain it little. So there is an edge, which costs nothing to find. */
static int is_far_out(notes *n, const failure *box, int arity) {
    int is_real = 1;
    for (int i = 0; i < arity; i++)
        is_real &= box->up[i] == 0;
    if (is_real)
        widen_hull(n, box, arity);
    for (int i = 0; !is_real && n->has_hull && i < arity; i++) {
        double x = box->middle[i], nearest = fmin(fmax(x, n->low[i]), n->high[i]),
               reach = fmin(1.5 + fabs(nearest) / 2, 0.75 * (n->high[i] - n->low[i]) + 1);
        if (box->up[i] > reach || fabs(x - nearest) + box->across[i] > 2 * reach)
            return 1;
    }
    return 0;
}

/* The box reaches past z by 2^reach, but at least by an eighth of z's own radius. Returns 1 if that
   is all that it does. */
static int set_side(ds_rectangle *res, const acb_t z, slong reach) {
    mag_t room, least;
    mag_init(room);
    mag_init(least);
    mag_set_ui_2exp_si(room, 1, reach);
    arb_get_mag(&res->up, acb_imagref(z));
    mag_mul_2exp_si(least, arb_radref(acb_realref(z)), -3);
    int is_least = mag_cmp(room, least) <= 0;
    mag_max(room, room, least);
    /* A short centre, within a sixteenth of the room. */
    slong bits = ds_size_bits(arb_midref(acb_realref(z))) - (slong)mag_get_d_log2_approx(room) + 6;
    if (bits < 2)
        arf_zero(&res->centre);
    else
        arf_set_round(&res->centre, arb_midref(acb_realref(z)), FLINT_MIN(bits, DS_MAX_PATCH_BITS),
                      ARF_RND_NEAR);
    mag_add(&res->across, arb_radref(acb_realref(z)), room);
    /* Real questions need no height, but those that follow them often do. */
    mag_mul_2exp_si(room, room, -1);
    mag_add(&res->up, &res->up, room);
    mag_clear(room);
    mag_clear(least);
    return is_least;
}

static int add_if_it_passes(ds_book *book, ds_entry *entry, ds_patch_plan *plan,
                            const acb_srcptr *kids) {
    ds_patch patch = {.plan = *plan};
    *plan = (ds_patch_plan){.bits = 0};
    int passes = ds_patch_serves(&patch.plan, entry->family.arity, kids) &&
                 ds_patch_passes(&patch, &entry->family);
    if (passes && patch.plan.anchored) {
        acb_t value;
        acb_init(value);
        ds_patch_value(value, &patch, &entry->family, kids, MAG_BITS);
        passes = acb_is_finite(value);
        acb_clear(value);
    }
    if (passes)
        *ds_entry_add_patch(book, entry) = patch;
    else
        ds_patch_clear(&patch);
    return passes;
}

static ds_patch_plan plan_for(slong bits) {
    return (ds_patch_plan){
        .bits = FLINT_MIN(FLINT_MAX(bits + SPARE_BITS, LEAST_BITS), DS_MAX_PATCH_BITS)};
}

/* The cheapest patch with strips that holds the kids and has these bits, or NULL. */
static const ds_patch_plan *known_box(const ds_entry *entry, const acb_srcptr *kids, slong bits) {
    const ds_patch_plan *best = NULL;
    for (ds_patch **p = entry->patches; p && p < entry->patches + entry->patch_count; p++)
        if (!(*p)->plan.anchored && ds_patch_serves(&(*p)->plan, entry->family.arity, kids) &&
            (*p)->plan.bits >= bits && (!best || ds_patch_cost(&(*p)->plan) < ds_patch_cost(best)))
            best = &(*p)->plan;
    return best;
}

/* A box that served at a lower accuracy is likely to serve again. */
static int by_known_box(ds_book *book, ds_entry *entry, const ds_patch_plan *known,
                        const acb_srcptr *kids, slong bits) {
    ds_patch_plan plan = plan_for(bits);
    for (int i = 0; i < entry->family.arity; i++) {
        arf_set(&plan.box[i].centre, &known->box[i].centre);
        mag_set(&plan.box[i].across, &known->box[i].across);
        mag_set(&plan.box[i].up, &known->box[i].up);
    }
    int found =
        ds_plan_on_box(&plan, &entry->family, 0) && add_if_it_passes(book, entry, &plan, kids);
    ds_patch_plan_clear(&plan);
    return found;
}

/* log2 |z|, or 0 if z may be 0. */
static slong scale_of(const acb_t z) {
    mag_t size;
    mag_init(size);
    acb_get_mag(size, z);
    double bits = acb_contains_zero(z) ? 0 : ds_log_of(size) / M_LN2;
    mag_clear(size);
    return (slong)floor(fmax(fmin(bits, 1e6), -1e6));
}

/* How many of its own half-widths the kids are from the patch's centre. */
static double distance_to(const ds_patch_plan *plan, const acb_srcptr *kids, int arity) {
    acb_t gap;
    mag_t size;
    acb_init(gap);
    mag_init(size);
    double res = 0;
    for (int i = 0; i < arity; i++) {
        acb_get_mid(gap, kids[i]);
        arb_sub_arf(acb_realref(gap), acb_realref(gap), &plan->box[i].centre, MAG_BITS);
        acb_get_mag(size, gap);
        mag_div(size, size, &plan->box[i].across);
        res = fmax(res, mag_get_d(size));
    }
    acb_clear(gap);
    mag_clear(size);
    return res;
}

/* The first reach to try for each kid: twice that of a neighbour, or else as the kid is large. */
static int first_reach(slong *res, const ds_entry *entry, const acb_srcptr *kids) {
    const ds_patch_plan *nearest = NULL;
    double least = NEIGHBOURLY;
    for (ds_patch **p = entry->patches; p && p < entry->patches + entry->patch_count; p++) {
        double distance =
            (*p)->plan.anchored ? INFINITY : distance_to(&(*p)->plan, kids, entry->family.arity);
        nearest = distance < least ? &(*p)->plan : nearest;
        least = fmin(least, distance);
    }
    for (int i = 0; i < entry->family.arity; i++) {
        res[i] = FLINT_MAX(scale_of(kids[i]), 0) - 1;
        if (nearest)
            res[i] =
                FLINT_MIN(res[i], (slong)floor(ds_log_of(&nearest->box[i].across) / M_LN2) + 1);
    }
    return nearest != NULL;
}

/* One search for a box. */
typedef struct {
    ds_entry *entry;
    const acb_srcptr *kids;
    slong bits, reach[DS_KIDS];
    int is_least; /* the last box that was tried could be no smaller */
} attempt;

/* On failure the plan is left all zero. */
static int tries(ds_patch_plan *plan, attempt *a, slong shrink, int patient) {
    *plan = plan_for(a->bits);
    a->is_least = 1;
    for (int i = 0; i < a->entry->family.arity; i++)
        a->is_least &= set_side(plan->box + i, a->kids[i], a->reach[i] - shrink);
    if (ds_plan_on_box(plan, &a->entry->family, !patient && !a->is_least))
        return 1;
    ds_patch_plan_clear(plan);
    return 0;
}

/* Shrinks the box faster and faster, and then takes back what it can of the last step. */
static int by_strips(ds_book *book, ds_entry *entry, const acb_srcptr *kids, slong bits) {
    attempt a = {entry, kids, bits, .is_least = 0};
    ds_patch_plan plan, larger;
    int has_neighbour = first_reach(a.reach, entry, kids);
    slong failed = -1, shrink = 0;
    for (; !tries(&plan, &a, shrink, shrink > 2); failed = shrink, shrink += FLINT_MAX(shrink, 1)) {
        if (a.is_least || shrink >= MOST_SHRINK || ds_is_stopped())
            return 0;
        /* The origin is the likeliest singular point. */
        for (int i = 0; !has_neighbour && i < entry->family.arity; i++)
            a.reach[i] = FLINT_MIN(a.reach[i], scale_of(kids[i]));
    }
    while (shrink - failed > 2) {
        slong middle = (failed + shrink) / 2;
        int found = tries(&larger, &a, middle, 0);
        *(found ? &shrink : &failed) = middle;
        if (found) {
            ds_patch_plan_clear(&plan);
            plan = larger;
        }
    }
    return add_if_it_passes(book, entry, &plan, kids);
}

/* A short number near the end that moves. Returns 0 unless the integrand is analytic between. */
static int choose_anchor(arf_t res, ds_family *family, const acb_srcptr *kids, slong bits) {
    acb_t end;
    arb_t anchor;
    acb_init(end);
    arb_init(anchor);
    for (int i = 0; i < family->arity; i++)
        acb_set(family->at + i, kids[i]);
    ds_expr body = family->node.body;
    int fits = ds_family_value(end, family->end[body->kid[2]->constant], DS_VALUE, bits + MAG_BITS);
    if (fits) {
        arf_set_round(res, arb_midref(acb_realref(end)), bits, ARF_RND_NEAR);
        arb_set_arf(anchor, res);
        arb_union(acb_realref(end), acb_realref(end), anchor, bits + MAG_BITS);
        arb_zero(anchor);
        arb_union(acb_imagref(end), acb_imagref(end), anchor, MAG_BITS);
        fits = ds_family_value(end, body->kid[0], DS_ANALYTIC, bits + 2L * MAG_BITS);
    }
    acb_clear(end);
    arb_clear(anchor);
    return fits;
}

/* The change from an anchor is another entry, which must not be anchored in its turn. */
static int is_anchoring(const ds_book *book) {
    for (slong i = 0; i < book->count; i++)
        if (book->entries[i]->family.arity && book->entries[i]->notes &&
            ((notes *)book->entries[i]->notes)->is_anchoring)
            return 1;
    return 0;
}

/* For a primitive whose fixed end needs more than a patch can do, or whose range has a kink. */
static int by_anchor(ds_book *book, ds_entry *entry, const acb_srcptr *kids) {
    if (is_anchoring(book))
        return 0;
    notes *n = entry->notes;
    int found = 0;
    n->is_anchoring = 1;
    for (slong bits = 2; !found && bits <= 32; bits *= 4) {
        ds_patch_plan plan = {.bits = DS_MAX_PATCH_BITS, .anchored = 1};
        for (int i = 0; i < entry->family.arity; i++)
            set_side(plan.box + i, kids[i], scale_of(kids[i]) - bits);
        found = choose_anchor(&plan.anchor, &entry->family, kids, bits) &&
                add_if_it_passes(book, entry, &plan, kids);
        ds_patch_plan_clear(&plan);
    }
    n->is_anchoring = 0;
    return found;
}

/* If strips serve the middle of the box, it is only too large. */
static int needs_anchor(ds_book *book, ds_entry *entry, const acb_srcptr *kids) {
    if (!ds_is_moving_limit(&entry->family.node) || entry->family.arity > 1)
        return 0;
    acb_t middle;
    acb_init(middle);
    arb_get_mid_arb(acb_realref(middle), acb_realref(kids[0]));
    const acb_srcptr point[DS_KIDS] = {middle};
    int needs = acb_equal(middle, kids[0]) ||
                (!known_box(entry, point, 0) && !by_strips(book, entry, point, 0));
    acb_clear(middle);
    return needs;
}

desinc_status ds_plan_patch(ds_book *book, ds_entry *entry, const acb_srcptr *kids, slong bits) {
    notes *n = entry->notes = entry->notes ? entry->notes : flint_calloc(1, sizeof *n);
    const ds_patch_plan *known = known_box(entry, kids, 0);
    bits = FLINT_MIN(bits, book->most_bits);
    failure box = hull_of(kids, entry->family.arity, bits);
    if (known_box(entry, kids, bits) || ds_is_past((double)book->patch_count + 1, DS_MAX_PATCHES) ||
        is_far_out(n, &box, entry->family.arity) || has_failed(n, &box, entry->family.arity))
        return DESINC_UNDECIDED;
    /* What fails within is no news to the caller. */
    char message[1024];
    snprintf(message, sizeof message, "%s", desinc_message());
    int found = (known && by_known_box(book, entry, known, kids, bits)) ||
                by_strips(book, entry, kids, bits) ||
                (needs_anchor(book, entry, kids) && by_anchor(book, entry, kids));
    ds_set_message("%s", message);
    if (!found)
        n->failures[n->failure_count++ % FAILURES] = box;
    return found ? DESINC_OK : DESINC_UNDECIDED;
}

/* Whether the kid is itself the end that moves, and this is not a step from an anchor. */
static int may_take_steps(const ds_book *book, const ds_entry *entry) {
    const ds_family *family = &entry->family;
    if (book->depth > 1 || family->arity != 1 || !ds_is_moving_limit(&family->node))
        return 0;
    return family->end[family->node.body->kid[2]->constant] == family->leaf[0];
}

/* Whether this is a tail that falls steeply, so that an anchored value's parts would cancel. */
static int is_steep(const ds_family *family, double x) {
    if (family->end[x > 0])
        return 0;
    acb_t value;
    acb_init(value);
    double bits = 0;
    for (int k = 1; k <= 2; k++) {
        acb_set_d(value, k * x);
        ds_family_value(value, family->node.body->kid[0], DS_VALUE, 2L * MAG_BITS);
        bits = (double)scale_of(value) - bits;
    }
    acb_clear(value);
    return fabs(bits) > STEEP_BITS;
}

/* The box reaches half way to 0 from a power of 2, with either sign, that is its anchor. */
static void set_octave(ds_patch_plan *plan, double x) {
    int k = ilogb(1.5 * x);
    arf_set_si_2exp_si(&plan->anchor, x < 0 ? -1 : 1, k);
    arf_set(&plan->box->centre, &plan->anchor);
    mag_set_ui_2exp_si(&plan->box->across, 1, k - 1);
    mag_set_ui_2exp_si(&plan->box->up, 1, k - 1);
}

desinc_status ds_plan_octave(ds_book *book, ds_entry *entry, const acb_srcptr *kids, slong bits) {
    double x = arf_get_d(arb_midref(acb_realref(kids[0])), ARF_RND_NEAR);
    if (!may_take_steps(book, entry) || fabs(x) < FIRST_OCTAVE || fabs(x) > 1e200 ||
        is_steep(&entry->family, x))
        return ds_plan_patch(book, entry, kids, bits);
    if (ds_is_past((double)book->patch_count + 1, DS_MAX_PATCHES))
        return DESINC_UNDECIDED;
    ds_patch_plan plan = {.bits = DS_MAX_PATCH_BITS, .anchored = 1};
    set_octave(&plan, x);
    return add_if_it_passes(book, entry, &plan, kids) ? DESINC_OK : DESINC_UNDECIDED;
}
