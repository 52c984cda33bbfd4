/* Every rewritten formula and every tail enclosure agrees with the expression as typed. */
#include <math.h>

#include "core/asymptotics/expansion.h"
#include "core/eval/constant.h"
#include "core/eval/far.h"
#include "core/expr/rational.h"
#include "core/text/function.h"
#include "core/text/number.h"
#include "support/check.h"
#include "support/random_function.h"
#include "support/random_tree.h"

enum { PLAIN_PREC = 900, PREC = 192, PLACES = 5, LEVELS = 4 };

/* t = centre + sign s, where v = s^direction is large. */
static const struct {
    const char *centre;
    int sign, direction;
} ends[] = {{"0", 1, 1},   {"0", 1, 1},   {"0", -1, 1},   {"0", 1, -1},  {"0", 1, -1},
            {"0", -1, -1}, {"1", 1, -1},  {"1", -1, -1},  {"-1", 1, -1}, {"pi/2", -1, -1},
            {"-2", 1, -1}, {"1/2", 1, 1}, {"-1/e", 1, -1}};

static const double places[PLACES] = {-0.4, 0.6, 2.1, 5.3, 31};

typedef struct {
    const tree *x;
    int end;
    ds_pool *pool;
    arb_t plain[PLACES];
    int real[PLACES];
    long compared, sharp, tails, two_sided;
} trial;

static void agree(trial *t, const arb_t got, const arb_t plain, int real, const char *what,
                  double l) {
    if (real && arb_overlaps(got, plain))
        return;
    fail_msg("%s of %s at the end %s, side %d, direction %d, l = %g: %s, but plainly %s", what,
             tree_text(t->x), ends[t->end].centre, ends[t->end].sign, ends[t->end].direction, l,
             arb_get_str(got, 20, 0), real ? arb_get_str(plain, 20, 0) : "not real");
}

static int plain_value(arb_t res, const trial *t, const arb_t s) {
    arb_t point;
    arb_init(point);
    ds_constant_eval(point, ds_number(t->pool, ends[t->end].centre), PLAIN_PREC);
    (ends[t->end].sign > 0 ? arb_add : arb_sub)(point, point, s, PLAIN_PREC);
    int real = tree_eval(res, t->x, point, PLAIN_PREC);
    arb_clear(point);
    return real;
}

/* At the places, and on wide intervals around them. Takes the program over. */
static void check_formula(trial *t, ds_program *program, const char *what) {
    ds_machine m;
    ds_point at;
    acb_t z;
    ds_machine_init(&m, program);
    ds_point_init(&at);
    acb_init(z);
    for (int i = 0; i < 2 * PLACES; i++) {
        int wide = i >= PLACES, place = i % PLACES;
        acb_set_d(z, ends[t->end].direction * places[place] + (wide ? 1.0 / 64 : 0));
        mag_set_d(arb_radref(acb_realref(z)), wide ? 1.0 / 50 : 0);
        ds_point_set_log(&at, z, PREC);
        if (!ds_machine_run(z, &m, &at, DS_DEFINED, wide ? 64 : PREC))
            continue;
        agree(t, acb_realref(z), t->plain[place], t->real[place], what, places[place]);
        t->compared += !wide && arb_is_finite(t->plain[place]);
        t->sharp += !wide && arb_is_finite(t->plain[place]) && acb_rel_one_accuracy_bits(z) > 40;
    }
    ds_machine_clear(&m);
    ds_point_clear(&at);
    acb_clear(z);
    ds_program_free(program);
}

/* A tail's range holds the value, or for the bounded part has its sign, at every later place. */
static void check_tail(trial *t, ds_expansion *e, ds_expr value, int sign_only) {
    ds_program *program = ds_expansion_program(e, value, DS_FOR_TAILS);
    ds_machine m;
    arb_t start, range, plain;
    ds_machine_init(&m, program);
    arb_init(start);
    arb_init(range);
    arb_init(plain);
    for (int i = 1; i < PLACES; i++) {
        arb_set_d(start, places[i]);
        if (!ds_machine_tail(range, &m, start, NULL, 64))
            continue;
        t->tails++;
        for (int later = i; later < PLACES; later++) {
            arb_set(plain, t->plain[later]);
            if (sign_only) {
                arb_sgn(range, range);
                arb_sgn(plain, plain);
            }
            agree(t, range, plain, t->real[later], sign_only ? "the sign" : "the tail",
                  places[later]);
        }
    }
    ds_machine_clear(&m);
    arb_clear(start);
    arb_clear(range);
    arb_clear(plain);
    ds_program_free(program);
}

/* A two-sided expansion also holds at negative s. */
static void check_both_sides(trial *t, ds_expr x) {
    ds_expansion *e = ds_expansion_two_sided(t->pool, ds_var(t->pool));
    ds_expr value = ds_expand(e, x);
    ds_program *program = value ? ds_expansion_program(e, value, DS_FOR_BOXES) : NULL;
    ds_machine m;
    arb_ptr s = _arb_vec_init(3);
    ds_machine_init(&m, program);
    arb_set_d(s, -0.03125);
    if (ds_machine_real(s + 1, &m, s, DS_DEFINED, PREC)) {
        int real = plain_value(s + 2, t, s);
        agree(t, s + 1, s + 2, real, "the other side", 0);
        t->two_sided++;
    }
    ds_machine_clear(&m);
    _arb_vec_clear(s, 3);
    ds_program_free(program);
    ds_expansion_free(e);
}

static void check_end(trial *t, const desinc_function *f) {
    ds_pool *pool = t->pool = ds_pool_new();
    int direction = ends[t->end].direction;
    ds_expr step = ds_mul(pool, ds_integer(pool, ends[t->end].sign), ds_var(pool));
    ds_expr typed =
        ds_function_at(pool, f, ds_add(pool, ds_number(pool, ends[t->end].centre), step));
    for (int i = 0; i < PLACES; i++) {
        arb_set_d(t->plain[i], direction * places[i]);
        arb_exp(t->plain[i], t->plain[i], PLAIN_PREC);
        t->real[i] = plain_value(t->plain[i], t, t->plain[i]);
    }
    ds_expr x = ds_rationalise(pool, ds_simplify(pool, typed), direction);
    check_formula(t,
                  ds_program_new(ds_rationalise(pool, typed, DS_BOTH_ENDS), NULL, 0, DS_FOR_BOXES),
                  "the plain formula");
    ds_expansion *e = ds_expansion_new(pool, direction);
    for (int level = 0; level < LEVELS; level++) {
        ds_expr value = ds_form_node(e, ds_expansion_form(e, x, level));
        check_formula(t, ds_expansion_program(e, value, DS_FOR_BOXES), "the formula");
        check_tail(t, e, value, 0);
    }
    check_tail(t, e, ds_expand_bounded(e, x), 1);
    ds_expansion_free(e);
    if (direction < 0)
        check_both_sides(t, typed);
    ds_pool_free(pool);
}

static void rewritings_agree(void **state) {
    (void)state;
    uint64_t seed = (uint64_t)trial_setting("DESINC_SEED", 1);
    long trials = trial_setting("DESINC_TRIALS", 500);
    trial t = {.compared = 0};
    for (int i = 0; i < PLACES; i++)
        arb_init(t.plain[i]);
    for (long i = 0; i < trials; i++) {
        tree *x = tree_random(&seed, 2 + (int)random_below(&seed, 2));
        desinc_function *f = NULL;
        t.x = x;
        t.end = (int)random_below(&seed, sizeof ends / sizeof *ends);
        if (desinc_function_parse(&f, tree_text(x)) == DESINC_OK)
            check_end(&t, f);
        desinc_function_free(f);
        tree_free(x);
    }
    for (int i = 0; i < PLACES; i++)
        arb_clear(t.plain[i]);
    print_message("%ld values compared, %ld of them sharp; %ld tails; %ld two-sided\n", t.compared,
                  t.sharp, t.tails, t.two_sided);
    assert_true(t.compared > 8 * trials && t.sharp > 0.9 * (double)t.compared);
    assert_true(t.tails > 5 * trials && t.two_sided > trials / 8);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(rewritings_agree)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
