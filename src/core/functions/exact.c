#include "core/functions/exact.h"

#include <string.h>

#include "core/base/text.h"

int ds_is_between(slong *res, const fmpq *x, slong least, slong most) {
    if (!fmpz_is_one(&x->den) || fmpz_cmp_si(&x->num, least) < 0 || fmpz_cmp_si(&x->num, most) > 0)
        return 0;
    *res = fmpz_get_si(&x->num);
    return 1;
}

char *ds_exact_at(const fmpq *x, slong point, const char *formula) {
    return ds_is_between(&point, x, point, point) ? ds_copy(formula) : NULL;
}

char *ds_zero_at_zero(const fmpq *order, const fmpq *x) {
    (void)order;
    return ds_exact_at(x, 0, "0");
}

char *ds_one_at_zero(const fmpq *order, const fmpq *x) {
    (void)order;
    return ds_exact_at(x, 0, "1");
}

char *ds_zero_at_one(const fmpq *order, const fmpq *x) {
    (void)order;
    return ds_exact_at(x, 1, "0");
}

void ds_append_rational(char **text, const fmpq *q) {
    char *digits = fmpq_get_str(NULL, 10, q);
    ds_append(text, "(%s)", digits);
    flint_free(digits);
}

char *ds_with_index(const char *formula, slong k) {
    char *res = NULL;
    for (const char *at = strchr(formula, 'k'); at; formula = at + 1, at = strchr(formula, 'k'))
        ds_append(&res, "%.*s%ld", (int)(at - formula), formula, (long)k);
    ds_append(&res, "%s", formula);
    return res;
}
