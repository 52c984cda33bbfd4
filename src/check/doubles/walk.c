/* Each side is walked away from its origin. Keys never fall on the way, so the doubles of a range
   of keys are a run, which bisection finds with the very function that evaluation uses. */
#include "check/doubles/walk.h"

#include "check/doubles/doubles.h"
#include "core/base/memory.h"

/* Moves to the first side from this one that holds a double. */
static void start_side(ds_walk *w, int side) {
    const ds_domain *domain = &w->domain;
    const ds_run sides[] = {{domain->lower, nextafter(domain->split, -HUGE_VAL)},
                            {domain->split, domain->upper}};
    while (side < 2 && sides[side].lower > sides[side].upper)
        side++;
    w->side = side;
    if (ds_walk_is_done(w))
        return;
    /* An origin is never strictly inside its side. */
    int upward = domain->origin[side] <= sides[side].lower;
    w->next = upward ? sides[side].lower : sides[side].upper;
    w->last = upward ? sides[side].upper : sides[side].lower;
    w->outward = upward ? HUGE_VAL : -HUGE_VAL;
    w->filled = 0;
}

void ds_walk_start(ds_walk *w, desinc_table *table, ds_domain domain, ds_row_test test,
                   void *judge) {
    memset(w, 0, sizeof *w);
    w->table = table;
    w->domain = domain;
    w->test = test;
    w->judge = judge;
    w->first_row = table->count;
    start_side(w, 0);
}

static int is_near_target(void *walk, const ds_row *row, ds_run run) {
    ds_walk *w = walk;
    return ds_check_row(w->error, &w->checker, row, run);
}

desinc_status ds_walk_init(ds_walk *w, desinc_table *table, const ds_target *g,
                           const mag_t tolerance) {
    mag_t budget;
    mag_init(budget);
    mag_sub_lower(budget, tolerance, g->piece->bound);
    ds_walk_start(w, table, g->domain, is_near_target, w);
    mag_init(w->error);
    ds_checker_init(&w->checker, g, budget);
    mag_clear(budget);
    w->checker.done = table->count;
    for (int end = 0; end < 2; end++)
        if (!g->piece->end[end])
            table->at_infinity[end] = ds_doubles_nearest(w->error, ds_target_limit(g, end));
    if (mag_cmp(w->error, w->checker.budget) > 0)
        return ds_fail(DESINC_UNDECIDED, "no double is within the tolerance of a limit");
    return DESINC_OK;
}

void ds_walk_clear(ds_walk *w) {
    flint_free(w->steps);
    mag_clear(w->error);
    ds_checker_clear(&w->checker);
}

int ds_walk_is_done(const ds_walk *w) {
    return w->side == 2;
}

static int same_entry(ds_binade a, ds_binade b) {
    return a.first == b.first && a.shift == b.shift;
}

/* The index leaves out the entries that repeat at either end. */
static void add_index(desinc_table *table, ds_section *section, int side,
                      const ds_binade *entries) {
    int least = 0, most = DS_BINADES - 1;
    while (most > 0 && same_entry(entries[most], entries[most - 1]))
        most--;
    while (least < most && same_entry(entries[least], entries[least + 1]))
        least++;
    section->least[side] = least;
    section->most[side] = most;
    section->start[side] = table->index_count;
    for (int e = least; e <= most; e++)
        ds_table_add_entry(table, entries[e]);
}

void ds_walk_add_section(const ds_walk *w) {
    ds_section *section = ds_table_add_section(w->table, w->domain);
    for (int side = 0; side < 2; side++)
        add_index(w->table, section, side, w->binades[side]);
}

desinc_status ds_walk_finish(ds_walk *w) {
    if (!ds_walk_is_done(w))
        return ds_fail(DESINC_UNDECIDED, "the table has no piece for t = %.17g", w->next);
    mag_add(w->error, w->error, w->checker.target->piece->bound);
    mag_max(w->table->error, w->table->error, w->error);
    ds_walk_add_section(w);
    return DESINC_OK;
}

typedef struct {
    double origin;
    uint64_t key;
} threshold;

static int is_below(double t, const void *context) {
    const threshold *limit = context;
    return ds_table_key(t, limit->origin) < limit->key;
}

slong ds_walk_binade(const ds_walk *w, double t) {
    return (slong)(ds_table_key(t, w->domain.origin[w->side]) >> DS_FRACTION_BITS);
}

/* The doubles still to cover with keys in [from, to). Returns 0 if there are none. */
static int find_run(ds_run *res, const ds_walk *w, uint64_t from, uint64_t to) {
    threshold start = {w->domain.origin[w->side], from}, stop = {start.origin, to};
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

int ds_walk_binades(ds_run *res, const ds_walk *w, slong first, slong last) {
    return find_run(res, w, (uint64_t)first << DS_FRACTION_BITS,
                    (uint64_t)(last + 1) << DS_FRACTION_BITS);
}

int ds_walk_part(ds_run *res, const ds_walk *w, int level, uint64_t i) {
    uint64_t base = (uint64_t)ds_walk_binade(w, w->next) << DS_FRACTION_BITS;
    uint64_t width = (uint64_t)1 << (DS_FRACTION_BITS - level);
    return find_run(res, w, base + i * width, base + (i + 1) * width);
}

ds_run ds_walk_through(const ds_walk *w, slong binade) {
    ds_run run = {w->next, w->next};
    ds_walk_binades(&run, w, 0, binade);
    return run;
}

desinc_status ds_walk_room(ds_row **rows, ds_walk *w, int level) {
    slong count = w->table->count + (WORD(1) << level);
    if (count > DS_MAX_ROWS)
        return ds_fail(DESINC_UNDECIDED,
                       "the table needs more than %d pieces, the limit, by t = %.17g; try a looser "
                       "tolerance or a shorter interval",
                       DS_MAX_ROWS, w->next);
    size_t bytes = (size_t)count * sizeof(ds_row);
    desinc_status status = ds_reserve((double)bytes, "the table");
    if (status != DESINC_OK)
        return status;
    w->table->rows = flint_realloc(w->table->rows, bytes);
    *rows = w->table->rows + w->table->count;
    return ds_progress_report(w->table->count, 0);
}

/* Takes the 2^level new rows for the binades up to this one. */
static void advance(ds_walk *w, slong binade, int level) {
    ds_binade *entries = w->binades[w->side];
    ds_run run = ds_walk_through(w, binade);
    double reached = w->outward > 0 ? run.upper : run.lower;
    int more = reached != w->last;
    w->next = nextafter(reached, w->outward);
    /* Binades that hold no double repeat an entry, which keeps an exported index short. */
    for (slong stop = more ? ds_walk_binade(w, w->next) : DS_BINADES; w->filled < stop; w->filled++)
        entries[w->filled] =
            (ds_binade){(uint32_t)w->table->count, (uint32_t)(DS_FRACTION_BITS - level)};
    w->steps = ds_grow(w->steps, &w->step_count, sizeof *w->steps);
    w->steps[w->step_count - 1] = (ds_walk_step){(int)binade, level};
    w->table->count += WORD(1) << level;
    w->checker.done = w->table->count;
    if (!more)
        start_side(w, w->side + 1);
}

int ds_walk_take_merged(ds_walk *w, slong binade) {
    if (binade < ds_walk_binade(w, w->next) || binade >= DS_BINADES)
        return 0;
    const ds_row *row = w->table->rows + w->table->count;
    int proved = w->test(w->judge, row, ds_walk_through(w, binade));
    if (proved)
        advance(w, binade, 0);
    return proved;
}

int ds_walk_take_proposed(ds_walk *w, int level, uint64_t *at, ds_row_proposer propose) {
    uint64_t count = (uint64_t)1 << level, start = *at;
    for (uint64_t step = 0; step < count; step++) {
        *at = (start + step) % count;
        ds_row *row = w->table->rows + w->table->count + *at;
        ds_run run;
        if (!ds_walk_part(&run, w, level, *at))
            *row = (ds_row){{0}};
        else if ((propose && !propose(row, w->judge, run)) || !w->test(w->judge, row, run))
            return 0;
    }
    advance(w, ds_walk_binade(w, w->next), level);
    return 1;
}

int ds_walk_take_split(ds_walk *w, int level, uint64_t *at) {
    mag_t before;
    mag_init_set(before, w->error);
    int proved = ds_walk_take_proposed(w, level, at, NULL);
    if (!proved)
        mag_swap(w->error, before);
    mag_clear(before);
    return proved;
}
