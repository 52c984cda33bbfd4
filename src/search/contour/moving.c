/* Recursion: over the kids of an expression. */
#include "search/contour/moving.h"

#include "check/binders/book.h"
#include "core/base/meter.h"
#include "core/eval/visits.h"

int ds_is_moving_limit(ds_expr x) {
    ds_expr s = x->body;
    return x->n == DS_INTEGRAL && s->kid[0]->variables <= 1 &&
           s->kid[2]->constant != s->kid[3]->constant;
}

static int holds_primitive(ds_expr x, ds_visits *seen) {
    if (!x || !x->binders || !ds_is_first_visit(seen, x))
        return 0;
    int found = x->body && ds_is_moving_limit(x);
    for (int i = 0; !found && i < DS_KIDS; i++)
        found = holds_primitive(x->kid[i], seen);
    return found;
}

int ds_has_moving_limit(ds_expr x) {
    ds_visits seen = {0};
    int found = holds_primitive(x, &seen);
    ds_visits_clear(&seen);
    return found;
}

int ds_plans_by_octaves(void) {
    const ds_book *book = (const ds_book *)ds_meter_valuer();
    return book && book->by_octaves;
}
