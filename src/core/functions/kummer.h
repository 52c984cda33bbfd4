/* The rests that come from Kummer's integral. For a > 0,
       V(w) = integral over s > 0 of exp(-s) s^(a-1) (1 + s w)^c / gamma(a),
   continued to other a, and a rest is (F(y) - F(0))/y, where F(y) is made of V at i^turns y and at
   (-i)^turns y. */
#ifndef DS_CORE_FUNCTIONS_KUMMER_H
#define DS_CORE_FUNCTIONS_KUMMER_H

#include "core/functions/enclose.h"

typedef struct {
    /* a = |nu| + 1/2 and c = |nu| - 1/2; a = 1 and c = nu - 1; or a = B - A and c = A - 1 */
    enum { DS_BESSEL_KIND, DS_GAMMA_KIND, DS_CONFLUENT_KIND } family;
    int turns; /* 0, 1 or 2 */
    int odd;   /* F is their difference over 2i, for one turn; else their mean */
    ds_value direct;
    /* If set, the rest has a further term with no series; this bounds that term over |y|^n. */
    void (*flat)(mag_t res, const acb_t order, slong n, const mag_t most, const mag_t angle);
} ds_kummer;

/* The three fields of a row. */
void ds_kummer_value(acb_t res, const ds_kummer *kind, const acb_t order, const acb_t y,
                     slong prec);
char *ds_kummer_coefficient(const ds_kummer *kind, slong k);
void ds_kummer_bound(mag_t res, const ds_kummer *kind, const acb_t order, slong n, const mag_t most,
                     const mag_t angle);

/* Defines name_value, name_coefficient and name_bound from the ds_kummer `name`. */
#define DS_KUMMER_FIELDS(name)                                                                     \
    static void name##_value(acb_t res, const acb_t order, const acb_t y, slong prec) {            \
        ds_kummer_value(res, &(name), order, y, prec);                                             \
    }                                                                                              \
    static char *name##_coefficient(slong k) {                                                     \
        return ds_kummer_coefficient(&(name), k);                                                  \
    }                                                                                              \
    static void name##_bound(mag_t res, const acb_t order, slong n, const mag_t most,              \
                             const mag_t angle) {                                                  \
        ds_kummer_bound(res, &(name), order, n, most, angle);                                      \
    }

/* clang-format off */
#define DS_KUMMER_ROW(name, work, work_per_order, slow)                                                  \
    {#name, .slowness = (slow), .has_order = 1, .internal = 1, .cost = (work), .cost_per_order = (work_per_order),     \
        .value_with_order = name##_value, .coefficient = name##_coefficient,                       \
        .rest_bound = name##_bound}
/* clang-format on */

#endif
