#include "core/base/memory.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "core/base/status.h"

desinc_status ds_reserve(double bytes, const char *what) {
    const double limit = 0x1p33, mib = 0x1p20;
    if (bytes > limit || bytes > (double)(SIZE_MAX / 2))
        return ds_fail(DESINC_UNDECIDED, "%s would take %.0f MiB, and the limit is %.0f MiB", what,
                       bytes / mib, limit / mib);
    /* Volatile, or the compiler would drop the trial. */
    void *volatile trial = malloc((size_t)bytes + 1);
    int available = trial != NULL;
    free(trial);
    if (!available)
        return ds_fail(DESINC_UNDECIDED, "%s would take %.0f MiB, more memory than is available",
                       what, bytes / mib);
    return DESINC_OK;
}

/* The room doubles whenever the count is a power of two. */
void *ds_grow(void *items, slong *count, size_t size) {
    size_t used = (size_t)(*count)++;
    if ((used & (used - 1)) == 0)
        items = flint_realloc(items, (used ? 2 * used : 1) * size);
    memset((char *)items + used * size, 0, size);
    return items;
}
