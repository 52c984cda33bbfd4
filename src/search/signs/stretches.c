#include "search/signs/stretches.h"

#include "core/base/box.h"
#include "core/base/memory.h"
#include "core/base/text.h"
#include "core/eval/constant.h"
#include "core/eval/doubt.h"
#include "core/expr/print.h"
#include "core/expr/rewrite.h"
#include "search/signs/anchor.h"
#include "search/signs/cells.h"
#include "search/signs/negligible.h"
#include "search/signs/numbers.h"
#include "search/signs/resolution.h"
#include "search/signs/squares.h"

/* A zone's cells start no further out than this l, and its tail no further than 2^FARTHEST. */
enum { NEAR = 4, FARTHEST = 400, EDGE_BITS = 48 };

/* The way to an end is probed up to 2^FAR_PROBE out, or its inverse in. Beyond 2^NEAR_PROBE, a
   value that is missing may only be too large to compute. */
enum { NEAR_PROBE = 8, FAR_PROBE = 256 };

typedef struct {
    ds_sign_request *request;
    ds_evaluators *evaluators;
    ds_pool *pool;
    ds_expr end[2];
    ds_stretch_plan plan;
    ds_zone zone[2];
    arf_t tail[2], edge[2];
    int open[2];   /* no tail was found */
    int punctured; /* as for ds_seek_cells */
} builder;

void ds_sign_request_clear(ds_sign_request *request) {
    arf_clear(&request->lead.at);
    flint_free(request->doubt);
    request->lead = (ds_lead){.found = 0};
    request->doubt = NULL;
    request->suspect = NULL;
    request->at_end = request->not_real = 0;
}

int ds_lead_place(arb_t res, ds_evaluators *evaluators, const ds_lead *lead) {
    arb_set_arf(res, &lead->at);
    if (!lead->in_zone)
        return 1;
    ds_pool *pool = evaluators->pool;
    ds_expr point = lead->end.point;
    ds_expr offset = ds_substitute(
        pool,
        ds_end_path(pool, (ds_end){point ? ds_integer(pool, 0) : NULL, lead->end.side},
                    lead->method.logs),
        ds_exp(pool, ds_var(pool)));
    slong bits = arf_bits(&lead->at) + 24;
    if (!ds_eval_point(res, evaluators, ds_evaluator_of(evaluators, offset), &lead->at,
                       bits + 128) ||
        fmpz_bits(ARF_EXPREF(arb_midref(res))) > 36)
        return 0;
    arb_set_round(res, res, bits);
    if (point && !ds_equals_si(point, 0)) {
        bits +=
            FLINT_MAX(0, ds_size_bits(arb_midref(&point->value)) - ds_size_bits(arb_midref(res)));
        if (bits > DS_MAX_CELL_PREC / 16)
            return 0;
        arb_t end;
        arb_init(end);
        ds_constant_eval(end, point, bits);
        arb_add(res, res, end, bits);
        arb_clear(end);
    }
    mag_zero(arb_radref(res));
    return 1;
}

/* The leading bits that the two ends of a bounded stretch have in common, in whole words. */
static slong shared_bits(const builder *b) {
    if (!b->end[0] || !b->end[1])
        return 0;
    ds_expr gap = ds_sub(b->pool, b->end[1], b->end[0]);
    arb_t length;
    arb_init(length);
    arb_set(length, &gap->value);
    if (!arb_is_positive(length))
        ds_constant_run(length, gap, 4 * ds_constant_patience(gap));
    slong bits = ds_size_bits(arb_midref(&b->end[0]->value)) - ds_size_bits(arb_midref(length));
    int known = arb_is_positive(length) && arb_is_nonzero(&b->end[0]->value);
    arb_clear(length);
    return known && bits > 0 && bits < DS_MAX_CELL_PREC / 8 ? bits / 64 * 64 : 0;
}

/* Whether the middle can run to the end: the subject has a sign around it, or is a callback's. */
static int is_plain_end(builder *b, int side) {
    ds_evaluator *evaluator = ds_evaluator_of(b->evaluators, b->request->subject.x);
    arb_t x;
    arf_t around[2];
    arb_init(x);
    arf_init(around[0]);
    arf_init(around[1]);
    int plain = 0, hopeless = !b->end[side];
    slong shared = shared_bits(b);
    for (slong bits = 64; !plain && !hopeless && bits <= 1024 + 8 * b->request->depth; bits *= 4) {
        slong prec = shared + bits;
        ds_constant_eval(x, b->end[side], prec);
        int exact = arb_is_exact(x);
        arb_get_interval_arf(around[0], around[1], x, prec);
        arf_set(b->edge[side], around[side]);
        if (!exact && !ds_is_before(b->pool, side ? b->end[1] : ds_dyadic(b->pool, around[0]),
                                    side ? ds_dyadic(b->pool, around[1]) : b->end[0]))
            continue;
        ds_verdict v = ds_cell_signs(b->evaluators, evaluator, around[0], around[1],
                                     (ds_resolution){0, 0, prec + 64});
        /* At an exact end, a switch could jump to another branch than just inside. */
        int analytic = ds_eval_real(x, b->evaluators, evaluator, x, DS_ANALYTIC, prec + 64);
        plain = (ds_is_strict(v.signs) && !v.may_jump &&
                 (analytic || !exact || b->request->subject.opaque || !evaluator->expr->jumps)) ||
                (analytic && v.signs == DS_NIL && b->request->subject.opaque);
        hopeless = v.signs == DS_NIL;
    }
    arb_clear(x);
    arf_clear(around[0]);
    arf_clear(around[1]);
    return plain;
}

/* Whether the middle can run to the end all the same, since a model cancels its singularity. */
static int is_removable_end(builder *b, int side) {
    ds_expr end = b->end[side];
    if (!end || end->op != DS_RATIONAL || !arb_is_exact(&end->value))
        return 0;
    ds_evaluator *evaluator = ds_evaluator_of(b->evaluators, b->request->subject.x);
    arb_t value;
    arb_init(value);
    arf_set(b->edge[side], arb_midref(&end->value));
    int removable = !ds_eval_point(value, b->evaluators, evaluator, b->edge[side], 64) &&
                    ds_is_removable(b->evaluators, evaluator, b->edge[side], side);
    b->punctured |= removable << side;
    arb_clear(value);
    return removable;
}

/* A place inside the stretch that the side's zone must stay beyond. */
static ds_expr inner_mark(const builder *b, int side) {
    ds_pool *pool = b->pool;
    ds_expr own = b->end[side], other = b->end[1 - side];
    if (own && other)
        return ds_add(pool, own, ds_div(pool, ds_sub(pool, other, own), ds_integer(pool, 4)));
    if (!own && !other)
        return ds_integer(pool, side ? 1 : -1);
    return ds_add(pool, own ? own : other, ds_integer(pool, (side ? 1L : -1L) * (own ? -1 : 2)));
}

static int tail_decides(builder *b, int side, const arf_t l) {
    int signs = ds_zone_tail(b->evaluators, b->zone + side, l);
    ds_sought sought = b->request->sought;
    return ds_is_sought(sought, signs) || ds_is_contrary(sought, signs) || signs == DS_NIL;
}

static void step_out(arf_t l) {
    arf_mul_ui(l, l, 21, 6, ARF_RND_UP);
    arf_mul_2exp_si(l, l, -4);
}

static int has_tail(builder *b, int side, ds_end_method method) {
    ds_partition *partition = b->plan.partition + side;
    if (partition->present)
        ds_zone_clear(b->zone + side);
    *partition = (ds_partition){.present = 1, .method = method};
    ds_zone_init(b->zone + side, b->evaluators, &b->request->subject, (ds_end){b->end[side], side},
                 method);
    arf_set_si_2exp_si(b->tail[side], 1, b->zone[side].from ? 16 : FARTHEST);
    return tail_decides(b, side, b->tail[side]);
}

/* The envelope of any waves, or the plain path; then each negligible part; then paths that
   undo a logarithm or two. */
static int choose_zone(builder *b, int side) {
    const ds_end_method plain = {.logs = 0};
    int found = has_tail(b, side, plain);
    if (b->zone[side].has_waves && b->request->sought != DS_SEEK_ZEROS &&
        b->request->sought != DS_SEEK_NIL)
        found = has_tail(b, side, (ds_end_method){.envelope = 1}) ||
                (found && has_tail(b, side, plain));
    if (found)
        return 1;
    ds_drop drops[DS_MAX_DROPS];
    int count =
        ds_negligible_parts(drops, b->pool, b->request->subject.x, (ds_end){b->end[side], side});
    for (int i = 0; i < count && b->evaluators->budget->steps > 0; i++)
        if (has_tail(b, side, (ds_end_method){.drop = drops[i]}))
            return 1;
    for (int logs = 1;
         logs <= DS_MAX_LOGS && !b->request->subject.opaque && b->evaluators->budget->steps > 0;
         logs++)
        if (has_tail(b, side, (ds_end_method){.logs = logs}))
            return 1;
    return has_tail(b, side, plain);
}

/* The least l, roughly, from which the tail decides, given that it does from far enough out. */
static void find_tail(builder *b, int side, const arf_t least) {
    arf_ptr high = b->tail[side];
    arf_t low, mid;
    arf_init(low);
    arf_init(mid);
    arf_set(low, least);
    if (tail_decides(b, side, low))
        arf_set(high, low);
    for (int i = 0; i < 14; i++) {
        arf_mul(mid, low, high, 30, ARF_RND_UP);
        arf_sqrt(mid, mid, 6, ARF_RND_UP);
        if (i == 0)
            arf_mul_2exp_si(mid, low, 5);
        if (arf_cmp(mid, high) < 0)
            arf_set(tail_decides(b, side, mid) ? high : low, mid);
    }
    arf_clear(low);
    arf_clear(mid);
}

/* Just past where the zone starts, so that the two all but meet. */
static void find_edge(builder *b, int side) {
    arb_t t, gap;
    arb_init(t);
    arb_init(gap);
    for (slong prec = EDGE_BITS; prec <= DS_MAX_CELL_PREC / 8; prec *= 2) {
        ds_eval_point(t, b->evaluators, b->zone[side].t, &b->plan.partition[side].start, prec + 16);
        arb_add_error_mag(t, arb_radref(t));
        (side ? arb_get_ubound_arf : arb_get_lbound_arf)(b->edge[side], t, prec);
        arb_set_round(t, t, prec);
        arb_zero(gap);
        if (b->end[side])
            ds_constant_eval(gap, b->end[side], prec + 16);
        arb_sub(gap, t, gap, prec);
        if (arb_rel_accuracy_bits(gap) > EDGE_BITS - 16)
            break;
    }
    arb_clear(t);
    arb_clear(gap);
}

/* Whether cells at l would have to be tiny in the formula as typed, and its expansion serves. */
static int is_steep(builder *b, int side, const arf_t l) {
    arf_t next;
    arf_init(next);
    arf_set_si_2exp_si(next, 1, -14);
    arf_add(next, next, l, ARF_PREC_EXACT, ARF_RND_UP);
    int signs[2];
    for (int i = 0; i < 2; i++)
        signs[i] =
            ds_cell_signs(b->evaluators, b->zone[side].form[i], l, next, (ds_resolution){0, 0, 128})
                .signs;
    arf_clear(next);
    return signs[DS_EXPANDED] != DS_UNDEFINED && !ds_is_strict(signs[DS_AS_TYPED]);
}

static void set_up_zone(builder *b, int side) {
    b->open[side] = !choose_zone(b, side);
    arf_ptr start = &b->plan.partition[side].start;
    ds_expr mark = inner_mark(b, side);
    arf_set_d(start, 0.25);
    for (int i = 0; i < 200 && b->evaluators->budget->steps > 0 &&
                    !ds_zone_passes(b->evaluators, b->zone + side, start, mark, 0);
         i++)
        step_out(start);
    if (b->open[side])
        arf_set_si(b->tail[side], NEAR);
    else
        find_tail(b, side, start);
    arf_t later;
    arf_init(later);
    arf_set_si(later, NEAR);
    arf_min(later, later, b->tail[side]);
    if (b->plan.partition[side].method.logs == 0 && arf_cmp(start, later) < 0 &&
        (b->end[side] || b->open[side] || !is_steep(b, side, later)))
        arf_set(start, later);
    arf_clear(later);
    arf_max(b->tail[side], b->tail[side], start);
    find_edge(b, side);
}

/* A point inside the stretch, which tends to the side's end as the bits grow. The odd factor keeps
   it off the integers, where poles are likely. */
static ds_expr probe_point(const builder *b, int side, slong bits) {
    ds_pool *pool = b->pool;
    ds_expr own = b->end[side], other = b->end[1 - side];
    ds_expr step = ds_mul(pool, ds_fraction(pool, 113, 127),
                          ds_powi(pool, ds_integer(pool, 2), own ? -bits : bits));
    if (own && other)
        return ds_add(pool, own, ds_mul(pool, step, ds_sub(pool, other, own)));
    if (own)
        return (side ? ds_sub : ds_add)(pool, own, step);
    return (side ? ds_add : ds_sub)(pool, other ? other : ds_integer(pool, 0), step);
}

/* An end may resist because the subject has no value there. If so, notes that doubt and its place,
   and returns 1. */
static int doubts_value_near_end(builder *b, int side) {
    ds_sign_request *request = b->request;
    ds_evaluator *evaluator = ds_evaluator_of(b->evaluators, request->subject.x);
    arb_t t, value;
    arb_init(t);
    arb_init(value);
    for (slong bits = 1; bits <= FAR_PROBE && !request->doubt; bits *= 2) {
        slong prec = 128 + bits;
        ds_constant_eval(t, probe_point(b, side, bits), prec);
        if (ds_eval_real(value, b->evaluators, evaluator, t, DS_DEFINED, prec) ||
            b->evaluators->budget->steps <= 0)
            continue;
        request->not_real = ds_machine_not_real(&evaluator->machine);
        if (!request->not_real && (bits > NEAR_PROBE || request->sought != DS_SEEK_ZEROS))
            continue;
        char *what = ds_no_value_words(&evaluator->machine), *place = ds_rough_text(t);
        ds_note_doubt(request, ds_format("%s near t = %s", what, place));
        flint_free(what);
        flint_free(place);
    }
    arb_clear(t);
    arb_clear(value);
    return request->doubt != NULL;
}

static const char *lack_at_end(builder *b, ds_end end) {
    const ds_subject *subject = &b->request->subject;
    if (subject->opaque && !b->zone[end.side].from && end.point == subject->end[end.side])
        return "a callback needs a bound of its tail (desinc_function_set_tail)";
    if (b->request->sought == DS_SEEK_NIL)
        return "cannot show the two sides to be equal";
    if (b->request->sought != DS_SEEK_ZEROS)
        return "cannot tell which side is the larger";
    if (!b->open[end.side] || ds_swing_at(b->pool, subject->x, end).endless_zeros)
        return "there are endlessly many zeros";
    return "cannot show that the zeros come to an end";
}

static int doubt_end(builder *b, int side) {
    ds_sign_request *request = b->request;
    ds_end end = {b->end[side], side};
    if (request->doubt ||
        (b->open[side] && !request->subject.opaque && doubts_value_near_end(b, side)))
        return 0;
    request->open_end = end;
    request->at_end = 1;
    char *place = ds_approach_text(end);
    const char *what = lack_at_end(b, end);
    if (b->evaluators->budget->steps <= 0)
        what = "the limit on effort was reached";
    ds_note_doubt(request, ds_format("%s %s", what, place));
    flint_free(place);
    return 0;
}

static int finish_zone(builder *b, ds_expr *cut, int side) {
    ds_partition *partition = b->plan.partition + side;
    if (!partition->present)
        return 1;
    if (b->open[side])
        return doubt_end(b, side);
    int signs = ds_zone_tail(b->evaluators, b->zone + side, b->tail[side]);
    if (ds_is_contrary(b->request->sought, signs)) {
        ds_lead *lead = &b->request->lead;
        *lead = (ds_lead){1, 1, b->zone[side].end, partition->method, lead->at};
        arf_set(&lead->at, b->tail[side]);
        return 0;
    }
    if (!ds_is_sought(b->request->sought, signs))
        return doubt_end(b, side);
    return ds_seek_cells(partition, cut, b->request, b->end, b->zone + side, b->tail[side], 0);
}

/* After a doubt the other partitions are still searched for a lead, unless zeros are sought. */
static int build(builder *b, ds_expr *cut) {
    ds_sign_request *request = b->request;
    for (int side = 0; side < 2; side++) {
        if (!is_removable_end(b, side) && !is_plain_end(b, side))
            set_up_zone(b, side);
        if (b->open[side] && (request->sought == DS_SEEK_ZEROS || request->whole))
            return doubt_end(b, side);
    }
    ds_partition *middle = b->plan.partition + DS_MIDDLE;
    middle->present = 1;
    arf_set(&middle->start, b->edge[0]);
    if (!arf_is_finite(b->edge[0]) || !arf_is_finite(b->edge[1]))
        return doubt_end(b, arf_is_finite(b->edge[0]));
    int done = ds_seek_cells(middle, cut, request, b->end, NULL, b->edge[1], b->punctured);
    for (int side = 0;
         side < 2 && !*cut && !request->lead.found && (done || request->sought != DS_SEEK_ZEROS);
         side++)
        done &= finish_zone(b, cut, side);
    return done;
}

static int seek_partitions(ds_sign_plan *plan, ds_expr *cut, ds_sign_request *request, ds_expr left,
                           ds_expr right) {
    builder b = {.request = request,
                 .evaluators = request->evaluators,
                 .pool = request->evaluators->pool,
                 .end = {left, right},
                 .plan.right = right};
    int done = build(&b, cut);
    for (int side = 0; side < 2; side++) {
        if (b.plan.partition[side].present)
            ds_zone_clear(b.zone + side);
        arf_clear(b.tail[side]);
        arf_clear(b.edge[side]);
    }
    if (done)
        *ds_sign_plan_append(plan) = b.plan;
    for (int i = 0; !done && i < 3; i++)
        ds_partition_clear(b.plan.partition + i);
    return done;
}

/* A subject that vanishes on an interval is not positive, and its zeros cannot be listed. */
static void doubt_nil(ds_sign_request *request, ds_expr anchor) {
    char *place = ds_rough_text(&anchor->value);
    request->suspect = request->doubt ? request->suspect : anchor;
    ds_note_doubt(
        request, ds_format(request->sought == DS_SEEK_ZEROS
                               ? "there are endlessly many zeros: they fill an interval near t = %s"
                               : "the two sides are equal near t = %s",
                           place));
    flint_free(place);
}

/* Where the proxy has the wrong sign, the subject may have it too. */
static void adopt_lead(ds_sign_request *request, const ds_lead *lead) {
    ds_evaluators *evaluators = request->evaluators;
    arb_t t, value;
    arb_init(t);
    arb_init(value);
    if (ds_lead_place(t, evaluators, lead) &&
        ds_eval_point(value, evaluators, ds_evaluator_of(evaluators, request->subject.x),
                      arb_midref(t), 256) &&
        arb_is_negative(value)) {
        request->lead.found = 1;
        arf_set(&request->lead.at, arb_midref(t));
    }
    arb_clear(t);
    arb_clear(value);
}

/* Returns 1 if the proxy has the sign sought on the stretch, or a cut or a lead was found. */
static int seek_by_proxy(ds_sign_plan *plan, ds_expr *cut, ds_sign_request *request,
                         const ds_expr end[2], ds_proxy_plan proposal, ds_expr proxy) {
    ds_sign_request inner = {.evaluators = request->evaluators,
                             .subject = {.x = proxy, .end = {end[0], end[1]}},
                             .sought = proposal.anchor ? DS_SEEK_POSITIVE : DS_SEEK_NONNEGATIVE,
                             .depth = request->depth};
    int done = proxy && seek_partitions(plan, cut, &inner, end[0], end[1]);
    if (done)
        plan->stretches[plan->count - 1].proxy = proposal;
    else if (proposal.square && inner.lead.found)
        adopt_lead(request, &inner.lead);
    ds_sign_request_clear(&inner);
    return done || *cut || request->lead.found;
}

/* Returns 1 if the subject is 0 on the stretch, or vanishes somewhere and a cut was found. */
static int seek_nil(ds_sign_plan *plan, ds_expr *cut, ds_sign_request *request,
                    const ds_expr end[2], ds_expr hint) {
    ds_expr anchor = NULL, proxy = ds_find_anchor(&anchor, request, end, hint);
    if (!proxy)
        return 0;
    if (!ds_is_sought(request->sought, DS_NIL)) {
        doubt_nil(request, anchor);
        return 1;
    }
    return seek_by_proxy(plan, cut, request, end, (ds_proxy_plan){.anchor = anchor}, proxy);
}

static int try_proxy(ds_sign_plan *plan, ds_expr *cut, ds_sign_request *request,
                     const ds_expr end[2], ds_proxy_plan proposal) {
    return ds_has_proxy(proposal) &&
           seek_by_proxy(plan, cut, request, end, proposal,
                         ds_proxy(request->evaluators->pool, &request->subject, end, proposal));
}

/* Where the sides touch at every crest, each cut only leads to the next. */
static int suspects_crests(const ds_sign_request *request, const ds_expr end[2], slong cuts) {
    return request->sought == DS_SEEK_NONNEGATIVE && (!end[0] || !end[1]) && cuts >= 4 &&
           (cuts < 16 || cuts % 16 == 0);
}

/* An identity that holds on a small part of the stretch shows itself only by a doubt there. */
static void seek_stretch(ds_sign_plan *plan, ds_expr *cut, ds_sign_request *request,
                         const ds_expr end[2], ds_proxy_plan squares, slong cuts) {
    int had_doubt = request->doubt != NULL;
    ds_proxy_plan crests = {.envelope = suspects_crests(request, end, cuts)};
    if (seek_nil(plan, cut, request, end, NULL) || try_proxy(plan, cut, request, end, squares) ||
        try_proxy(plan, cut, request, end, crests) ||
        seek_partitions(plan, cut, request, end[0], end[1]))
        return;
    if (!had_doubt && !*cut && !request->lead.found && request->suspect &&
        ds_is_sought(request->sought, DS_NIL) &&
        seek_nil(plan, cut, request, end, request->suspect))
        ds_sign_request_clear(request);
}

int ds_seek_signs(ds_sign_plan *plan, ds_sign_request *request) {
    plan->periodic =
        !request->whole && ds_period_window(&request->subject, request->evaluators->pool);
    ds_proxy_plan squares = {0};
    if (request->sought == DS_SEEK_NONNEGATIVE && !request->subject.opaque && !request->has_margin)
        squares = ds_find_square(request->evaluators->pool, request->subject.x);
    slong pending = 0, cuts = 0;
    ds_expr left = request->subject.end[0], *rights = ds_grow(NULL, &pending, sizeof(ds_expr));
    rights[0] = request->subject.end[1];
    if (request->touch &&
        ds_lies_between(request->evaluators->pool, request->subject.end, request->touch)) {
        rights = ds_grow(rights, &pending, sizeof(ds_expr));
        rights[1] = request->touch;
    }
    while (pending > 0 && !request->lead.found &&
           !(request->doubt && request->sought == DS_SEEK_ZEROS) &&
           request->evaluators->budget->steps > 0) {
        ds_expr cut = NULL;
        seek_stretch(plan, &cut, request, (ds_expr[]){left, rights[pending - 1]}, squares, cuts);
        if (cut && ++cuts == DS_MAX_STRETCHES) {
            ds_note_doubt(request, ds_format("there are more special points than the limit of %d",
                                             DS_MAX_STRETCHES));
            break;
        }
        if (cut && request->sought == DS_SEEK_POSITIVE && !request->subject.opaque &&
            ds_equals_si(ds_substitute(request->evaluators->pool, request->subject.x, cut), 0)) {
            request->suspect = cut;
            ds_note_doubt(request, ds_copy("the two sides seem to touch"));
            break;
        }
        if (cut) {
            rights = ds_grow(rights, &pending, sizeof(ds_expr));
            rights[pending - 1] = cut;
        } else {
            left = rights[--pending];
        }
    }
    flint_free(rights);
    if (request->evaluators->budget->steps <= 0)
        ds_note_doubt(request, ds_copy("the limit on effort was reached"));
    return !request->lead.found && !request->doubt;
}
