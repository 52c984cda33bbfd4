#include "check/binders/book.h"

#include <math.h>
#include <string.h>

#include "core/base/box.h"
#include "core/base/memory.h"
#include "core/base/status.h"
#include "core/base/text.h"
#include "core/expr/print.h"

enum {
    LONGEST_KEY_NODES = 2000,
    DEEPEST = 32,
    SPARE_BITS = 12,
    TOTAL_GUARD_BITS = 20,
    MOST_TOTAL_BITS = 1 << 26
};

/* A new item at the end of a list of pointers. Items never move. */
static void *add_item(void *list, slong *count, size_t size) {
    void ***items = list;
    *items = ds_grow(*items, count, sizeof(void *));
    return (*items)[*count - 1] = flint_calloc(1, size);
}

ds_entry *ds_book_add_entry(ds_book *book, char *key) {
    ds_entry *entry = add_item(&book->entries, &book->count, sizeof *entry);
    entry->key = key;
    return entry;
}

ds_patch *ds_entry_add_patch(ds_book *book, ds_entry *entry) {
    book->patch_count++;
    return add_item(&entry->patches, &entry->patch_count, sizeof(ds_patch));
}

ds_constant_plan *ds_entry_add_constant(ds_entry *entry) {
    return add_item(&entry->constants, &entry->constant_count, sizeof(ds_constant_plan));
}

static char *key_of(ds_expr body) {
    static const ds_text names = {.variable = {"s", "p", "q", "r", "w"}};
    if (body->size > LONGEST_KEY_NODES)
        return ds_format("%.0f nodes", body->size);
    ds_node shown = *body;
    shown.name = "s";
    return ds_print(&shown, &names);
}

static ds_entry *entry_for(ds_book *book, ds_expr binder) {
    ds_expr body = ds_import(book->pool, binder->body);
    for (slong i = 0; i < book->count; i++)
        if (book->entries[i]->family.node.body == body)
            return book->entries[i];
    if (ds_gave_up(body))
        return NULL;
    char *key = key_of(body);
    ds_entry *entry = NULL;
    for (slong i = 0; !entry && i < book->count; i++)
        if (!book->entries[i]->family.pool && strcmp(book->entries[i]->key, key) == 0)
            entry = book->entries[i];
    entry = entry ? entry : ds_book_add_entry(book, ds_copy(key));
    flint_free(key);
    ds_family_init(&entry->family, book->pool, binder);
    return entry;
}

/* The first plan that is meant for this precision, or else the most accurate. Returns 1 for the
   former. */
static int from_constants(arb_t res, ds_book *book, ds_entry *entry, slong prec) {
    arb_indeterminate(res);
    for (slong i = 0; i < entry->constant_count; i++) {
        ds_constant_plan *plan = entry->constants[i];
        if (plan->bits < prec && i + 1 < entry->constant_count)
            continue;
        if (!plan->checked)
            ds_check_constant_plan(plan, book->pool, &entry->family.node, book->effort);
        arb_set(res, &plan->value);
        return plan->bits >= prec;
    }
    return 0;
}

static desinc_status of_constant(acb_t res, ds_book *book, ds_entry *entry, slong prec) {
    acb_zero(res);
    if (!from_constants(acb_realref(res), book, entry, prec) && book->planner) {
        desinc_status status = book->planner(book, entry, NULL, prec);
        from_constants(acb_realref(res), book, entry, prec);
        return acb_is_finite(res) ? DESINC_OK : status;
    }
    return acb_is_finite(res) ? DESINC_OK
                              : ds_fail(DESINC_UNDECIDED, "no plan encloses this sum or integral");
}

static int is_better(const ds_patch_plan *x, const ds_patch_plan *y, slong bits) {
    slong gain = FLINT_MIN(x->bits, bits) - FLINT_MIN(y->bits, bits);
    return gain > 0 || (gain == 0 && ds_patch_cost(x) < ds_patch_cost(y));
}

/* Of the patches that hold the kids and pass, the cheapest of those that come nearest to the bits.
 */
static ds_patch *patch_for(ds_entry *entry, const acb_srcptr *kids, slong bits) {
    ds_patch *best = NULL;
    ds_pay((double)entry->patch_count / 4, 0);
    for (slong i = entry->patch_count - 1; i >= 0; i--) {
        ds_patch *patch = entry->patches[i];
        if ((!best || is_better(&patch->plan, &best->plan, bits)) &&
            ds_patch_serves(&patch->plan, entry->family.arity, kids) &&
            ds_patch_passes(patch, &entry->family))
            best = patch;
    }
    return best;
}

/* A guess: the binder changes over the kids' boxes as these compare with the patch, and no more
   bits are of use than a few past that. */
static slong useful_bits(const acb_srcptr *kids, int arity, const ds_patch *patch, slong prec) {
    mag_t radius;
    mag_init(radius);
    double bits = (double)FLINT_MIN(prec, DS_MAX_PATCH_BITS);
    for (int i = 0; i < arity; i++) {
        ds_box_radius(radius, kids[i]);
        double own = patch && !patch->plan.anchored && !mag_is_zero(radius)
                         ? (ds_log_of(&patch->plan.box[i].across) - ds_log_of(radius)) / M_LN2
                         : (double)acb_rel_accuracy_bits(kids[i]);
        bits = fmin(bits, fmax(0, own) + SPARE_BITS);
    }
    mag_clear(radius);
    return (slong)bits;
}

static void from_patches(acb_t res, ds_book *book, ds_entry *entry, const acb_srcptr *kids,
                         slong prec) {
    ds_patch *patch = patch_for(entry, kids, FLINT_MIN(prec, DS_MAX_PATCH_BITS));
    slong bits = useful_bits(kids, entry->family.arity, patch, prec);
    for (int round = 0; round < 2 && book->planner && (!patch || patch->plan.bits < bits) &&
                        book->planner(book, entry, kids, bits) == DESINC_OK;
         round++) {
        patch = patch_for(entry, kids, FLINT_MIN(prec, DS_MAX_PATCH_BITS));
        bits = useful_bits(kids, entry->family.arity, patch, prec);
    }
    if (patch)
        ds_patch_value(res, patch, &entry->family, kids, FLINT_MIN(bits, patch->plan.bits));
}

/* The number of terms of a finite sum, 0 for any other, or -1 unless its ends are exact integers.
 */
static slong count_terms(ds_family *family, slong prec) {
    acb_ptr end = _acb_vec_init(2);
    int whole = 1;
    for (int side = 0; side < 2; side++)
        whole &= !family->end[side] ||
                 (ds_family_value(end + side, family->end[side], DS_VALUE, prec + FLINT_BITS) &&
                  acb_is_int(end + side));
    acb_sub(end, end + 1, end, ARF_PREC_EXACT);
    const arf_struct *gap = arb_midref(acb_realref(end));
    slong count = whole ? 0 : -1;
    if (whole && family->end[0] && family->end[1] && arf_sgn(gap) >= 0)
        count = arf_cmp_si(gap, DS_MAX_HEAD) < 0 ? arf_get_si(gap, ARF_RND_DOWN) + 1 : -1;
    _acb_vec_clear(end, 2);
    return count;
}

static void forget_totals(ds_entry *entry) {
    for (slong k = 0; k < entry->total_count; k++)
        arb_clear(entry->totals + k);
    entry->total_count = 0;
}

/* Total number k has k terms. */
static void extend_totals(ds_entry *entry, ds_machine *terms, slong count) {
    int is_product = entry->family.node.n == DS_PRODUCT;
    for (slong k = entry->total_count; k <= count; k++) {
        entry->totals = ds_grow(entry->totals, &entry->total_count, sizeof(arb_struct));
        arb_ptr total = entry->totals + k;
        arb_set_si(total, k ? k - 1 : is_product);
        if (k == 0)
            continue;
        ds_machine_real(total, terms, total, DS_VALUE, entry->total_prec);
        (is_product ? arb_mul : arb_add)(total, total, total - 1, entry->total_prec);
    }
}

/* A finite sum needs no plan. */
static void term_by_term(acb_t res, ds_entry *entry, slong count, slong prec) {
    ds_expr term = ds_family_term(&entry->family, UWORD_MAX), node = &entry->family.node;
    ds_machine terms;
    ds_runner_init(&terms, term);
    if (term->variables > 1 || (double)count * (double)prec > MOST_TOTAL_BITS) {
        ds_take_terms(res, &terms, (ds_binder_kind)node->n, count,
                      ds_is_partial(node) ? DS_VALUE : DS_ANALYTIC, prec);
    } else {
        if (entry->total_prec < prec + TOTAL_GUARD_BITS ||
            entry->total_prec > 8 * (prec + TOTAL_GUARD_BITS)) {
            forget_totals(entry);
            entry->total_prec = prec + TOTAL_GUARD_BITS;
        }
        extend_totals(entry, &terms, count);
        acb_set_arb(res, entry->totals + count);
        if (ds_is_stopped())
            forget_totals(entry);
    }
    ds_runner_clear(&terms);
}

static void of_function(acb_t res, ds_book *book, ds_entry *entry, const acb_srcptr *kids,
                        slong prec) {
    ds_family *family = &entry->family;
    for (int i = 0; i < family->arity; i++)
        acb_set(family->at + i, kids[i]);
    slong count = family->node.n == DS_INTEGRAL ? 0 : count_terms(family, prec);
    if (count < 0)
        return;
    if (family->node.n != DS_INTEGRAL && family->end[0] && family->end[1])
        term_by_term(res, entry, count, prec);
    else
        from_patches(res, book, entry, kids, prec);
}

static desinc_status enclose(acb_t res, ds_valuer *valuer, ds_expr binder, const acb_srcptr *kids,
                             slong prec) {
    ds_book *book = (ds_book *)valuer;
    desinc_status status = DESINC_UNDECIDED;
    pthread_mutex_lock(&book->lock);
    ds_entry *entry = entry_for(book, binder);
    if (entry && !entry->busy && !ds_is_stopped() && binder->kid[0]) {
        entry->busy = 1;
        if (!ds_is_past(++book->depth, DEEPEST))
            of_function(res, book, entry, kids, prec);
        book->depth--;
        entry->busy = 0;
    } else if (entry && !ds_is_stopped() && !binder->kid[0]) {
        status = of_constant(res, book, entry, prec);
    }
    pthread_mutex_unlock(&book->lock);
    return acb_is_finite(res) ? DESINC_OK : status;
}

static void free_entry(ds_entry *entry) {
    for (slong i = 0; i < entry->patch_count; i++) {
        ds_patch_clear(entry->patches[i]);
        flint_free(entry->patches[i]);
    }
    for (slong i = 0; i < entry->constant_count; i++) {
        ds_constant_plan_clear(entry->constants[i]);
        flint_free(entry->constants[i]);
    }
    ds_family_clear(&entry->family);
    forget_totals(entry);
    void *owned[] = {entry->totals, entry->patches, entry->constants,
                     entry->key,    entry->notes,   entry};
    for (size_t i = 0; i < sizeof owned / sizeof *owned; i++)
        flint_free(owned[i]);
}

static void free_book(ds_valuer *valuer) {
    ds_book *book = (ds_book *)valuer;
    for (slong i = 0; i < book->count; i++)
        free_entry(book->entries[i]);
    flint_free(book->entries);
    ds_pool_free(book->pool);
    mag_clear(&book->first_aim);
    pthread_mutex_destroy(&book->lock);
    flint_free(book);
}

ds_book *ds_book_new(ds_planner planner, slong effort) {
    ds_book *book = flint_malloc(sizeof *book);
    *book = (ds_book){{enclose, free_book, 1}, planner, effort, .pool = ds_pool_new()};
    /* A body may hold binders. */
    pthread_mutexattr_t recursive;
    pthread_mutexattr_init(&recursive);
    pthread_mutexattr_settype(&recursive, PTHREAD_MUTEX_RECURSIVE);
    pthread_mutex_init(&book->lock, &recursive);
    pthread_mutexattr_destroy(&recursive);
    return book;
}
