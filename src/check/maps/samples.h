/* Values of F on the real axis, to an absolute accuracy. */
#ifndef DS_CHECK_MAPS_SAMPLES_H
#define DS_CHECK_MAPS_SAMPLES_H

#include "check/maps/probe.h"

/* F(k h) with a radius of at most 2^-accuracy, for a constant h; 0 if that cannot be had.
   The precision is raised as far as the formula's cancellation needs. */
int ds_sample(arb_t res, ds_probe *probe, ds_expr h, double k, slong accuracy);

/* The same for k = first .. first + len - 1, on FLINT's thread pool.
 *evaluations, unless NULL, grows by the number used. */
desinc_status ds_samples(arb_ptr res, slong *evaluations, const ds_model *model, const ds_map *map,
                         ds_expr h, slong first, slong len, slong accuracy);

/* An estimate of the steps that the same samples take only because they are large. */
double ds_samples_surcharge(const ds_model *model, const ds_map *map, double h, slong first,
                            slong len, slong accuracy);

/* Refuses a mesh whose samples pass the limits on number or memory. */
desinc_status ds_samples_fit(double count, slong accuracy);

#endif
