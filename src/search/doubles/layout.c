#include "search/doubles/layout.h"

/* Past the nodes the series oscillates without end, so a row for both would take long to check. */
static int mixes_zones(const ds_walk *w, slong first, slong last) {
    const ds_target *g = w->checker.target;
    ds_run all = ds_walk_through(w, last), tail = all;
    for (slong binade = last; binade > first; binade--)
        if (ds_walk_binades(&tail, w, binade, last))
            break;
    ds_run head = ds_walk_through(w, first);
    return !ds_target_is_beyond(g, all.lower, all.upper) &&
           (ds_target_is_beyond(g, head.lower, head.upper) ||
            ds_target_is_beyond(g, tail.lower, tail.upper));
}

/* The furthest binade, up to `most`, that one row seems to reach; first - 1 if none. */
static slong furthest(ds_row *res, const ds_walk *w, slong first, slong most) {
    slong good = first - 1, bad = most + 1;
    for (slong stride = 1; bad - good > 1; stride *= 2) {
        slong binade = FLINT_MIN(good + stride, (good + bad + 1) / 2);
        ds_row row;
        if (!mixes_zones(w, first, binade) &&
            ds_propose_row(&row, &w->checker, ds_walk_through(w, binade))) {
            good = binade;
            *res = row;
        } else {
            bad = binade;
        }
    }
    return good;
}

/* One row for as many binades as possible. */
static int try_merged(ds_walk *w, ds_row *row) {
    slong first = ds_walk_binade(w, w->next);
    slong last = furthest(row, w, first, ds_walk_binade(w, w->last));
    while (last >= first && !ds_walk_take_merged(w, last))
        last = last == first ? first - 1 : furthest(row, w, first, (first + last) / 2);
    return last >= first;
}

/* 2^level rows for one binade: all are proposed, then all are checked. *hardest is where the level
   before failed, and so where this one starts. */
static int try_split(ds_walk *w, ds_row *rows, int level, uint64_t *hardest) {
    uint64_t count = (uint64_t)1 << level, start = 2 * *hardest;
    for (uint64_t step = 0; step < count; step++) {
        uint64_t i = *hardest = (start + step) % count;
        ds_run run;
        if (!ds_walk_part(&run, w, level, i))
            rows[i] = (ds_row){{0}};
        else if (!ds_propose_row(rows + i, &w->checker, run) ||
                 ds_progress_report(w->table->count, 0) != DESINC_OK)
            return 0;
    }
    *hardest = start;
    return ds_walk_take_split(w, level, hardest);
}

desinc_status ds_layout(ds_walk *w) {
    while (!ds_walk_is_done(w)) {
        uint64_t hardest = 0;
        for (int level = 0, taken = 0; !taken; level++) {
            ds_row *rows = NULL;
            desinc_status status = ds_walk_room(&rows, w, level);
            if (status != DESINC_OK)
                return status;
            taken = level == 0 ? try_merged(w, rows) : try_split(w, rows, level, &hardest);
        }
    }
    return DESINC_OK;
}
