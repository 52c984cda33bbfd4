/* sech(t) over an array of doubles, with a proved absolute error of at most 1e-15. */
#include <desinc.h>
#include <math.h>

int main(void) {
    const double points[] = {-2, 0.5, 30};
    double values[] = {0, 0, 0};
    desinc_function *f = NULL;
    if (desinc_function_parse(&f, "sech(t)") != DESINC_OK)
        return 1;
    desinc_table *table = NULL;
    if (desinc_table_from_function(&table, f, NULL) == DESINC_OK) { /* 1e-15 on the whole line */
        desinc_table_eval_vec(values, table, points, 3);
        desinc_table_free(table);
    }
    desinc_function_free(f);
    flint_cleanup();
    return !(fabs(values[1] - 1 / cosh(points[1])) < 2e-15);
}
