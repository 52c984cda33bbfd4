/* Each row's value holds plain Arb's at the points of a box, is narrow, and comes in bounded time.
 */
#include <time.h>

#include "core/base/box.h"
#include "core/functions/plain.h"

typedef struct {
    const ds_func *func;
    ds_pool *pool;
    ds_expr order;
    acb_struct nu[DS_MOST_PARAMETERS];
    acb_t box, range, point, value;
    uint64_t seed;
} trial;

static void for_each_row(void (*check)(trial *)) {
    trial t = {.seed = (uint64_t)trial_setting("DESINC_SEED", 1)};
    acb_ptr balls[] = {t.nu, t.nu + 1, t.nu + 2, t.box, t.range, t.point, t.value};
    for (int i = 0; i < 7; i++)
        acb_init(balls[i]);
    for (slong i = 0; (t.func = ds_func_row(i)); i++) {
        t.pool = ds_pool_new();
        if (!t.func->macro)
            check(&t);
        ds_pool_free(t.pool);
    }
    for (int i = 0; i < 7; i++)
        acb_clear(balls[i]);
}

static void set_box(acb_t z, double x, double y, double width, double height) {
    acb_set_d_d(z, x, y);
    mag_set_d(arb_radref(acb_realref(z)), width);
    mag_set_d(arb_radref(acb_imagref(z)), height);
}

/* A box whose half-side is `share` of its distance from 0, or of 1 if that is less. */
static void draw(trial *t, double share) {
    t->order = random_order(t->pool, t->func, &t->seed);
    order_value(t->nu, t->order);
    int rest = t->func->rest_bound != NULL, complex = random_below(&t->seed, 2) != 0;
    /* Rests and series stand in only for small arguments. */
    int small = rest || strstr(t->func->name, "_series") || strstr(t->func->name, "_shifted") ||
                strstr(t->func->name, "theta") || strcmp(t->func->name, "lambertw_lower") == 0;
    double size = exp2(random_between(&t->seed, rest ? -7 : -4, small ? 1 : 5));
    double angle = complex ? random_between(&t->seed, -3.1, 3.1) * (rest ? 0.6 : 1) : 0;
    double side = !complex && !rest && random_below(&t->seed, 3) == 0 ? -1 : 1;
    double half = share * (share < 0.1 ? fmin(size, 1) : size);
    set_box(t->box, side * size * cos(angle), size * sin(angle), half, complex * half);
}

static void expect(const trial *t, int holds, const char *fault) {
    if (!holds)
        fail_msg("%s: %s of order %s on %s gives %s; at %s it is %s", fault, t->func->name,
                 text_of(t->nu), text_of(t->box), text_of(t->range), text_of(t->point),
                 text_of(t->value));
}

/* Checks the middle and two corners, and returns how far apart their values are. */
static double check_points(trial *t) {
    acb_t middle;
    mag_t gap;
    acb_init(middle);
    mag_init(gap);
    double spread = 0;
    for (int i = 0; i < 3; i++) {
        acb_get_mid(t->point, t->box);
        for (int part = 0; part < 2 && i > 0; part++) {
            arb_ptr x = part ? acb_imagref(t->point) : acb_realref(t->point);
            arb_srcptr side = part ? acb_imagref(t->box) : acb_realref(t->box);
            int upper = part ? random_below(&t->seed, 2) != 0 : i == 1;
            (upper ? arb_get_ubound_arf : arb_get_lbound_arf)(arb_midref(x), side, ARF_PREC_EXACT);
        }
        plain_value(t->value, t->pool, t->func, t->order, t->point, 40);
        expect(t, acb_overlaps(t->range, t->value), "wrong");
        if (i == 0)
            acb_set(middle, t->value);
        acb_sub(t->value, t->value, middle, 64);
        acb_get_mag_lower(gap, t->value);
        spread = fmax(spread, mag_get_d(gap));
    }
    acb_clear(middle);
    mag_clear(gap);
    return spread;
}

static double radius_of(const acb_t z) {
    return fmax(mag_get_d(arb_radref(acb_realref(z))), mag_get_d(arb_radref(acb_imagref(z))));
}

static void check_boxes(trial *t) {
    long trials = trial_setting("DESINC_TRIALS", 40), finite = 0, small = 0, narrow = 0;
    for (long i = 0; i < trials; i++) {
        double share =
            i % 3 ? exp2(random_between(&t->seed, -30, -4)) : random_between(&t->seed, 0.1, 1.2);
        draw(t, share);
        ds_func_value(t->range, t->func, t->nu, t->box, 64);
        if (!acb_is_finite(t->range))
            continue;
        expect(t, acb_is_real(t->range) || !acb_is_real(t->box), "not real");
        double spread = check_points(t);
        /* A rest is used times y, and beside 1. */
        if (t->func->rest_bound)
            spread += share * (1 + fabs(arf_get_d(arb_midref(acb_realref(t->range)), ARF_RND_UP)));
        finite++;
        small += share < 0.1;
        narrow +=
            share < 0.1 && radius_of(t->range) <= (t->func->internal ? 1000 : 20) * spread + 1e-17;
    }

    if (4 * finite < trials || 2 * narrow < small)
        fail_msg("%s: %ld finite; %ld narrow of %ld", t->func->name, finite, narrow, small);
}

static void boxes_are_true_and_narrow(void **state) {
    (void)state;
    for_each_row(check_boxes);
}

static void check_exact_points(trial *t) {
    for (long i = 0; i < trial_setting("DESINC_TRIALS", 40) / 4; i++) {
        draw(t, 0);
        slong prec = 64 + random_below(&t->seed, 200);
        ds_func_value(t->range, t->func, t->nu, t->box, prec);
        if (!acb_is_finite(t->range))
            continue;
        acb_set(t->point, t->box);
        plain_value(t->value, t->pool, t->func, t->order, t->point, prec + 10);
        expect(t, acb_overlaps(t->range, t->value), "wrong");
        slong bits = t->func->internal ? acb_rel_one_accuracy_bits(t->range)
                                       : acb_rel_accuracy_bits(t->range);
        expect(t, bits >= prec - (t->func->internal ? 40 : 14), "inaccurate");
    }
}

static void points_are_accurate(void **state) {
    (void)state;
    for_each_row(check_exact_points);
}

/* Arb's values on the two sides of a cut, or near a pole, differ by more than a narrow box's. */
static void check_singular_boxes(trial *t) {
    static const double places[][2] = {{-3, 0}, {-2.5, 0}, {-1, 0}, {-0.5, 0}, {0, 0},  {0.5, 0},
                                       {1, 0},  {2, 0},    {0, 1},  {0, 2},    {0, -2}, {0, 0.25}};
    const double half = 0x1p-30;
    for (size_t i = 0; i < sizeof places / sizeof *places; i++) {
        draw(t, 0);
        set_box(t->box, places[i][0] + half / 3, places[i][1] + half / 4, half, half);
        ds_func_value(t->range, t->func, t->nu, t->box, 64);
        expect(t, acb_is_finite(t->range) || !t->func->entire, "refused");
        if (acb_is_finite(t->range)) {
            check_points(t);
            int steep = arf_cmp_si(arb_midref(acb_realref(t->nu)), 5) > 0;
            expect(t, steep || acb_rel_one_accuracy_bits(t->range) >= 10, "not analytic");
        }
    }
}

static void cuts_and_poles_are_refused(void **state) {
    (void)state;
    for_each_row(check_singular_boxes);
}

static void check_extremes(trial *t) {
    static const slong exponents[] = {-(1L << 30), -1000, -20, 3, 10, 14, 20, 70, 1000, 1L << 30};
    static const double orders[] = {0, 1, 2.5, -0.3, 1000, -1000, 999.7, -999.5, 1e30, INFINITY};
    for (long i = 0; i < trial_setting("DESINC_TRIALS", 40); i++) {
        draw(t, random_below(&t->seed, 2) ? 0 : exp2(random_between(&t->seed, -40, 4)));
        acb_mul_2exp_si(t->box, t->box, exponents[random_below(&t->seed, 10)]);
        acb_set_d(t->nu, orders[random_below(&t->seed, 10)]);
        if (random_below(&t->seed, 8) == 0)
            mag_set_ui_2exp_si(arb_radref(acb_realref(t->nu)), 1,
                               random_below(&t->seed, 200) - 100);
        if (random_below(&t->seed, 20) == 0)
            mag_inf(arb_radref(acb_realref(t->box)));
        clock_t start = clock();
        ds_func_value(t->range, t->func, t->nu, t->box, 64);
        if (t->func->rest_bound) {
            mag_ptr sector = _mag_vec_init(3);
            acb_get_mag(sector, t->box);
            mag_set_d(sector + 1, (double)random_below(&t->seed, 5));
            t->func->rest_bound(sector + 2, t->nu, random_below(&t->seed, 80), sector, sector + 1);
            _mag_vec_clear(sector, 3);
        }

        expect(t, clock() - start < 10 * CLOCKS_PER_SEC, "slow");
    }
}

static void extremes_take_bounded_time(void **state) {
    (void)state;
    for_each_row(check_extremes);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(boxes_are_true_and_narrow), cmocka_unit_test(points_are_accurate),
        cmocka_unit_test(cuts_and_poles_are_refused), cmocka_unit_test(extremes_take_bounded_time)};
    return cmocka_run_group_tests(tests, NULL, release_flint);
}
