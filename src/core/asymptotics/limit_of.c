#include "core/asymptotics/limit_of.h"

#include "core/asymptotics/no_limit.h"
#include "core/base/meter.h"
#include "core/base/status.h"
#include "core/expr/rewrite.h"

typedef struct {
    enum { FOUND, OSCILLATES, UNDEFINED, UNKNOWN } kind;
    ds_limit limit;
} outcome;

static outcome at_end(ds_pool *pool, ds_expr f, ds_expr variable, ds_end end) {
    if (ds_is_undefined_near(pool, f, variable, end))
        return (outcome){.kind = UNDEFINED};
    ds_expr x = ds_exchange(pool, f, variable, ds_var(pool));
    ds_limit limit = ds_deep_limit_at(pool, x, end);
    if (ds_is_found(limit))
        return (outcome){FOUND, limit};
    return (outcome){.kind = ds_oscillates_at(pool, x, end) ? OSCILLATES : UNKNOWN};
}

static ds_found_limit failure(desinc_status status, const char *why, const char *from) {
    ds_set_message("%s%s", why, from);
    return (ds_found_limit){ds_unless_stopped(status), NULL, 0};
}

static ds_found_limit from_one_side(outcome side, const char *from) {
    if (side.kind == FOUND)
        return (ds_found_limit){DESINC_OK, side.limit.value, side.limit.infinite};
    if (side.kind == OSCILLATES)
        return failure(DESINC_REFUTED, "there is no limit, as the formula oscillates", from);
    if (side.kind == UNDEFINED)
        return failure(DESINC_UNDECIDED, "the formula has no real value near the limit's point",
                       from);
    return failure(DESINC_UNDECIDED, "no expansion shows a limit, or that there is none", from);
}

static ds_found_limit from_both_sides(ds_pool *pool, outcome above, outcome below) {
    if (below.kind == UNDEFINED)
        return from_one_side(above, above.kind == UNDEFINED ? "" : ", from above");
    if (above.kind == UNDEFINED || below.kind == OSCILLATES ||
        (above.kind == FOUND && below.kind != FOUND))
        return from_one_side(below, ", from below");
    int differ = above.kind == FOUND ? ds_limits_differ(pool, above.limit, below.limit) : 0;
    if (differ > 0)
        return failure(DESINC_REFUTED, "there is no limit, as those from below and above differ",
                       "");
    if (differ < 0)
        return failure(DESINC_UNDECIDED,
                       "cannot tell whether the limits from below and above agree", "");
    return from_one_side(above, ", from above");
}

ds_found_limit ds_limit_of(ds_pool *pool, ds_expr f, ds_expr variable, ds_expr point, int side) {
    if (f->imaginary || f->variables & ~variable->variables || (point && !ds_is_defined(point)))
        return failure(DESINC_UNDECIDED,
                       "a limit needs a real formula in one variable, and a real point", "");
    if (!point || side)
        return from_one_side(
            at_end(pool, f, variable, (ds_end){point, point ? side < 0 : side > 0}), "");
    outcome above = at_end(pool, f, variable, (ds_end){point, 0});
    return from_both_sides(pool, above, at_end(pool, f, variable, (ds_end){point, 1}));
}
