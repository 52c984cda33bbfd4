/* Each row's identities, derivative, exact values, series and bounds agree with plain Arb. */
#include "core/eval/machine.h"
#include "core/functions/plain.h"

enum { WANTED = 100, WORKING = 500 };

typedef struct {
    const ds_func *func;
    ds_pool *pool;
    ds_expr order;
    acb_t z, got, plain;
    uint64_t seed;
} trial;

static void for_each_row(void (*check)(trial *)) {
    trial t = {.seed = (uint64_t)trial_setting("DESINC_SEED", 1)};
    acb_init(t.z);
    acb_init(t.got);
    acb_init(t.plain);
    for (slong i = 0; (t.func = ds_func_row(i)); i++) {
        long orders = t.func->has_order ? trial_setting("DESINC_TRIALS", 6) : 1;
        for (long j = 0; j < orders && !t.func->macro; j++) {
            t.pool = ds_pool_new();
            t.order = random_order(t.pool, t.func, &t.seed);
            check(&t);
            ds_pool_free(t.pool);
        }
    }
    acb_clear(t.z);
    acb_clear(t.got);
    acb_clear(t.plain);
}

static void expect(const trial *t, int holds, const char *what) {
    if (holds)
        return;
    acb_ptr nu = _acb_vec_init(DS_MOST_PARAMETERS);
    order_value(nu, t->order);
    fail_msg("%s of %s, order %s, at %s: %s, but plainly %s", what, t->func->name, text_of(nu),
             text_of(t->z), text_of(t->got), text_of(t->plain));
}

static int agree(const trial *t) {
    return acb_overlaps(t->got, t->plain) && acb_rel_one_accuracy_bits(t->got) > 60 &&
           acb_rel_one_accuracy_bits(t->plain) > 60;
}

static int is_analytic(const trial *t, const acb_t z) {
    acb_ptr value = _acb_vec_init(1 + DS_MOST_PARAMETERS), nu = value + 1;
    order_value(nu, t->order);
    ds_func_value(value, t->func, nu, z, 128);
    int finite = acb_is_finite(value);
    _acb_vec_clear(value, 1 + DS_MOST_PARAMETERS);
    return finite;
}

/* Runs a formula at z as the library does; returns whether it is defined there. */
static int run(trial *t, const char *formula, ds_expr centre) {
    ds_expr x = ds_var(t->pool);
    ds_binding names[] = {
        {"x", x}, {"c", centre}, {"y", ds_sub(t->pool, x, centre)}, {"nu", t->order}, {NULL, NULL}};
    ds_expr node = ds_formula(t->pool, formula, names);
    assert_non_null(node);
    ds_program *program = ds_program_new(node, NULL, 0, DS_FOR_BOXES);
    ds_machine m;
    ds_machine_init(&m, program);
    int defined = ds_machine_box(t->got, &m, t->z, DS_ANALYTIC, WORKING);
    ds_machine_clear(&m);
    ds_program_free(program);
    return defined;
}

/* These know an end or a singular point only for some parameters, or only very near it. */
static int is_partly_known(const ds_func *func) {
    return strcmp(func->name, "polylog_derivative") == 0 || strcmp(func->name, "theta_in_q") == 0 ||
           strcmp(func->name, "lambertw_lower") == 0;
}

/* Wherever it is defined it holds; and it is defined within `reach` of c if the function is. */
static void check_identity(trial *t, const char *formula, int side, double c, double reach) {
    static const double offsets[] = {0.015625, 0.03125, 0.4375, 1.3125, 6.6875, 40.25};
    ds_expr centre = ds_fraction(t->pool, (slong)(c * 1024), 1024);
    for (int i = 0; i < 12 && formula; i++) {
        double offset = (i % 2 ? -1 : 1) * offsets[i / 2];
        if (offset * side < 0)
            continue;
        acb_set_d(t->z, c + offset);
        int analytic = is_analytic(t, t->z);
        if (run(t, formula, centre)) {
            plain_value(t->plain, t->pool, t->func, t->order, t->z, WANTED);
            expect(t, analytic && agree(t), formula);
        } else {
            expect(t, !analytic || fabs(offset) != reach || is_partly_known(t->func), formula);
        }
    }
}

static void check_identities(trial *t) {
    static const double centres[] = {0, 1, -1, -7, -0.375};
    const ds_func *f = t->func;
    check_identity(t, f->definition, 0, 0, 0.4375);
    check_identity(t, f->positive, 1, 0, 40.25);
    check_identity(t, f->negative, -1, 0, 40.25);
    int integer = f->singular_integer_order && ds_is_integer(t->order);
    for (size_t i = 0; i < sizeof centres / sizeof *centres; i++) {
        acb_set_d(t->z, centres[i]);
        if (!is_analytic(t, t->z) || (f->has_order && !f->regular_at_zero && i == 0))
            check_identity(t, integer ? f->singular_integer_order : f->singular, 0, centres[i],
                           0.03125);
    }
}

static void identities_hold(void **state) {
    (void)state;
    for_each_row(check_identities);
}

/* A path may leave the real axis, so the forms at infinity must hold beside it as well. */
static void check_sectors(trial *t) {
    for (int i = 0; i < 8; i++) {
        int side = i % 2 ? -1 : 1;
        const char *formula = side > 0 ? t->func->positive : t->func->negative;
        double size = side * (i < 4 ? 9.5 : 70), angle = (i / 2 % 2 ? -1.04 : 1.04) * side;
        acb_set_d(t->z, side * 40.25);
        if (!formula || !is_analytic(t, t->z) ||
            (is_partly_known(t->func) && !run(t, formula, ds_integer(t->pool, 0))))
            continue;
        acb_set_d_d(t->z, size * cos(angle), size * sin(angle));
        plain_value(t->plain, t->pool, t->func, t->order, t->z, WANTED);
        expect(t, run(t, formula, ds_integer(t->pool, 0)) && agree(t), formula);
    }
}

static void identities_hold_on_sectors(void **state) {
    (void)state;
    for_each_row(check_sectors);
}

/* Against a central difference, also at 0, where quotients must not get in the way. */
static void check_derivative(trial *t) {
    static const double places[][2] = {{0, 0},   {0.3, 0},  {-0.2, 0},
                                       {2.5, 0}, {-1.5, 0}, {0.7, 1.1}};
    expect(t, t->func->derivative || t->func->internal, "a missing derivative");
    acb_ptr step = _acb_vec_init(3), point = step + 1, other = step + 2;
    acb_set_d(step, 0x1p-60);
    for (size_t i = 0; i < sizeof places / sizeof *places && t->func->derivative; i++) {
        acb_set_d_d(t->z, places[i][0], places[i][1]);
        /* These two are written with digamma, which has a pole there. */
        int has_pole = i == 0 && (strcmp(t->func->name, "rgamma") == 0 ||
                                  strcmp(t->func->name, "barnesg") == 0);
        if (has_pole || !is_analytic(t, t->z))
            continue;
        for (int side = 0; side < 2; side++) {
            (side ? acb_sub : acb_add)(point, t->z, step, WORKING);
            plain_value(side ? other : t->plain, t->pool, t->func, t->order, point, 2L * WANTED);
        }
        acb_sub(t->plain, t->plain, other, WORKING);
        acb_mul_2exp_si(t->plain, t->plain, 59);
        acb_get_mag(arb_radref(acb_realref(other)), t->plain);
        mag_add_ui(arb_radref(acb_realref(other)), arb_radref(acb_realref(other)), 1);
        mag_mul_2exp_si(arb_radref(acb_realref(other)), arb_radref(acb_realref(other)), -70);
        acb_add_error_mag(t->plain, arb_radref(acb_realref(other)));
        expect(t, run(t, t->func->derivative, ds_integer(t->pool, 0)) && agree(t),
               "the derivative");
    }
    _acb_vec_clear(step, 3);
}

static void derivatives_hold(void **state) {
    (void)state;
    for_each_row(check_derivative);
}

/* Against the value a hair to one side, which serves at a branch point too. */
static void check_exact(trial *t) {
    static const slong halves[] = {0, 1, -1, 2, -2, 3, 4, -4, 6, -7, -6, 9, 24, 41};
    fmpq_t x;
    fmpq_init(x);
    for (size_t i = 0; i < sizeof halves / sizeof *halves && t->func->exact; i++) {
        fmpq_set_si(x, halves[i], 2);
        char *formula = t->func->exact(t->order ? &t->order->rational : NULL, x);
        if (!formula)
            continue;
        acb_set_fmpq(t->z, x, WORKING);
        plain_formula(t->got, t->pool, formula, t->order, t->z, WORKING);
        plain_call(t->plain, t->pool, t->func, t->order, t->z, WORKING);
        if (!acb_is_finite(t->plain)) {
            acb_set_d(t->plain, 0x1p-400);
            acb_add(t->z, t->z, t->plain, WORKING);
            plain_call(t->plain, t->pool, t->func, t->order, t->z, 16L * WORKING);
            arb_add_error_2exp_si(acb_realref(t->plain), -WANTED);
        }
        expect(t, agree(t), formula);
        flint_free(formula);
    }
    fmpz_set_d(fmpq_numref(x), 1e300);
    fmpz_one(fmpq_denref(x));
    char *formula = t->func->exact ? t->func->exact(x, x) : NULL;
    expect(t, !formula || strlen(formula) < 1000, "a long exact value");
    flint_free(formula);
    fmpq_clear(x);
}

/* Wherever plain Arb has a value too. */
static void check_closed_form(trial *t) {
    static const char *const points[] = {"0",  "1",   "-1", "1/2",  "3",
                                         "-2", "7/2", "pi", "pi/2", "-3*pi/2"};
    for (size_t i = 0; i < sizeof points / sizeof *points && t->func->closed_form; i++) {
        ds_expr x = ds_formula(t->pool, points[i], NULL);
        ds_expr value = ds_apply(t->pool, t->func, t->order, x);
        ds_constant_eval(acb_realref(t->z), x, WORKING);
        arb_zero(acb_imagref(t->z));
        plain_call(t->plain, t->pool, t->func, t->order, t->z, WORKING);
        acb_zero(t->got);
        ds_constant_eval(acb_realref(t->got), value, WORKING);
        expect(t, !ds_is_defined(value) || acb_overlaps(t->got, t->plain), "the closed form");
    }
}

static void exact_values_hold(void **state) {
    (void)state;
    for_each_row(check_closed_form);
    for_each_row(check_exact);
}

enum { TERMS = 72 };

/* Returns 0 if the row has none for this order. */
static int load_coefficients(acb_ptr res, const trial *t) {
    ds_expr last = NULL;
    for (slong k = 0; k < TERMS && t->func->coefficient; k++) {
        char *formula = t->func->coefficient(k);
        ds_binding names[] = {{"nu", t->order}, {"p", last}, {NULL, NULL}};
        last = ds_formula(t->pool, formula, names);
        flint_free(formula);
        assert_non_null(last);
        if (!ds_is_defined(last))
            return 0;
        ds_constant_eval(acb_realref(res + k), last, 4L * WORKING);
    }
    return t->func->coefficient != NULL;
}

/* got = |plain - its first n terms| / |z|^n */
static void remainder_size(trial *t, acb_srcptr coefficients, slong n) {
    acb_set(t->got, t->plain);
    for (slong k = 0; k < n; k++) {
        acb_sub(t->got, t->got, coefficients + k, 4L * WORKING);
        acb_div(t->got, t->got, t->z, 4L * WORKING);
    }
    acb_abs(acb_realref(t->got), t->got, 64);
    arb_zero(acb_imagref(t->got));
}

/* A wrong coefficient would leave a remainder that grows as z shrinks. */
static void check_taylor(trial *t) {
    acb_ptr coefficients = _acb_vec_init(TERMS);
    if (!t->func->rest_bound && load_coefficients(coefficients, t)) {
        for (int side = -1; side <= 1; side += 2) {
            acb_set_d_d(t->z, side * 0x1p-24, 0x1p-25);
            plain_value(t->plain, t->pool, t->func, t->order, t->z, 1000);
            remainder_size(t, coefficients, 30);
            double next = fabs(arf_get_d(arb_midref(acb_realref(coefficients + 30)), ARF_RND_UP));
            expect(t,
                   acb_is_finite(t->got) &&
                       arf_cmp_d(arb_midref(acb_realref(t->got)), 4 + 2 * next) < 0,
                   "the series");
        }
    }
    _acb_vec_clear(coefficients, TERMS);
}

static void series_hold(void **state) {
    (void)state;
    for_each_row(check_taylor);
}

/* A bound is loose if it is far above the remainder and the next two coefficients. */
static void check_bound(trial *t, acb_srcptr coefficients, slong n, double size, double angle) {
    acb_ptr nu = _acb_vec_init(DS_MOST_PARAMETERS);
    mag_ptr most = _mag_vec_init(5), turn = most + 1, bound = most + 2, x = most + 3, y = most + 4;
    order_value(nu, t->order);
    mag_set_d(most, size * (1 + 0x1p-40) * (double)(1 + random_below(&t->seed, 2)));
    mag_set_d(turn, angle * (1 + 0x1p-40));
    t->func->rest_bound(bound, nu, n, most, turn);
    remainder_size(t, coefficients, n);
    acb_get_mag_lower(x, t->got);
    expect(t, mag_cmp(x, bound) <= 0, "the bound");
    if (size < 1.0 / 500 && angle < 1.1 && t->func->coefficient) {
        acb_get_mag(x, t->got);
        for (slong k = n; k < n + 2; k++) {
            acb_get_mag(y, coefficients + k);
            mag_add(x, x, y);
        }
        mag_add_ui(x, x, 1);
        mag_mul_ui(x, x, 100);
        expect(t, mag_is_finite(bound) && (n > 3 || angle > 0.8 || mag_cmp(bound, x) <= 0),
               "a loose bound");
    }
    _acb_vec_clear(nu, DS_MOST_PARAMETERS);
    _mag_vec_clear(most, 5);
}

static void check_bounds(trial *t) {
    static const double angles[] = {0, 0.7, 1.05, 1.55, 2.2, 2.9}, sizes[] = {3, 0.3, 0.03, 0.0019};
    static const slong counts[] = {0, 1, 2, 3, 7, 20, 70};
    if (!t->func->rest_bound)
        return;
    acb_ptr coefficients = _acb_vec_init(TERMS);
    size_t known = load_coefficients(coefficients, t) ? sizeof counts / sizeof *counts : 1;
    for (size_t i = 0; i < sizeof angles / sizeof *angles; i++) {
        double size = sizes[random_below(&t->seed, 4)], angle = angles[i];
        acb_set_d_d(t->z, size * cos(angle), size * sin(angle) * (i % 2 ? 1 : -1));
        plain_value(t->plain, t->pool, t->func, t->order, t->z, size < 0.01 ? 750 : 400);
        for (size_t j = 0; j < known; j++)
            check_bound(t, coefficients, counts[j], size, angle);
    }
    _acb_vec_clear(coefficients, TERMS);
}

static void rest_bounds_hold(void **state) {
    (void)state;
    for_each_row(check_bounds);
}

/* The fields that describe the function on the whole real line. */
static void check_properties(trial *t) {
    const ds_func *f = t->func;
    for (int i = 0; i < 40 && (f->bound || f->period || f->symmetry); i++) {
        acb_set_d(t->z, random_between(&t->seed, f->symmetry ? 0 : -8, 8));
        plain_call(t->plain, t->pool, f, t->order, t->z, WORKING);
        expect(t, !f->bound || arf_cmpabs_ui(arb_midref(acb_realref(t->plain)), f->bound) <= 0,
               "the bound");
        acb_const_pi(t->got, WORKING);
        acb_addmul_si(t->z, t->got, f->period, WORKING);
        int even = f->symmetry == DS_EVEN_IN_ORDER || (f->symmetry && ds_is_integer(t->order));
        plain_call(t->got, t->pool, f, even ? ds_neg(t->pool, t->order) : t->order, t->z, WORKING);
        expect(t, agree(t), "the symmetry");
    }
}

static void properties_hold(void **state) {
    (void)state;
    for_each_row(check_properties);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(identities_hold),  cmocka_unit_test(identities_hold_on_sectors),
        cmocka_unit_test(derivatives_hold), cmocka_unit_test(exact_values_hold),
        cmocka_unit_test(series_hold),      cmocka_unit_test(rest_bounds_hold),
        cmocka_unit_test(properties_hold)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
