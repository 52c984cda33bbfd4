/* Theorems 2.1 to 2.3 of the paper, in balls. Derived in docs/theorems.md. */
#ifndef DS_CHECK_CONTOUR_THEOREM_H
#define DS_CHECK_CONTOUR_THEOREM_H

#include "check/contour/plan.h"
#include "core/expr/formula.h"

enum { DS_D, DS_ALPHA, DS_BETA, DS_K_MINUS, DS_K_PLUS, DS_HYPOTHESES };
enum { DS_THEOREM_NAMES = 32 };

/* Exact positive numbers. The two K are NULL if there are none, and all if nothing is assumed. */
typedef struct {
    char *text[DS_HYPOTHESES];
} ds_hypotheses;

extern const char *const ds_hypothesis_names[DS_HYPOTHESES];

typedef struct {
    const ds_map *map;
    const ds_hypotheses *hypotheses;
    const char *number; /* "2.1", "2.2" or "2.3" */
    int de, has_bound;
    ds_pool *pool;
    ds_expr value[DS_HYPOTHESES];
    int least; /* DS_ALPHA or DS_BETA: which is mu */
    ds_binding
        names[DS_THEOREM_NAMES]; /* with has_bound: the hypotheses, and the formulas in them */
} ds_theorem;

/* Checks the map and the condition on d. The theorem is to be cleared even on failure. */
desinc_status ds_theorem_init(ds_theorem *th, const ds_map *map, const ds_hypotheses *hypotheses);
void ds_theorem_clear(ds_theorem *th);

/* Fills in the names, as the last step of ds_theorem_init. */
void ds_theorem_define(ds_theorem *th);

/* A named constant at working precision prec. */
desinc_status ds_theorem_constant(arb_t res, const ds_theorem *th, const char *name, slong prec);

/* The least n that the theorem allows, or WORD_MAX if that is past every limit. */
slong ds_theorem_least_n(const ds_theorem *th);

/* Sets the plan's h, M and N to the paper's for n. */
desinc_status ds_theorem_mesh(ds_plan *plan, const ds_theorem *th, slong n);

/* The rest need has_bound. The bound as the theorem states it, for a permitted n: */
void ds_theorem_stated(ds_errors *res, const ds_theorem *th, slong n);

/* and the parts of its proof, for any h > 0 and last node. */
void ds_theorem_discretization(mag_t res, const ds_theorem *th, const arb_t h);
void ds_theorem_truncation(mag_t res, const ds_theorem *th, int side, const arb_t h, slong last);

/* Those parts for a plan's mesh. */
void ds_theorem_any_mesh(ds_errors *res, const ds_theorem *th, const ds_plan *plan);

/* |F(x)| <= res for a real x on that side of 0. */
void ds_theorem_majorant(mag_t res, const ds_theorem *th, int side, const arb_t x);

#endif
