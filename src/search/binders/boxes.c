/* The box of a new patch. A large one serves more questions, and a small one is sooner found. */
#include "search/binders/planner.h"

#include <math.h>
#include <stdio.h>

#include "core/base/box.h"
#include "core/base/meter.h"
#include "core/base/status.h"
#include "core/eval/constant.h"

enum { FAILURES = 64, TRIES = 7, SPARE_BITS = 24 };

/* A box on which no plan was found, roughly. */
typedef struct {
    double low[DS_KIDS], high[DS_KIDS], up[DS_KIDS];
    slong bits;
} failure;

typedef struct {
    double margin; /* log2 of the last that worked, relative to the kids' size */
    int is_anchoring;
    failure failures[FAILURES];
    slong failure_count;
} notes;

static failure hull_of(const acb_srcptr *kids, int arity, slong bits) {
    failure res = {.bits = bits};
    for (int i = 0; i < arity; i++) {
        const arb_struct *re = acb_realref(kids[i]), *im = acb_imagref(kids[i]);
        double middle = arf_get_d(arb_midref(re), ARF_RND_NEAR), radius = mag_get_d(arb_radref(re));
        res.low[i] = middle - radius;
        res.high[i] = middle + radius;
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
                box->low[i] <= f->low[i] && f->high[i] <= box->high[i] && f->up[i] <= box->up[i];
        if (holds)
            return 1;
    }
    return 0;
}

/* The box reaches past z by 2^margin times a size: at first max(1, |z|), and then |z| if `near`.
   But it reaches at least an eighth of z's own radius. Returns 1 if that is all that it does. */
static int set_side(ds_rectangle *res, const acb_t z, slong margin, int near) {
    mag_t room, least;
    mag_init(room);
    mag_init(least);
    acb_get_mag(room, z);
    if (mag_is_zero(room) || (!near && mag_cmp_2exp_si(room, 0) < 0))
        mag_one(room);
    mag_mul_2exp_si(room, room, margin);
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
    int passes = ds_patch_serves(&patch.plan, entry->family.arity, kids, 0) &&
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

/* A box that served at a lower accuracy is likely to serve again. */
static int by_known_box(ds_book *book, ds_entry *entry, const acb_srcptr *kids, slong bits) {
    const ds_patch_plan *best = NULL;
    for (ds_patch **p = entry->patches; p && p < entry->patches + entry->patch_count; p++)
        if (!(*p)->plan.anchored && ds_patch_serves(&(*p)->plan, entry->family.arity, kids, 0) &&
            (!best || (*p)->plan.bits >= best->bits))
            best = &(*p)->plan;
    if (!best)
        return 0;
    ds_patch_plan plan = {.bits = FLINT_MIN(bits + SPARE_BITS, DS_MAX_PATCH_BITS)};
    for (int i = 0; i < entry->family.arity; i++) {
        arf_set(&plan.box[i].centre, &best->box[i].centre);
        mag_set(&plan.box[i].across, &best->box[i].across);
        mag_set(&plan.box[i].up, &best->box[i].up);
    }
    int found =
        ds_plan_on_box(&plan, &entry->family, 0) && add_if_it_passes(book, entry, &plan, kids);
    ds_patch_plan_clear(&plan);
    return found;
}

/* Shrinks the box faster and faster. */
static int by_strips(ds_book *book, ds_entry *entry, const acb_srcptr *kids, slong bits) {
    notes *n = entry->notes;
    ds_family *family = &entry->family;
    slong margin = (slong)fmin(n->margin + 1, -1);
    for (int attempt = 0, last = 0; !last && !ds_is_stopped(); attempt++) {
        ds_patch_plan plan = {.bits = FLINT_MIN(bits + SPARE_BITS, DS_MAX_PATCH_BITS)};
        last = 1;
        for (int i = 0; i < family->arity; i++)
            last &= set_side(plan.box + i, kids[i], margin, attempt > 0);
        last |= attempt + 1 == TRIES;
        if (ds_plan_on_box(&plan, family, !last && attempt < 2) &&
            add_if_it_passes(book, entry, &plan, kids)) {
            n->margin = fmax((double)margin, -8);
            return 1;
        }
        ds_patch_plan_clear(&plan);
        margin -= attempt == 0 ? 1 : (slong)1 << attempt;
    }
    return 0;
}

static int is_primitive(const ds_family *family) {
    ds_expr s = family->node.body;
    return family->node.n == DS_INTEGRAL && s->kid[0]->variables <= 1 &&
           s->kid[2]->constant != s->kid[3]->constant;
}

/* A short number near the end that moves. */
static void choose_anchor(arf_t res, ds_family *family, const acb_srcptr *kids, slong bits) {
    acb_t end;
    acb_init(end);
    for (int i = 0; i < family->arity; i++)
        acb_set(family->at + i, kids[i]);
    arf_zero(res);
    if (ds_family_value(end, family->end[family->node.body->kid[2]->constant], DS_VALUE,
                        bits + MAG_BITS))
        arf_set_round(res, arb_midref(acb_realref(end)), bits, ARF_RND_NEAR);
    acb_clear(end);
}

/* For a primitive whose fixed end needs more than a patch can do, or whose range has a kink. The
   change from the anchor is another entry, which must not be anchored in its turn. */
static int by_anchor(ds_book *book, ds_entry *entry, const acb_srcptr *kids) {
    for (slong i = 0; i < book->count; i++)
        if (book->entries[i]->family.arity && book->entries[i]->notes &&
            ((notes *)book->entries[i]->notes)->is_anchoring)
            return 0;
    notes *n = entry->notes;
    int found = 0;
    n->is_anchoring = 1;
    for (slong bits = 2; !found && bits <= 32; bits *= 4) {
        ds_patch_plan plan = {.bits = DS_MAX_PATCH_BITS, .anchored = 1};
        choose_anchor(&plan.anchor, &entry->family, kids, bits);
        for (int i = 0; i < entry->family.arity; i++)
            set_side(plan.box + i, kids[i], -bits, 1);
        found = add_if_it_passes(book, entry, &plan, kids);
    }
    n->is_anchoring = 0;
    return found;
}

desinc_status ds_plan_patch(ds_book *book, ds_entry *entry, const acb_srcptr *kids, slong bits) {
    notes *n = entry->notes = entry->notes ? entry->notes : flint_calloc(1, sizeof *n);
    failure box = hull_of(kids, entry->family.arity, bits);
    if (ds_is_past((double)book->patch_count + 1, DS_MAX_PATCHES) ||
        has_failed(n, &box, entry->family.arity))
        return DESINC_UNDECIDED;
    /* What fails within is no news to the caller. */
    char message[1024];
    snprintf(message, sizeof message, "%s", desinc_message());
    int found = by_known_box(book, entry, kids, bits) || by_strips(book, entry, kids, bits) ||
                (is_primitive(&entry->family) && by_anchor(book, entry, kids));
    ds_set_message("%s", message);
    if (!found)
        n->failures[n->failure_count++ % FAILURES] = box;
    return found ? DESINC_OK : DESINC_UNDECIDED;
}
