/* The search for a point around which the subject vanishes. */
#ifndef DS_SEARCH_SIGNS_ANCHOR_H
#define DS_SEARCH_SIGNS_ANCHOR_H

#include "search/signs/request.h"

/* The proxy for some *anchor between the ends, or NULL. This is quick unless the subject
   seems to be 0 on part of the stretch. If `hint` is not NULL, it looks only there. */
ds_expr ds_find_anchor(ds_expr *anchor, const ds_sign_request *request, const ds_expr end[2],
                       ds_expr hint);

#endif
