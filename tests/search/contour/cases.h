/* The functions on which the search is measured, and its choice against every forced map. */
#ifndef TEST_SEARCH_CASES_H
#define TEST_SEARCH_CASES_H

#include "check/question/options.h"
#include "search/contour/search.h"
#include "support/reference.h"

typedef struct {
    char *name, *text, *end[2];
} search_case;

#define ON_THE_LINE(name, text)                                                                    \
    {                                                                                              \
        name, text, {                                                                              \
            "-inf", "inf"                                                                          \
        }                                                                                          \
    }

static const search_case search_cases[] = {
    ON_THE_LINE("f1", F1),
    ON_THE_LINE("f2", F2),
    ON_THE_LINE("f3", F3),
    {"f3", F3, {"-16", "inf"}},
    ON_THE_LINE(NULL, "u^(1/3)*exp(-u)"),
    ON_THE_LINE(NULL, "exp(-t-sqrt(t^2+1))/sqrt(t^2+1)"),
    ON_THE_LINE(NULL, "1/((1+t^2)*(1+exp(t)))"),
    ON_THE_LINE(NULL, "1/((1+(t-50)^2)*(1+exp(t-50)))"),
    ON_THE_LINE(NULL, "exp(-t^2)"),
    ON_THE_LINE(NULL, "tanh(t)"),
    {NULL, "sqrt(t)*log(t)", {"0", "1"}},
    {NULL, "sin(10*t)/(1+25*t^2)", {"-1", "1"}},
    {NULL, "t/expm1(t)", {"0", "inf"}},
    {NULL, "log(1+t)/(1+t^2)", {"0", "inf"}},
    {NULL, "exp(-t)*cos(t)", {"0", "inf"}},
    {NULL, "1/gamma(t)", {"1", "4"}},
    ON_THE_LINE(NULL, "erfc(t)/(1+t^2)"),
    ON_THE_LINE(NULL, "besselk(2,sqrt(1+t^2))*exp(-t)/(1+t^2)")};

/* The last two are slow under a poor map. */
enum { SEARCH_CASES = sizeof search_cases / sizeof *search_cases, CHEAP_CASES = SEARCH_CASES - 2 };

static inline desinc_options *case_options(const search_case *c, slong digits) {
    desinc_options *options = paper_options(0, digits);
    desinc_options_set_interval(options, c->end[0], c->end[1]);
    return options;
}

typedef struct {
    const ds_map *map; /* NULL if the search failed */
    slong samples;
} choice;

/* The search alone, with at most `most` samples. map is NULL to leave it the choice. */
static inline choice search_with(const search_case *c, slong digits, const ds_map *map,
                                 slong most) {
    desinc_options *options = case_options(c, digits);
    desinc_function *f = NULL;
    ds_plan plan;
    mag_t goal;
    ds_plan_init(&plan);
    mag_init(goal);
    desinc_function_parse(&f, c->text);
    desinc_options_tolerance(goal, options);
    ds_problem problem = ds_options_problem(options, f, DS_APPROXIMATE, goal);
    problem.map = map;
    problem.most = most;
    choice res = {NULL, 0};
    if (ds_search(&plan, &problem) == DESINC_OK)
        res = (choice){plan.map, plan.M + plan.N + 1};
    ds_plan_clear(&plan);
    mag_clear(goal);
    desinc_function_free(f);
    desinc_options_free(options);
    return res;
}

/* A map that starts out needing many times the chosen one's samples is not followed to the end. */
static inline choice best_forced(const search_case *c, slong digits, choice chosen) {
    choice best = {ds_maps, WORD_MAX / 32};
    for (const ds_map *map = ds_maps; chosen.map && map->name; map++) {
        if (map->chart != chosen.map->chart)
            continue;
        choice next =
            search_with(c, digits, map, FLINT_MIN(20 * chosen.samples, DESINC_MAX_SAMPLES));
        if (next.map && next.samples < best.samples)
            best = next;
    }
    return best;
}

#endif
