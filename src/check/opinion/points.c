#include "check/opinion/points.h"

#include <math.h>
#include <stdlib.h>

enum {
    MAX_ROUNDS = 400,
    PHASES = 3,
    MAX_SIZE_BITS = 4096,
    DOUBLE_BITS = 53,
    LEAST_CELLS = 4,
    MOST_CELLS = 1024,
    UNBOUNDED_REACH = 8 /* of the sums, towards an infinite end */
};

/* How far into an end the rounds go in turn, in bits: 1e12, 1e3, 1e42, 1e201, 30, 1e6, 1e903. */
static const slong depths[] = {40, 10, 140, 670, 5, 20, 3000};
enum { DEPTHS = sizeof depths / sizeof *depths };

typedef struct {
    ds_trial *trial;
    ds_visit visit;
    void *context;
    double reserve;
    arb_ptr marks; /* the left end, the cuts in order, and the right end; ends may be infinite */
    slong count, draws;
    arb_t t, width;
} walk;

static int goes_on(const walk *w) {
    return w->trial->status == DESINC_OK && w->trial->e.steps > w->reserve;
}

/* A point that would take most of what is left is passed over, in favour of several cheap ones. */
static int can_afford(const walk *w, slong prec) {
    const ds_trial *trial = w->trial;
    double weight = ds_plain_weight(prec);
    return goes_on(w) && (prec <= 4 * FLINT_MAX(trial->prec, trial->hints->prec) ||
                          2 * (trial->cost + 4) * weight < trial->e.steps - w->reserve);
}

static void try_point(walk *w, slong prec) {
    ds_move_to(&w->trial->e, w->t, FLINT_MAX(prec, w->trial->hints->prec));
    if (ds_afford(&w->trial->e, 4) && arb_is_finite(w->t))
        w->visit(w->trial, w->t, w->context);
}

/* Fractions in (0, 1) that are well spread, by the golden ratio, and have 24 bits. */
static double draw(walk *w) {
    return ldexp((double)(((ulong)++w->draws * 10368889 & 0xffffff) | 1), -24);
}

static slong size_bits(const arb_t x) {
    slong bits = arb_is_finite(x) ? arf_abs_bound_lt_2exp_si(arb_midref(x)) : 0;
    return FLINT_MIN(FLINT_MAX(bits, 0), MAX_SIZE_BITS);
}

/* The point from + width * factor, made exact; a double, if it need not be longer. */
static void try_offset(walk *w, const arb_t from, double factor, slong depth, slong prec) {
    arb_set_d(w->t, factor);
    arb_mul_2exp_si(w->t, w->t, -depth);
    arb_mul(w->t, w->t, w->width, prec);
    arb_add(w->t, w->t, from, prec);
    arb_set_round(w->t, w->t, FLINT_MAX(DOUBLE_BITS, depth + 12) + w->trial->prec - 64);
    mag_zero(arb_radref(w->t));
    try_point(w, prec);
}

/* The length of a stretch; for an endless one, a scale that suits its finite end. */
static int set_width(walk *w, const arb_t a, const arb_t b) {
    int bounded = arb_is_finite(a) && arb_is_finite(b);
    if (bounded) {
        arb_sub(w->width, b, a, w->trial->prec);
    } else {
        arb_set_ui(w->width, 2);
        arb_mul_2exp_si(w->width, w->width, size_bits(a) + size_bits(b));
    }
    return bounded;
}

static void try_inside(walk *w, slong stretch) {
    const arb_struct *a = w->marks + stretch, *b = a + 1;
    double x = draw(w);
    if (!goes_on(w))
        return;
    if (set_width(w, a, b))
        try_offset(w, a, x, 0, w->trial->prec);
    else if (arb_is_finite(a) || arb_is_finite(b))
        try_offset(w, arb_is_finite(a) ? a : b, (arb_is_finite(a) ? x : -x) / (1 - x), 0,
                   w->trial->prec);
    else
        try_offset(w, w->width, (x - 0.5) / (x * (1 - x)) - 1, 0, w->trial->prec);
}

/* Points that lie 2 apart meet a wave of period 2 pi in three well spread phases. */
static void try_far(walk *w, int side, slong depth, slong prec) {
    arb_set_d(w->t, (side ? 1 : -1) * (1 + draw(w)));
    arb_mul_2exp_si(w->t, w->t, depth);
    for (int phase = 0; phase < PHASES && can_afford(w, prec); phase++) {
        try_point(w, prec);
        arb_add_si(w->t, w->t, side ? 2 : -2, prec);
    }
}

/* Waves often peak, or touch, at multiples of pi/4, which points at random would never meet. */
static void try_far_quarter(walk *w, int side, slong depth, slong quarters, slong prec) {
    arb_set_si(w->width, side ? 1 : -1);
    arb_mul_2exp_si(w->width, w->width, depth + 2);
    arb_add_si(w->width, w->width, quarters, prec);
    arb_const_pi(w->t, prec);
    arb_mul(w->t, w->t, w->width, prec);
    arb_mul_2exp_si(w->t, w->t, -2);
    try_point(w, prec);
}

/* Twice the depth, in bits, resolves a wave and then a term of the size of 1/t beside it. */
static void try_towards(walk *w, slong stretch, int side, slong round) {
    const arb_struct *mark = w->marks + stretch + side, *other = w->marks + stretch + !side;
    slong depth = depths[round % DEPTHS] + (arb_is_finite(mark) ? 0 : size_bits(other));
    slong prec = w->trial->prec + 2 * depth;
    if (!can_afford(w, prec))
        return;
    if (!arb_is_finite(mark)) {
        slong lap = round / DEPTHS;
        if (lap % 2)
            try_far_quarter(w, side, depth, (lap + 1) / 2, prec);
        else
            try_far(w, side, depth, prec);
        return;
    }
    ds_term *end = w->trial->s.end[side];
    if (mark == w->marks + (side ? w->count - 1 : 0) && ds_trial_constant(w->trial, end, prec))
        mark = acb_realref(&end->value);
    set_width(w, w->marks + stretch, w->marks + stretch + 1);
    try_offset(w, mark, (side ? -1 : 1) * (1 + draw(w)), depth, prec);
}

static void add_mark(walk *w, const arb_struct *x, const arb_t right) {
    if (x && arb_is_finite(x) && arb_gt(x, w->marks) && arb_lt(x, right))
        arb_set(w->marks + w->count++, x);
}

static int by_midpoint(const void *x, const void *y) {
    return arf_cmp(arb_midref((const arb_struct *)x), arb_midref((const arb_struct *)y));
}

static void drop_repeated_marks(walk *w) {
    slong kept = 1;
    for (slong i = 1; i < w->count; i++)
        if (!arb_equal(w->marks + i, w->marks + kept - 1))
            arb_swap(w->marks + kept++, w->marks + i);
    w->count = kept;
}

static int set_end(arb_t res, ds_trial *trial, int side) {
    ds_term *end = trial->s.end[side];
    const arb_struct *value = end ? ds_trial_constant(trial, end, trial->prec) : NULL;
    if (value)
        arb_set(res, value);
    else
        (side ? arb_pos_inf : arb_neg_inf)(res);
    return value || !end;
}

/* 0 is always a cut, since so many formulas are special there. */
static int set_marks(walk *w) {
    ds_trial *trial = w->trial;
    arb_ptr right = w->width;
    if (!set_end(w->marks, trial, 0) || !set_end(right, trial, 1))
        return 0;
    w->count = 1;
    arb_zero(w->t);
    add_mark(w, w->t, right);
    for (slong i = 0; i < trial->hints->cut_count; i++)
        add_mark(w, trial->hints->cuts + i, right);
    for (slong i = 0; i < trial->s.cuts.count && goes_on(w); i++)
        add_mark(w, ds_trial_constant(trial, trial->s.cuts.items[i], trial->prec), right);
    qsort(w->marks + 1, (size_t)w->count - 1, sizeof *w->marks, by_midpoint);
    drop_repeated_marks(w);
    arb_set(w->marks + w->count++, right);
    return 1;
}

/* The cuts, and a point in each stretch, may each take a third of the steps at first. */
static void walk_all(walk *w) {
    ds_plain_evaluator *e = &w->trial->e;
    slong stretches = w->count - 1, cut = 1, stretch = 0;
    double third = (e->steps - w->reserve) / 3, start = e->steps;
    for (; cut < stretches && goes_on(w) && start - e->steps < third; cut++) {
        arb_set(w->t, w->marks + cut);
        try_point(w, w->trial->prec);
    }
    for (start = e->steps; stretch < stretches && goes_on(w) && start - e->steps < third;)
        try_inside(w, stretch++);
    for (slong round = 0; round < MAX_ROUNDS && goes_on(w); round++) {
        try_towards(w, stretches - 1, 1, round);
        try_towards(w, 0, 0, round);
        try_inside(w, stretch++ % stretches);
        if (stretches > 1 && round % 2)
            try_towards(w, (slong)(draw(w) * (double)stretches), round % 4 == 1, round / 4);
        if (cut < stretches && goes_on(w)) {
            arb_set(w->t, w->marks + cut++);
            try_point(w, w->trial->prec);
        }
    }
}

void ds_visit_points(ds_trial *trial, double reserve, ds_visit visit, void *context) {
    slong room = trial->hints->cut_count + trial->s.cuts.count + 3;
    walk w = {.trial = trial, .visit = visit, .context = context, .reserve = reserve};
    w.marks = _arb_vec_init(room);
    arb_init(w.t);
    arb_init(w.width);
    if (set_marks(&w))
        walk_all(&w);
    _arb_vec_clear(w.marks, room);
    arb_clear(w.t);
    arb_clear(w.width);
}

/* Adds the integral over the cell, whose exact width lies in the ball `width`. */
static int add_cell(acb_t sum, ds_trial *trial, const arb_t cell, const arb_t width) {
    ds_move_to(&trial->e, cell, trial->prec);
    if (!ds_afford(&trial->e, 4) || ds_evaluate(&trial->e, trial->s.f) != DS_HAS_VALUE)
        return 0;
    acb_addmul_arb(sum, &trial->s.f->value, width, trial->prec);
    return 1;
}

int ds_visit_sums(acb_t sum, ds_trial *trial, double steps, ds_visit_sum visit, void *context) {
    arb_ptr from = _arb_vec_init(4), to = from + 1, width = from + 2, cell = from + 3;
    slong cells = LEAST_CELLS, done = 0, prec = trial->prec;
    while (cells < MOST_CELLS && 2 * (double)cells * (trial->cost + 4) < steps)
        cells *= 2;
    int known = set_end(from, trial, 0) && set_end(to, trial, 1) && arb_is_finite(from);
    if (trial->s.end[1])
        arb_sub(width, to, from, prec);
    else
        arb_set_si(width, UNBOUNDED_REACH);
    arb_div_si(width, width, cells, prec);
    acb_zero(sum);
    for (; known && done < cells && trial->status == DESINC_OK; done++, arb_swap(from, to)) {
        arb_add(to, from, width, prec);
        arb_add(cell, from, to, prec);
        arb_add_error(cell, width);
        arb_mul_2exp_si(cell, cell, -1);
        known = add_cell(sum, trial, cell, width);
        if (known && visit)
            visit(trial, to, sum, context);
    }
    _arb_vec_clear(from, 4);
    return known && done == cells && trial->s.end[1];
}
