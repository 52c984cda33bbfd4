#include "support/random_formula.h"

#include "core/base/text.h"
#include "support/check.h"

enum { MAX_STEPS = 8 };

const grammar any_formula = {
    (const char *const[]){"t", "t", "t", "-t", "t-1", "t+1", "2*t", "t^2", "1-t", "t-1/2", "1", "2",
                          "1/2", "sin(t)", "abs(t)", NULL},
    (const char *const[]){"A+B",       "A-B",       "A*B",         "A/B",      "B/A",
                          "-A",        "A^2",       "A^3",         "A^(-1)",   "A+B-B",
                          "A*B/B",     "A-A+B",     "B+0*A",       "A/A",      "A*B+C",
                          "sqrt(A)",   "sqrt(A^2)", "log(A)",      "exp(A)",   "sin(A)",
                          "cos(A)",    "atan(A)",   "tan(A)",      "erf(A)",   "gamma(A)",
                          "cosh(A)",   "sin(A)/A",  "exp(log(A))", "abs(A)",   "abs(A)+(-A)",
                          "sign(A)",   "sign(A)^2", "floor(A)",    "ceil(A)",  "min(A,B)",
                          "max(A,B)",  "max(A,A)",  "(A<B)",       "(A>=B)*C", "A*abs(A)",
                          "A^B",       "abs(A)^B",  "B^A",         "A^(3/2)",  "diff(A)",
                          "diff(A*B)", "diff(A,2)", "abs(A+i*B)",  NULL},
    4};

const char *random_choice(uint64_t *seed, const char *const *list) {
    slong count = 0;
    while (list[count])
        count++;
    return list[random_below(seed, count)];
}

char *apply_rule(const char *rule, const char *a, const char *b, const char *c) {
    const char *parts[] = {a, b, c};
    char *res = NULL;
    for (; *rule; rule++)
        if (*rule >= 'A' && *rule <= 'C')
            ds_append(&res, "(%s)", parts[*rule - 'A']);
        else
            ds_append(&res, "%c", *rule);
    return res;
}

char *random_formula(uint64_t *seed, const grammar *g, int named) {
    char *parts[MAX_STEPS + 1] = {ds_copy(random_choice(seed, g->leaves))}, *res = NULL;
    int steps = 1 + (int)random_below(seed, FLINT_MIN(g->most_steps, MAX_STEPS));
    for (int k = 1; k <= steps; k++) {
        const char *others[2];
        for (int i = 0; i < 2; i++)
            others[i] = random_below(seed, 2) ? parts[random_below(seed, k)]
                                              : random_choice(seed, g->leaves);
        parts[k] = apply_rule(random_choice(seed, g->rules), parts[k - 1], others[0], others[1]);
        if (named && random_below(seed, 2)) {
            ds_append(&res, "k%d=%s; ", k, parts[k]);
            flint_free(parts[k]);
            parts[k] = ds_format("k%d", k);
        }
        /* A name that is defined late, for a part of an earlier definition. */
        if (named && random_below(seed, 4) == 0)
            ds_append(&res, "m%d=%s; ", k, others[0]);
    }
    ds_append(&res, "%s", parts[steps]);
    for (int k = 0; k <= steps; k++)
        flint_free(parts[k]);
    return res;
}
