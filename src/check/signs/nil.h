/* Identities that hold on a whole stretch. Derived in docs/derivations/signs.md. */
#ifndef DS_CHECK_SIGNS_NIL_H
#define DS_CHECK_SIGNS_NIL_H

#include "check/signs/zone.h"

/* An expression that is 1 wherever it is defined. If a plan shows it to be defined on the whole
   open stretch between the ends, then the subject is 0 there. NULL unless the constant `anchor` lies
   in the stretch, and the subject is proved to vanish around it. */
ds_expr ds_nil_condition(ds_pool *pool, const ds_subject *subject, const ds_expr end[2],
                         ds_expr anchor);

#endif
