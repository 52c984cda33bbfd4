#include "core/asymptotics/store.h"

#include <string.h>

/* Memos come in pages, since an expansion visits few of the nodes of a large pool. */
enum { PAGE = 32 };

struct ds_block {
    struct ds_block *next;
    max_align_t data[];
};

void *ds_expansion_alloc(ds_expansion *e, slong count, size_t size) {
    /* Unlike calloc, malloc reuses small blocks quickly. */
    size_t bytes = sizeof(struct ds_block) + (size_t)count * size;
    struct ds_block *block = memset(flint_malloc(bytes), 0, bytes);
    block->next = e->blocks;
    e->blocks = block;
    return block->data;
}

ds_memo *ds_expansion_memo(ds_expansion *e, ds_expr x) {
    slong page = x->id / PAGE;
    if (page >= e->memo_count) {
        slong count = page + page / 4 + 64;
        e->memos = flint_realloc(e->memos, (size_t)count * sizeof(ds_memo *));
        memset(e->memos + e->memo_count, 0, (size_t)(count - e->memo_count) * sizeof(ds_memo *));
        e->memo_count = count;
    }
    if (!e->memos[page])
        e->memos[page] = ds_expansion_alloc(e, PAGE, sizeof(ds_memo));
    return e->memos[page] + x->id % PAGE;
}

void ds_expansion_free(ds_expansion *e) {
    for (struct ds_block *block = e->blocks, *next; block; block = next) {
        next = block->next;
        flint_free(block);
    }
    flint_free(e->memos);
    flint_free(e->guards);
    flint_free(e);
}
