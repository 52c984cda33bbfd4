/* Each side is walked away from its origin. Keys never fall on the way, so the doubles of a range
   of keys are a run, which bisection finds with the very function that evaluation uses. */
#include "table/layout.h"

#include "base/memory.h"
#include "table/doubles.h"
#include "table/propose.h"

enum { MAX_PIECES = 1 << 18 };

typedef struct {
    desinc_table *table;
    ds_checker *checker;
    int side;
    double next, last; /* the doubles still to cover, from the origin outward */
    double outward;    /* an infinity */
    slong filled;      /* the binades below this have their entries */
} walk;

typedef struct {
    double origin;
    uint64_t key;
} threshold;

static int is_below(double t, const void *context) {
    const threshold *limit = context;
    return ds_table_key(t, limit->origin) < limit->key;
}

static slong binade_of(const walk *w, double t) {
    return (slong)(ds_table_key(t, w->table->domain.origin[w->side]) >> DS_FRACTION_BITS);
}

/* The doubles still to cover with keys in [from, to). Returns 0 if there are none. */
static int find_run(ds_run *res, const walk *w, uint64_t from, uint64_t to) {
    threshold start = {w->table->domain.origin[w->side], from}, stop = {start.origin, to};
    if (is_below(w->last, &start))
        return 0;
    double first = w->next;
    if (is_below(first, &start))
        first = nextafter(ds_doubles_last(first, w->last, is_below, &start), w->outward);
    if (!is_below(first, &stop))
        return 0;
    double last = ds_doubles_last(first, w->last, is_below, &stop);
    *res = (ds_run){fmin(first, last), fmax(first, last)};
    return 1;
}

/* From the next double to the end of this binade, which is not an earlier one. */
static ds_run run_through(const walk *w, slong binade) {
    ds_run run = {w->next, w->next};
    find_run(&run, w, 0, (uint64_t)(binade + 1) << DS_FRACTION_BITS);
    return run;
}

static int check(walk *w, mag_t worst, const ds_row *row, ds_run run) {
    mag_t error;
    mag_init(error);
    int proved = ds_check_row(error, w->checker, row, run);
    if (proved)
        mag_max(worst, worst, error);
    mag_clear(error);
    return proved;
}

/* Takes the 2^level new rows for the binades up to this one. Returns 0 at the end of the side. */
static int advance(walk *w, slong binade, int level) {
    ds_binade *entries = w->table->binades[w->side];
    ds_run run = run_through(w, binade);
    double reached = w->outward > 0 ? run.upper : run.lower;
    int more = reached != w->last;
    w->next = nextafter(reached, w->outward);
    /* Binades that hold no double repeat an entry, which keeps an exported index short. */
    for (slong stop = more ? binade_of(w, w->next) : DS_BINADES; w->filled < stop; w->filled++)
        entries[w->filled] =
            (ds_binade){(uint32_t)w->table->count, (uint32_t)(DS_FRACTION_BITS - level)};
    w->table->count += WORD(1) << level;
    w->checker->done = w->table->count;
    return more;
}

static desinc_status make_room(walk *w, int level) {
    slong count = w->table->count + (WORD(1) << level);
    if (count > MAX_PIECES)
        return ds_fail(DESINC_UNDECIDED,
                       "the table needs more than %d pieces, the limit, by t = %.17g; try a looser "
                       "tolerance or a shorter interval",
                       MAX_PIECES, w->next);
    size_t bytes = (size_t)count * sizeof(ds_row);
    desinc_status status = ds_reserve((double)bytes, "the table");
    if (status == DESINC_OK)
        w->table->rows = flint_realloc(w->table->rows, bytes);
    return status == DESINC_OK ? ds_progress_report(w->checker->progress, w->table->count, 0)
                               : status;
}

/* Past the nodes the series oscillates without end, so a row for both would take long to check. */
static int mixes_zones(const walk *w, slong first, slong last) {
    const ds_target *g = w->checker->target;
    ds_run all = run_through(w, last), tail = all;
    for (slong binade = last; binade > first; binade--)
        if (find_run(&tail, w, (uint64_t)binade << DS_FRACTION_BITS,
                     (uint64_t)(last + 1) << DS_FRACTION_BITS))
            break;
    ds_run head = run_through(w, first);
    return !ds_target_is_beyond(g, all.lower, all.upper) &&
           (ds_target_is_beyond(g, head.lower, head.upper) ||
            ds_target_is_beyond(g, tail.lower, tail.upper));
}

/* The furthest binade, up to `most`, that one row seems to reach; first - 1 if none. */
static slong furthest(ds_row *res, const walk *w, slong first, slong most) {
    slong good = first - 1, bad = most + 1;
    for (slong stride = 1; bad - good > 1; stride *= 2) {
        slong binade = FLINT_MIN(good + stride, (good + bad + 1) / 2);
        ds_row row;
        if (!mixes_zones(w, first, binade) &&
            ds_propose_row(&row, w->checker, run_through(w, binade))) {
            good = binade;
            *res = row;
        } else {
            bad = binade;
        }
    }
    return good;
}

/* One row for as many binades as possible. Returns the last of them, or first - 1. */
static slong try_merged(walk *w, slong first) {
    ds_row *row = w->table->rows + w->table->count;
    slong last = furthest(row, w, first, binade_of(w, w->last));
    while (last >= first && !check(w, w->table->error, row, run_through(w, last)))
        last = last == first ? first - 1 : furthest(row, w, first, (first + last) / 2);
    return last;
}

/* 2^level rows for one binade: all are proposed, then all are checked. *hardest is where the level
   before failed, and so where this one starts. */
static int try_split(walk *w, slong binade, int level, uint64_t *hardest) {
    ds_row *rows = w->table->rows + w->table->count;
    uint64_t count = (uint64_t)1 << level, start = 2 * *hardest;
    uint64_t base = (uint64_t)binade << DS_FRACTION_BITS;
    uint64_t width = (uint64_t)1 << (DS_FRACTION_BITS - level);
    mag_t worst;
    mag_init(worst);
    int fits = 1;
    for (uint64_t step = 0; fits && step < 2 * count; step++) {
        uint64_t i = *hardest = (start + step) % count;
        ds_run run;
        if (!find_run(&run, w, base + i * width, base + (i + 1) * width))
            rows[i] = (ds_row){{0}};
        else if (step < count)
            fits = ds_propose_row(rows + i, w->checker, run) &&
                   ds_progress_report(w->checker->progress, w->table->count, 0) == DESINC_OK;
        else
            fits = check(w, worst, rows + i, run);
    }
    if (fits)
        mag_max(w->table->error, w->table->error, worst);
    mag_clear(worst);
    return fits;
}

static desinc_status cover_side(walk *w) {
    for (int more = 1; more;) {
        desinc_status status = make_room(w, 0);
        if (status != DESINC_OK)
            return status;
        slong first = binade_of(w, w->next), last = try_merged(w, first);
        int level = 0;
        for (uint64_t hardest = 0; last < first;) {
            status = make_room(w, ++level);
            if (status != DESINC_OK)
                return status;
            if (try_split(w, first, level, &hardest))
                last = first;
        }
        more = advance(w, last, level);
    }
    return DESINC_OK;
}

desinc_status ds_layout(desinc_table *table, ds_checker *c) {
    const ds_domain *domain = &table->domain;
    const ds_run sides[] = {{domain->lower, nextafter(domain->split, -HUGE_VAL)},
                            {domain->split, domain->upper}};
    desinc_status status = DESINC_OK;
    for (int side = 0; status == DESINC_OK && side < 2; side++) {
        ds_run run = sides[side];
        /* An origin is never strictly inside its side. */
        walk w = domain->origin[side] <= run.lower
                     ? (walk){table, c, side, run.lower, run.upper, HUGE_VAL, 0}
                     : (walk){table, c, side, run.upper, run.lower, -HUGE_VAL, 0};
        if (run.lower <= run.upper)
            status = cover_side(&w);
    }
    return status;
}
