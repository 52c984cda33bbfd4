/* Recursion: terms live in the store, whose texts may hold terms. */
#include "coq/store.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "coq/term.h"
#include "core/base/meter.h"

enum { BUCKETS = 1 << 16, MAX_BYTES = 300000000, BYTES_PER_STEP = 64, MAX_PIECES = 96 };

typedef struct ds_coq_block {
    struct ds_coq_block *older;
    max_align_t data[];
} block;

typedef struct ds_coq_entry {
    struct ds_coq_entry *next;
    slong key[4];
    max_align_t data[];
} entry;

void ds_coq_init(ds_coq *c) {
    *c = (ds_coq){.entries = flint_calloc(BUCKETS, sizeof(entry *)), .limit = INFINITY};
}

void ds_coq_clear(ds_coq *c) {
    for (struct ds_coq_node *x = c->newest_term; x; x = x->older) {
        fmpq_clear(x->rational);
        arb_clear(x->value);
    }
    for (block *b = c->blocks, *older; b; b = older) {
        older = b->older;
        flint_free(b);
    }
    flint_free(c->entries);
    flint_free(c->items);
}

int ds_coq_is_spent(const ds_coq *c) {
    return c->bytes > MAX_BYTES || ds_is_stopped() || ds_steps_spent() > c->limit;
}

void *ds_coq_alloc(ds_coq *c, size_t size) {
    block *b = flint_calloc(1, sizeof *b + size);
    b->older = c->blocks;
    c->blocks = b;
    c->bytes += (double)(sizeof *b + size);
    ds_pay(1 + (double)size / BYTES_PER_STEP, 0);
    return b->data;
}

void *ds_coq_record(ds_coq *c, ds_coq_table table, slong a, slong b, slong n, size_t size) {
    slong key[] = {table, a, b, n};
    ulong hash = 0;
    for (int i = 0; i < 4; i++)
        hash = hash * 1000003 + (ulong)key[i];
    entry **bucket = c->entries + (hash ^ hash >> 19) % BUCKETS;
    for (entry *e = *bucket; e; e = e->next)
        if (memcmp(e->key, key, sizeof key) == 0)
            return e->data;
    entry *e = ds_coq_alloc(c, sizeof *e + size);
    memcpy(e->key, key, sizeof key);
    e->next = *bucket;
    *bucket = e;
    return e->data;
}

const char *ds_coq_keep(ds_coq *c, char *text) {
    size_t size = strlen(text) + 1;
    char *res = memcpy(ds_coq_alloc(c, size), text, size);
    flint_free(text);
    return res;
}

typedef struct {
    const char *start;
    size_t length;
    char digits[12];
} piece;

static void set_piece(piece *res, const char *text) {
    res->start = text;
    res->length = text ? strlen(text) : 0;
}

static const char *joined(ds_coq *c, const piece *pieces, int count) {
    size_t size = 1;
    for (int i = 0; i < count; i++) {
        if (!pieces[i].start)
            return NULL;
        size += pieces[i].length;
    }
    if (c->bytes + (double)size > 2.0 * MAX_BYTES)
        return NULL;
    char *res = ds_coq_alloc(c, size), *end = res;
    for (int i = 0; i < count; end += pieces[i++].length)
        memcpy(end, pieces[i].start, pieces[i].length);
    return res;
}

const char *ds_coq_text(ds_coq *c, const char *format, ...) {
    piece pieces[MAX_PIECES];
    int count = 0;
    va_list args;
    va_start(args, format);
    for (const char *mark; (mark = strchr(format, '$')); format = mark + 2) {
        pieces[count++] = (piece){format, (size_t)(mark - format), ""};
        piece *p = pieces + count++;
        if (mark[1] == 'd') {
            snprintf(p->digits, sizeof p->digits, "%d", va_arg(args, int));
            set_piece(p, p->digits);
        } else if (mark[1] == 's') {
            set_piece(p, va_arg(args, const char *));
        } else {
            set_piece(p, ds_coq_print(va_arg(args, ds_coq_term), mark[1] == 't'));
        }
    }
    va_end(args);
    set_piece(pieces + count, format);
    return joined(c, pieces, count + 1);
}
