#include "support/contract.h"

#include "core/base/text.h"
#include "core/eval/machine.h"
#include "support/random_function.h"

enum { RUN_PREC = 192, MAX_FAULTY = 5, GENERIC_POINTS = 4 };

void require(trial *p, int holds, const char *what) {
    if (holds || p->faults++)
        return;
    char *texts[] = {arb_get_str(p->t, 20, ARB_STR_NO_RADIUS),
                     arb_get_str(acb_realref(p->got), 15, 0),
                     arb_get_str(acb_realref(p->want), 15, 0)};
    print_error("WRONG: %s\n%s  at t = %s: got %s, plainly %s\n", what, p->log, texts[0], texts[1],
                texts[2]);
    for (int i = 0; i < 3; i++)
        flint_free(texts[i]);
}

ds_expr parsed(trial *p, char *text) {
    ds_text read;
    ds_expr res = NULL;
    if (ds_parse_text(&read, p->pool, text, DS_AS_FUNCTION) == DESINC_OK) {
        res = read.side[0];
        ds_append(&p->log, "  %s\n", text);
        note_case(p->log);
    }
    ds_text_clear(&read);
    flint_free(text);
    return res;
}

static ds_expr random_typed(trial *p, const grammar *g) {
    ds_expr res = NULL;
    while (!res)
        res = parsed(p, random_formula(&p->seed, g, 0));
    return res;
}

ds_expr another(trial *p, const grammar *g) {
    return ds_runnable(p->pool, random_typed(p, g));
}

ds_expr random_part(trial *p, ds_expr x) {
    for (slong steps = random_below(&p->seed, 4 * x->depth + 1); steps > 0; steps--) {
        ds_expr kid = x->kid[random_below(&p->seed, DS_KIDS)];
        x = kid && !kid->constant ? kid : x;
    }
    return x;
}

void try_contract(int (*one)(trial *), const grammar *g, long usual, long percent) {
    long trials = trial_setting("DESINC_TRIALS", usual), tested = 0, faulty = 0;
    for (long number = 0; number < trials && faulty < MAX_FAULTY; number++) {
        trial p = {.seed = (uint64_t)(1000000 * trial_setting("DESINC_SEED", 1) + number),
                   .grammar = g,
                   .pool = ds_pool_new()};
        arb_init(p.t);
        acb_init(p.got);
        acb_init(p.want);
        p.typed = random_typed(&p, g);
        p.x = ds_runnable(p.pool, p.typed);
        tested += one(&p) != 0;
        faulty += p.faults > 0;
        arb_clear(p.t);
        acb_clear(p.got);
        acb_clear(p.want);
        flint_free(p.log);
        ds_pool_free(p.pool);
    }
    print_message("%ld of %ld put to the test\n", tested, trials);
    assert_int_equal(faulty, 0);
    assert_true(100 * tested >= percent * trials);
}

int next_point(trial *p) {
    static const double special[] = {0, 1, -1, 0.5, 2, -0.5, -2, 3};
    int count = sizeof special / sizeof *special, k = p->next++;
    if (k == count + GENERIC_POINTS)
        return p->next = 0;
    double reach = k == count ? 60 : 3;
    arb_set_d(p->t,
              k < count ? special[k] : (float)random_between(&p->seed, k % 2 ? -reach : 0, reach));
    return 1;
}

ds_expr point_of(const trial *p) {
    return ds_dyadic(p->pool, arb_midref(p->t));
}

int run_at(trial *p, ds_expr x) {
    ds_program *program = ds_program_new(x, NULL, 0, DS_FOR_BOXES);
    ds_machine machine;
    ds_machine_init(&machine, program);
    acb_set_arb(p->got, p->t);
    int finite = ds_machine_box(p->got, &machine, p->got, DS_DEFINED, RUN_PREC);
    ds_machine_clear(&machine);
    ds_program_free(program);
    return finite;
}

plain_outcome plain_at(trial *p, ds_expr x) {
    return plain_value(p->want, x, p->t);
}

int compare(trial *p, const char *what) {
    int finite = acb_is_finite(p->got) && acb_is_finite(p->want);
    require(p, !finite || acb_overlaps(p->got, p->want), what);
    return finite;
}

int implies(trial *p, ds_expr made, ds_expr source, const char *what) {
    if (!run_at(p, made))
        return 0;
    require(p, plain_at(p, source) != PLAIN_UNDEFINED, what);
    return compare(p, what);
}

int agrees(trial *p, ds_expr made, ds_expr source, const char *what) {
    return run_at(p, made) && plain_at(p, source) == PLAIN_VALUE && compare(p, what);
}

int are_apart(const acb_t x, const acb_t y, slong bits) {
    acb_t gap;
    mag_t least, allowed;
    acb_init(gap);
    mag_init(least);
    mag_init(allowed);
    acb_sub(gap, x, y, PLAIN_BITS);
    acb_get_mag_lower(least, gap);
    acb_get_mag(allowed, y);
    mag_add_ui(allowed, allowed, 1);
    mag_mul_2exp_si(allowed, allowed, -bits);
    int apart = acb_is_finite(gap) && mag_cmp(least, allowed) > 0;
    acb_clear(gap);
    mag_clear(least);
    mag_clear(allowed);
    return apart;
}
