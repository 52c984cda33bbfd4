/* The rests of asymptotic series on float boxes, after src/core/functions/kummer.c and stirling.c.
 */
#ifndef DS_SEARCH_FLOATS_RESTS_H
#define DS_SEARCH_FLOATS_RESTS_H

#include "search/floats/box.h"

typedef struct {
    const char *name;
    enum { DS_BESSEL_REST, DS_GAMMA_REST, DS_STIRLING_REST } family;
    int turns, odd; /* as in ds_kummer */
} ds_rest_kind;

/* That of the row with this name; NULL if floats do not know it, or not for so large an order. */
const ds_rest_kind *ds_rest_kind_of(const char *name, double order);

/* The rest on the box y. It is not finite where balls must be asked. */
void ds_fbox_rest(ds_fbox *res, const ds_rest_kind *kind, double order, const ds_fbox *y);

/* The same, but finite only well inside the sector in which its series is of use. */
void ds_fbox_rest_in_sector(ds_fbox *res, const ds_rest_kind *kind, double order, const ds_fbox *y);

/* Whether the checker sees it to be analytic on y without evaluating it. */
int ds_fbox_is_in_sector(const ds_rest_kind *kind, const ds_fbox *y);

/* A disc that holds its remainder after n terms, as ds_asymptotic_box. */
void ds_fbox_rest_disc(ds_fbox *res, const ds_rest_kind *kind, double order, slong n,
                       const ds_fbox *y);

#endif
