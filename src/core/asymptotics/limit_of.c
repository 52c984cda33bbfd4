#include "core/asymptotics/limit_of.h"

#include "core/asymptotics/limit.h"
#include "core/base/status.h"

ds_found_limit ds_limit_of(ds_pool *pool, ds_expr f, ds_expr point, int side) {
    ds_limit first = ds_limit_at(pool, f, (ds_end){point, point ? side < 0 : side > 0});
    ds_limit second = point && !side ? ds_limit_at(pool, f, (ds_end){point, 1}) : first;
    if ((first.value || first.infinite) && first.value == second.value &&
        first.infinite == second.infinite)
        return (ds_found_limit){DESINC_OK, first.value, first.infinite};
    return (ds_found_limit){ds_fail(DESINC_UNDECIDED, "cannot find the limit"), NULL, 0};
}
