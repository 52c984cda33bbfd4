/* The cost of a point: against the textbook sum, the inverse map, and direct evaluation. */
#include "bench.h"

#include DESINC_ARB_HEADER(acb_hypgeom.h)

typedef struct {
    const desinc_approx *a;
    const textbook *book;
    reference_function function;
    arb_srcptr t;
    slong count, prec;
    arb_t value;
} task;

static void run(void *context) {
    task *w = context;
    for (slong i = 0; i < w->count; i++)
        if (w->book)
            textbook_sum(w->value, w->book, w->t + i);
        else if (w->function)
            w->function(w->value, w->t + i, w->prec);
        else
            need(desinc_approx_eval(w->value, w->a, w->t + i, 0));
}

/* Microseconds a point for both, measured in turns. */
static void compare(double res[2], task first, task second) {
    arb_init(first.value);
    arb_init(second.value);
    best_times(res, (void (*[])(void *)){run, run}, (void *[]){&first, &second});
    res[0] *= 1e6 / (double)first.count;
    res[1] *= 1e6 / (double)second.count;
    arb_clear(first.value);
    arb_clear(second.value);
}

static double prepare(const desinc_approx *a, double centre, double width) {
    arb_t range;
    arb_init(range);
    arb_set_d(range, centre);
    mag_set_d(arb_radref(range), width);
    double start = seconds();
    need(desinc_approx_prepare(a, range));
    arb_clear(range);
    return seconds() - start;
}

/* At 1000 digits the points stay in a few cells, since each takes long to prepare. */
static void against_textbook(slong digits, double centre, double width) {
    desinc_approx *a = NULL;
    textbook book;
    slong count = digits < 1000 ? 500 : 40, prec = (slong)((double)digits * log2(10)) + 20;
    arb_ptr t = spread_points(count, centre, width);
    double start = seconds();
    need(build_from_text(&a, F2, paper_options(2, digits)));
    double building = seconds() - start, preparing = prepare(a, centre, width);
    textbook_init(&book, paper_n(digits), prec);
    task ours = {.a = a, .t = t, .count = count};
    double map[2], sum[2];
    compare(map, ours,
            (task){.function = reference_inverse_phi5, .t = t, .count = count, .prec = prec});
    compare(sum, ours, (task){.book = &book, .t = t, .count = digits < 1000 ? 4 : 1});
    printf("%6ld %8ld %9.1f %9.1f %10.0f %8.2f %9.0f %9.1f %11.1f  [%g, %g]\n", (long)digits,
           (long)sample_count(a), map[0], map[1], sum[1], map[0] / map[1], sum[1] / sum[0],
           1e3 * building, 1e3 * preparing, centre - width, centre + width);
    textbook_clear(&book);
    desinc_approx_free(a);
    _arb_vec_clear(t, count);
}

static void against_nodes(void) {
    const char *texts[] = {F2, F3}, *maps[] = {"phi5", "psi5-tilde"};
    desinc_approx *a[] = {NULL, NULL};
    arb_ptr t = spread_points(2000, 0, 7);
    double preparing[2], times[2];
    for (int i = 0; i < 2; i++) {
        desinc_options *options = paper_options(0, 50);
        need(desinc_options_set_map(options, maps[i]));
        need(build_from_text(a + i, texts[i], options));
        preparing[i] = prepare(a[i], 0, 7);
    }
    compare(times, (task){.a = a[0], .t = t, .count = 2000},
            (task){.a = a[1], .t = t, .count = 2000});
    for (int i = 0; i < 2; i++) {
        printf("%-11s %6ld nodes: %5.1f us a point, after %.0f ms of preparation\n", maps[i],
               (long)sample_count(a[i]), times[i], 1e3 * preparing[i]);
        desinc_approx_free(a[i]);
    }
    _arb_vec_clear(t, 2000);
}

static void bessel_row(arb_t res, const arb_t t, slong prec) {
    acb_t order, z;
    acb_init(order);
    acb_init(z);
    acb_set_ui(order, 2);
    arb_sqr(res, t, prec);
    arb_add_ui(res, res, 1, prec);
    arb_sqrt(acb_realref(z), res, prec);
    acb_hypgeom_bessel_k(z, order, z, prec);
    arb_div(res, acb_realref(z), res, prec);
    arb_exp(acb_imagref(z), t, prec);
    arb_div(res, res, acb_imagref(z), prec);
    acb_clear(order);
    acb_clear(z);
}

static void against_direct(const char *name, const char *text, reference_function f, slong digits) {
    desinc_approx *a = NULL;
    arb_ptr t = spread_points(500, 0, 7);
    double start = seconds();
    need(build_from_text(&a, text, paper_options(0, digits)));
    prepare(a, 0, 7);
    double setup = seconds() - start, times[2];
    compare(
        times, (task){.a = a, .t = t, .count = 500},
        (task){
            .function = f, .t = t, .count = 500, .prec = (slong)((double)digits * log2(10)) + 30});
    double ours = times[0], direct = times[1];
    printf("%-8s %3ld digits: %6.1f us direct, %5.1f us ours, ratio %5.1f; set-up %.2f s, ", name,
           (long)digits, direct, ours, direct / ours, setup);
    if (direct > ours)
        printf("repaid after %.0f points\n", 1e6 * setup / (direct - ours));
    else
        puts("never repaid");
    desinc_approx_free(a);
    _arb_vec_clear(t, 500);
}

int main(void) {
    puts("f2 under Theorem 2.3, one thread, cells prepared; microseconds a point\n"
         "digits  samples      ours   inverse   textbook  /inverse textbook/  build ms  prepare ms "
         " t");
    against_textbook(15, 0, 7);
    against_textbook(100, 0, 7);
    against_textbook(1000, 0.3, 0.02);
    puts("\nf2 and f3 at 50 digits, t in [-7, 7]");
    against_nodes();
    puts("\nagainst direct evaluation in Arb, t in [-7, 7]");
    against_direct("besselk", BESSEL_ROW, bessel_row, 15);
    against_direct("besselk", BESSEL_ROW, bessel_row, 30);
    against_direct("f2", F2, reference_f2, 30);
    return 0;
}
