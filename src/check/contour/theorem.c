/* The theorems' conditions and meshes. */
#include "check/contour/theorem.h"

#include <string.h>

#include "check/contour/strip_constants.h"
#include "core/base/text.h"
#include "core/eval/constant.h"
#include "core/text/number.h"
#include "core/text/parse.h"
#include "desinc/options.h"

static int is_below_d_L(const ds_theorem *th) {
    ds_expr gap = ds_sub(th->pool, ds_strip_formula(th->pool, "d_L"), th->value[DS_D]);
    return ds_is_defined(gap) && arb_is_positive(&gap->value);
}

static desinc_status check_strip(const ds_theorem *th) {
    const char *d = th->hypotheses->text[DS_D], *needed = NULL;
    int versus_half_pi = ds_number_compare(d, "pi/2");
    if (th->de && th->has_bound)
        needed = is_below_d_L(th) ? NULL : "d < d_L = 1.193490460234...";
    else if (th->de)
        needed = versus_half_pi == -1 ? NULL : "d < pi/2 even without a bound";
    else if (th->map->halved)
        needed = versus_half_pi <= 0 ? NULL : "d <= pi/2";
    else
        needed = ds_number_compare(d, "pi") == -1 ? NULL : "d < pi";
    if (needed)
        return ds_fail(DESINC_INVALID, "d = %.60s is too large: Theorem %s needs %s", d, th->number,
                       needed);
    return DESINC_OK;
}

desinc_status ds_theorem_init(ds_theorem *th, const ds_map *map, const ds_hypotheses *hypotheses) {
    static const char *const maps[][2] = {{"psi5", "2.1"}, {"psi5-tilde", "2.2"}, {"phi5", "2.3"}};
    *th = (ds_theorem){.map = map, .hypotheses = hypotheses, .pool = ds_pool_new()};
    for (int i = 0; i < 3; i++)
        if (strcmp(map->name, maps[i][0]) == 0)
            th->number = maps[i][1];
    if (!th->number)
        return ds_fail(DESINC_INVALID,
                       "hypotheses go with the maps phi5, psi5-tilde and psi5; for %s leave them "
                       "out, and the bound is proved",
                       map->name);
    if (!hypotheses->text[DS_D])
        return ds_fail(DESINC_INVALID, "the hypotheses d, alpha and beta are needed");
    for (int i = 0; i < DS_HYPOTHESES; i++)
        th->value[i] = hypotheses->text[i] ? ds_number(th->pool, hypotheses->text[i]) : NULL;
    th->de = map->pace != DS_PACE_SE;
    th->has_bound = th->value[DS_K_MINUS] && strcmp(th->number, "2.1") != 0;
    int order = ds_number_compare(hypotheses->text[DS_ALPHA], hypotheses->text[DS_BETA]);
    if (order == DS_UNDECIDED_ORDER)
        return ds_fail(DESINC_UNDECIDED, "cannot tell alpha from beta; write them the same way");
    th->least = order <= 0 ? DS_ALPHA : DS_BETA;
    desinc_status status = check_strip(th);
    if (status == DESINC_OK && th->has_bound)
        ds_theorem_define(th);
    return status;
}

void ds_theorem_clear(ds_theorem *th) {
    ds_pool_free(th->pool);
}

/* An integer bound of an exact formula: its floor or ceiling, or if that cannot be decided the
   next integer in the same direction. */
static slong rounded(const ds_theorem *th, const char *formula, ds_expr rate, slong n,
                     arf_rnd_t direction) {
    ds_binding names[] = {{"d", th->value[DS_D]},
                          {"mu", th->value[th->least]},
                          {"rate", rate},
                          {"n", ds_integer(th->pool, n)},
                          {NULL, NULL}};
    arb_t x;
    arf_t end;
    arb_init(x);
    arf_init(end);
    ds_constant_eval(x, ds_formula(th->pool, formula, names), 512);
    (direction == ARF_RND_FLOOR ? arb_get_lbound_arf : arb_get_ubound_arf)(end, x, 512);
    slong res = arf_is_finite(end) && arf_cmpabs_2exp_si(end, 30) < 0 ? arf_get_si(end, direction)
                                                                      : WORD_MAX;
    arb_clear(x);
    arf_clear(end);
    return res;
}

slong ds_theorem_least_n(const ds_theorem *th) {
    /* n >= max(mu e, alpha, beta) / (2d) */
    slong least = th->de ? rounded(th, "mu*e/(2*d)", NULL, 0, ARF_RND_CEIL) : 1;
    ds_expr larger = th->value[DS_ALPHA + DS_BETA - th->least];
    slong needed = th->de ? rounded(th, "rate/(2*d)", larger, 0, ARF_RND_CEIL) : 1;
    return FLINT_MAX(least, needed);
}

desinc_status ds_theorem_mesh(ds_plan *plan, const ds_theorem *th, slong n) {
    slong least = ds_theorem_least_n(th), last[2];
    if (n < least)
        return ds_fail(DESINC_INVALID,
                       "n = %ld is too small: Theorem 2.3 needs n >= max(mu e, alpha, beta)/(2d), "
                       "here n >= %ld",
                       (long)n, (long)least);
    /* An undecided floor or ceiling gives one node more, which only shrinks the tail. */
    for (int side = 0; side < 2; side++) {
        ds_expr rate = th->value[side ? DS_BETA : DS_ALPHA];
        last[side] = th->de
                         ? n - rounded(th, "n*log(rate/mu)/log(2*d*n/mu)", rate, n, ARF_RND_FLOOR)
                         : rounded(th, "mu/rate*n", rate, n, ARF_RND_CEIL);
    }
    plan->M = last[0];
    plan->N = last[1];
    const char *d = th->hypotheses->text[DS_D], *mu = th->hypotheses->text[th->least];
    flint_free(plan->h);
    plan->h = th->de ? ds_format("log(2*(%s)*%ld/(%s))/%ld", d, (long)n, mu, (long)n)
                     : ds_format("sqrt(pi*(%s)/((%s)*%ld))", d, mu, (long)n);
    return DESINC_OK;
}
