/* The function carried to the s axis: G(s) = f(t(s)), times |dt / d(log s)| for an integral.
   G is held as several formulas that agree wherever their guards pass on the real axis. */
#ifndef DS_CHECK_MAPS_MODEL_H
#define DS_CHECK_MAPS_MODEL_H

#include "check/maps/frame.h"
#include "core/asymptotics/expansion.h"
#include "core/text/function.h"

/* Formulas 0 and 1 are the expansions for the two sides. After DS_PLAIN come the expansions
   about removable singularities. */
enum { DS_PLAIN = 2, DS_MAX_REMOVABLE = 12, DS_MAX_FORMULAS = DS_PLAIN + 1 + DS_MAX_REMOVABLE };

typedef enum {
    DS_APPROXIMATE, /* the limits at the ends are taken out */
    DS_THEOREM,     /* they are not */
    DS_INTEGRATE
} ds_purpose;

typedef struct {
    ds_trend trend;
    ds_expr limit;
    /* Bounds G - limit, or G l^2 for an integral, where l = |log s| >= start. May be NULL. */
    ds_program *tail;
    double start;
    int assumed; /* the tail rests on a callback's majorant */
} ds_model_side;

typedef struct {
    const desinc_function *f;
    const ds_span *span;
    ds_purpose purpose;
    ds_pool *pool;
    ds_frame frame;
    ds_expr value; /* G */
    ds_model_side side[2];
    ds_expr jump; /* the limit on side 1 minus that on side 0 */
    /* Formula 1 gives G minus the limit on side 1, and the others G minus that on side 0. */
    ds_program *formulas[DS_MAX_FORMULAS];
    char *removable[DS_MAX_REMOVABLE];
    int count;
    int only_real; /* G is bounded on the real axis alone, where it need not be analytic */
} ds_model;

/* Of the map only the chart matters. f and span must outlive the model, which is to be cleared
   even on failure. */
desinc_status ds_model_init(ds_model *model, const desinc_function *f, const ds_span *span,
                            ds_purpose purpose, const ds_map *map, const char *shift,
                            const char *scale);
void ds_model_clear(ds_model *model);

/* Adds the formula that continues f through the exact number t, if there is room and one exists
   on both sides. It is only ever used where it is finite. */
int ds_model_remove_singularity(ds_model *model, const char *t);

#endif
