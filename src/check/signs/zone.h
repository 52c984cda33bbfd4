/* The neighbourhood of one end, in the variable l = log s of a path to it. Derived in
 * docs/derivations/signs.md. */
#ifndef DS_CHECK_SIGNS_ZONE_H
#define DS_CHECK_SIGNS_ZONE_H

#include "check/signs/evaluator.h"
#include "core/asymptotics/drop.h"
#include "core/asymptotics/limit.h"

/* What the signs are asked of. */
typedef struct {
    ds_expr x;
    ds_expr
        as_typed; /* has x's signs, and decides them at the cuts; the checker of cells needs none */
    ds_expr end[2]; /* NULL if infinite */
    ds_expr period; /* set if the ends are those of a window on one period */
    int opaque;     /* it holds a callback */
    /* For callbacks, by side: x with each one's majorant in its place, which holds past `from`. */
    ds_expr assumed[2], from[2];
} ds_subject;

enum { DS_EXPANDED, DS_AS_TYPED };

/* How a zone is looked at. With a drop, whose part may be NULL, the rest of the subject must vanish
   identically. With `envelope` the subject is bounded from below only. */
typedef struct {
    int logs, envelope;
    ds_drop drop;
} ds_end_method;

typedef struct {
    ds_end end;
    int envelope, has_waves;
    ds_evaluator *t;       /* as a function of l */
    ds_evaluator *form[2]; /* DS_EXPANDED and DS_AS_TYPED: see ds_zone_signs */
    ds_program *tail;
    ds_machine far;
    ds_expr phase; /* the argument of one of the tail's waves, or NULL */
    ds_expr from;  /* if not NULL, the tail is assumed, and only past this t */
} ds_zone;

void ds_zone_init(ds_zone *z, ds_evaluators *evaluators, const ds_subject *subject, ds_end end,
                  ds_end_method method);
void ds_zone_clear(ds_zone *z);

/* The subject's signs where one of the forms has these. */
int ds_zone_signs(const ds_zone *z, int signs);

/* The subject's signs for all l >= start. */
int ds_zone_tail(ds_evaluators *evaluators, ds_zone *z, const arf_t start);

/* Whether the t at l is proved to be at the constant, or past it on the way to the end; or if
   `backward` is set, to be at it or short of it. */
int ds_zone_passes(ds_evaluators *evaluators, ds_zone *z, const arf_t l, ds_expr point,
                   int backward);

/* The end's place, and the same after "as t tends to" with the side from which it does. Release
   each with flint_free. */
char *ds_end_text(ds_end end);
char *ds_approach_text(ds_end end);

#endif
