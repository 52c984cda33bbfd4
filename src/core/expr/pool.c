#include "core/expr/pool.h"

#include <string.h>

#include <stdint.h>

#include "core/base/meter.h"
#include "core/base/text.h"
#include "core/eval/visits.h"

/* Those that a pool may put to Calcium. */
enum { QUESTIONS = 400 };

/* The steps that it takes to make a node, beyond the one that it takes to look for it. */
enum { NODE_STEPS = 4 };

typedef struct entry {
    ds_node node;
    ds_expr canonical; /* the node itself, or the rational it equals */
    struct entry *next;
    ulong hash;
} entry;

/* Entries are freed only with their pool, so they are allocated many at a time. */
enum { BLOCK_ENTRIES = 16 };

typedef struct block {
    struct block *next;
    entry entries[BLOCK_ENTRIES];
} block;

struct ds_pool {
    block *blocks; /* the newest first */
    entry **buckets;
    slong capacity, size, questions;
    ds_settler settle;
    ds_expr small[4]; /* -1, 0, 1 and 2, once they are made */
};

ds_pool *ds_pool_settled_by(ds_settler settle) {
    ds_pool *pool = flint_malloc(sizeof *pool);
    *pool = (ds_pool){.capacity = 64, .questions = QUESTIONS, .settle = settle};
    pool->buckets = flint_calloc((size_t)pool->capacity, sizeof(entry *));
    return pool;
}

ds_pool *ds_pool_like(ds_expr x) {
    return ds_pool_settled_by(((const ds_pool *)x->pool)->settle);
}

void ds_pool_free(ds_pool *pool) {
    if (!pool)
        return;
    for (slong i = 0; i < pool->capacity; i++)
        for (entry *e = pool->buckets[i]; e; e = e->next) {
            fmpq_clear(&e->node.rational);
            arb_clear(&e->node.value);
            flint_free((char *)e->node.name);
        }
    for (block *b = pool->blocks, *next; b; b = next) {
        next = b->next;
        flint_free(b);
    }
    flint_free(pool->buckets);
    flint_free(pool);
}

slong ds_pool_size(const ds_pool *pool) {
    return pool->size;
}

static ulong hash_of_integer(const fmpz_t n) {
    return COEFF_IS_MPZ(*n) ? fmpz_fdiv_ui(n, 2147483647) : (ulong)*n;
}

static ulong hash_of(const ds_node *x) {
    const ulong prime = 1000003;
    ulong hash = (ulong)x->op * prime + (ulong)x->n + (ulong)(uintptr_t)x->func;
    if (x->op == DS_RATIONAL)
        hash += hash_of_integer(&x->rational.num) * prime + hash_of_integer(&x->rational.den);
    for (int i = 0; i < DS_KIDS && x->op != DS_RATIONAL; i++)
        hash = hash * prime + (x->kid[i] ? (ulong)x->kid[i]->id + 1 : 0);
    hash += x->body ? (ulong)x->body->id * prime : 0;
    return hash ^ (hash >> 17);
}

static int same_shape(const ds_node *x, const ds_node *y) {
    int same = x->op == y->op && x->n == y->n && x->func == y->func && x->body == y->body &&
               x->callback.func == y->callback.func && x->callback.param == y->callback.param &&
               (x->name == y->name || (x->name && y->name && strcmp(x->name, y->name) == 0));
    for (int i = 0; i < DS_KIDS; i++)
        same = same && x->kid[i] == y->kid[i];
    return same && (x->op != DS_RATIONAL || fmpq_equal(&x->rational, &y->rational));
}

static void insert(ds_pool *pool, entry *e) {
    entry **bucket = &pool->buckets[e->hash % (ulong)pool->capacity];
    e->next = *bucket;
    *bucket = e;
}

static void grow(ds_pool *pool) {
    entry **old = pool->buckets;
    slong count = pool->capacity;
    pool->capacity = 4 * count + 1;
    pool->buckets = flint_calloc((size_t)pool->capacity, sizeof(entry *));
    for (slong i = 0; i < count; i++)
        for (entry *e = old[i], *next; e; e = next) {
            next = e->next;
            insert(pool, e);
        }
    flint_free(old);
}

static ulong own_variables(ds_expr x) {
    if (x->op == DS_VAR || x->op == DS_PARAMETER)
        return (ulong)1 << x->n;
    return x->op == DS_GAVE_UP || x->op == DS_SOME || x->op == DS_POWLOG || x->op == DS_LOGOVER;
}

/* With nothing to give it a value, a binder is no constant, and so is never worked out. */
static void describe_binder(ds_node *x) {
    x->binders = FLINT_MAX(x->binders, x->body->binders + 1);
    x->depth = FLINT_MAX(x->depth, x->body->depth);
    x->size += x->body->size;
    x->costly = 1;
    x->constant = x->constant && ds_meter_valuer();
    /* A whole power in the body counts as a jump there, but is none. */
    x->jumps |= !x->constant && (x->body->switches ? x->n != DS_INTEGRAL || x->body->jumps
                                                   : x->body->binders && x->body->jumps);
}

static void describe(ds_node *x) {
    x->depth = 0;
    x->size = 1;
    x->variables = own_variables(x);
    x->costly = x->func && x->func->cost > 0;
    x->constant = x->op != DS_VAR && (ds_is_ordinary(x) || ds_is_switch(x) || x->op == DS_ZERO ||
                                      x->op == DS_LIST || x->body);
    x->typed = ds_is_typed_only(x) || (x->func && x->func->macro);
    x->jumps = 0;
    x->switches = 0;
    x->binders = 0;
    x->holds_zero = x->op == DS_ZERO;
    x->imaginary = x->op == DS_IMAGINARY || (x->op == DS_CALLBACK && x->n == DS_COMPLEX_CALLBACK);
    for (int i = 0; i < DS_KIDS && x->kid[i]; i++) {
        x->depth = FLINT_MAX(x->depth, x->kid[i]->depth + 1);
        x->costly |= x->kid[i]->costly;
        x->imaginary |= x->kid[i]->imaginary && (x->op != DS_ALIAS || i == 0);
        x->holds_zero |= x->kid[i]->holds_zero;
        /* A switch is written with its arguments once. */
        if (i == 0 || (x->op != DS_ALIAS && (x->op != DS_SELECT || x->n == DS_ANY_SHAPE)))
            x->size += x->kid[i]->size;
        if (i < ds_value_kids(x)) {
            x->variables |= x->kid[i]->variables;
            x->constant = x->constant && x->kid[i]->constant;
            x->typed |= x->kid[i]->typed;
            x->jumps |= x->kid[i]->jumps;
            x->switches |= x->kid[i]->switches;
            x->binders = FLINT_MAX(x->binders, x->kid[i]->binders);
        }
    }
    if (x->body)
        describe_binder(x);
    if (x->op == DS_DIFF && x->kid[0] && x->kid[1] && x->kid[2])
        x->variables = (x->kid[0]->variables & ~x->kid[2]->variables) | x->kid[1]->variables;
    x->imaginary = x->op == DS_REAL && x->kid[1] ? x->kid[1]->imaginary
                                                 : x->imaginary && !ds_is_complex_part(x);
    x->switches |= !x->constant && ds_is_switch(x);
    x->jumps |= !x->constant && ds_can_jump(x);
    /* The meaning of a binder is runnable, and no longer shows the powers and diffs in its body. */
    x->jumps |= !x->constant && x->op == DS_ALIAS && x->kid[1] && x->kid[1]->op == DS_SCOPE &&
                x->kid[1]->jumps;
}

static entry *room_for_entry(ds_pool *pool) {
    if (pool->size % BLOCK_ENTRIES == 0) {
        block *b = flint_malloc(sizeof *b);
        b->next = pool->blocks;
        pool->blocks = b;
    }
    return pool->blocks->entries + pool->size % BLOCK_ENTRIES;
}

static entry *new_entry(ds_pool *pool, const ds_node *shape, ulong hash) {
    if (pool->size == pool->capacity)
        grow(pool);
    entry *e = room_for_entry(pool);
    ds_node *x = &e->node;
    *x = *shape;
    x->name = ds_copy(shape->name);
    fmpq_init(&x->rational);
    arb_init(&x->value);
    arb_indeterminate(&x->value);
    if (x->op == DS_RATIONAL)
        fmpq_set(&x->rational, &shape->rational);
    x->pool = pool;
    x->id = pool->size++;
    describe(x);
    e->hash = hash;
    e->canonical = x;
    insert(pool, e);
    return e;
}

ds_expr ds_give_up(ds_pool *pool) {
    ds_node shape = {.op = DS_GAVE_UP, .n = pool->size};
    return &new_entry(pool, &shape, hash_of(&shape))->node;
}

static int must_give_up(const ds_node *shape) {
    int lost = shape->op == DS_GAVE_UP || (shape->body && ds_gave_up(shape->body));
    for (int i = 0; i < DS_KIDS && shape->kid[i]; i++)
        lost |= ds_gave_up(shape->kid[i]);
    /* A number or a variable is always made, so that no caller need test for that. */
    return lost || (!ds_pay(1, 0) && shape->kid[0]);
}

/* `value` is that of the same node in another pool, or NULL. */
static ds_expr intern(ds_pool *pool, const ds_node *shape, const arb_struct *value) {
    if (must_give_up(shape))
        return ds_give_up(pool);
    ulong hash = hash_of(shape);
    for (entry *e = pool->buckets[hash % (ulong)pool->capacity]; e; e = e->next)
        if (e->hash == hash && same_shape(&e->node, shape))
            return e->canonical;
    entry *e = new_entry(pool, shape, hash);
    ds_node *x = &e->node;
    ds_pay(NODE_STEPS, 0);
    if (x->constant && value) {
        arb_set(&x->value, value);
    } else if (x->constant) {
        fmpq_t exact;
        fmpq_init(exact);
        if (pool->settle(&x->value, exact, x, &pool->questions))
            e->canonical = ds_rational(pool, exact);
        fmpq_clear(exact);
    }
    return e->canonical;
}

ds_expr ds_make(ds_pool *pool, ds_node shape) {
    return intern(pool, &shape, NULL);
}

ds_expr ds_rational(ds_pool *pool, const fmpq_t q) {
    ds_expr *known =
        fmpz_is_one(&q->den) && q->num >= -1 && q->num <= 2 ? pool->small + (q->num + 1) : NULL;
    if (known && *known && ds_pay(1, 0))
        return *known;
    ds_expr res = intern(pool, &(ds_node){.op = DS_RATIONAL, .rational = *q}, NULL);
    return known ? *known = res : res;
}

static ds_expr import(ds_pool *pool, ds_expr x, ds_visits *copies) {
    ds_expr known = ds_recall(copies, x);
    if (known)
        return known;
    ds_node shape = *x;
    for (int i = 0; i < DS_KIDS && x->kid[i]; i++)
        shape.kid[i] = import(pool, x->kid[i], copies);
    shape.body = x->body ? import(pool, x->body, copies) : NULL;
    return ds_remember(copies, x, intern(pool, &shape, x->constant ? &x->value : NULL));
}

ds_expr ds_import(ds_pool *pool, ds_expr x) {
    if (x->pool == pool)
        return x;
    ds_visits copies = {0};
    ds_expr res = import(pool, x, &copies);
    ds_visits_clear(&copies);
    return res;
}
