/* The switching point in balls, by the library's own call. */
#include "desinc.h"
#include "report.h"

enum { DIGITS = 50 };

static void show(int holds, const char *name, const arb_t value) {
    char *text = arb_get_str(value, DIGITS, 0);
    report(PROOF, holds && arb_rel_accuracy_bits(value) > 166, "Arb: %s = %s", name, text);
    flint_free(text);
}

static int lies_between(const char *lower, const arb_t x, const char *upper) {
    arb_t a, b;
    arb_init(a);
    arb_init(b);
    int holds = arb_set_str(a, lower, 256) == 0 && arb_set_str(b, upper, 256) == 0 &&
                arb_lt(a, x) && arb_lt(x, b);
    arb_clear(a);
    arb_clear(b);
    return holds;
}

int main(void) {
    arb_t Q, y_L, a_L;
    arb_init(Q);
    arb_init(y_L);
    arb_init(a_L);
    int holds = desinc_switching_point(Q, y_L, a_L, NULL, DIGITS) == DESINC_OK &&
                lies_between("2.4474024773", Q, "2.4474024775") && lies_between("0.5", a_L, "1");
    report(PROOF, holds, "Arb: %s",
           holds ? "2.4474024773 < Q(10/23) < 2.4474024775 < 2.449 < sqrt 6, and "
                   "y_L < 10/23 < 1/2 < a_L"
                 : desinc_message());
    show(holds, "Q(10/23)", Q);
    show(holds, "y_L", y_L);
    show(holds, "a_L", a_L);
    report(PROOF,
           desinc_switching_point(Q, y_L, a_L, "0.4345", DIGITS) == DESINC_REFUTED &&
               lies_between("0.4345", y_L, "0.4346"),
           "Arb: 0.4345 is too small to be the switching point");
    arb_clear(Q);
    arb_clear(y_L);
    arb_clear(a_L);
    flint_cleanup_master();
    return report_status();
}
