/* From the user's functions to the subject of a plan of signs, and back to what is claimed. */
#ifndef DS_CHECK_CLAIMS_SUBJECT_H
#define DS_CHECK_CLAIMS_SUBJECT_H

#include "check/answer/answer.h"
#include "check/signs/check.h"
#include "core/asymptotics/value.h"

/* The functions f and g that an expression is made of; either may be NULL. */
typedef struct {
    const desinc_function *f[2];
} ds_sources;

/* The runnable x on the answer's interval; `as_typed` has the same signs. */
ds_subject ds_subject_of(desinc_answer *a, ds_expr x, ds_expr as_typed, ds_sources sources);

/* x without factors that are positive and smooth, so with the same signs, poles and jumps. */
ds_expr ds_same_signs(ds_pool *pool, ds_expr x);

/* Lists the tail bounds at this side as assumptions. */
void ds_assume_side(desinc_answer *a, ds_sources sources, int side);

/* ds_check_signs, which also lists the assumptions that it used. */
desinc_status ds_check_subject(ds_findings *res, desinc_answer *a, const ds_subject *subject,
                               ds_sources sources, const ds_sign_plan *plan);

/* The value of the typed x at the point. At a closed end, a limit from inside may stand in. Notes
 * in the answer if a limit stood in. */
ds_point_value ds_cut_value(desinc_answer *a, ds_expr x, ds_expr point);

/* Fails with the message "WHAT at t = POINT", and then `why`. */
desinc_status ds_doubt_at(ds_expr point, const char *what, const char *why);

/* "pole" or "jump", if that is proved of x at the point; else NULL. */
const char *ds_break_kind(ds_pool *pool, ds_expr x, ds_expr point);

/* Whether the constant is proved to lie in the answer's open interval. */
int ds_is_inside(desinc_answer *a, ds_expr point);

/* The strict sign of the subject at a removable singularity, where a series shows it; or else 0. */
int ds_filled_sign(desinc_answer *a, const ds_subject *subject, ds_expr point);

int ds_is_closed_end(const desinc_answer *a, ds_expr point);

/* The points of the interval that a checked plan leaves out, in turn: its cuts, and any closed
   ends. NULL past the last. */
ds_expr ds_special_point(const desinc_answer *a, const ds_sign_plan *plan, slong i);

#endif
