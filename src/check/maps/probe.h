/* One thread's evaluation of a model: on the s axis, and through a map as
   F(z) = G(s(z)) - (left limit) - (right limit - left limit) step(z), which vanishes at both ends.
   For an integral, F(z) = G(s(z)) d(log s)/dz. Every call returns 1 if its result is finite. */
#ifndef DS_CHECK_MAPS_PROBE_H
#define DS_CHECK_MAPS_PROBE_H

#include "check/maps/model.h"
#include "core/base/meter.h"
#include "core/eval/machine.h"

/* Bounds need no more, whatever the tolerance. */
enum { DS_BOUND_PREC = 64 };

typedef struct {
    const ds_model *model;
    const ds_map *map; /* may be changed between calls */
    ds_machine formulas[DS_MAX_FORMULAS], tails[2];
    int uses_log[DS_MAX_FORMULAS]; /* the formula gains from log s on a box */
    int count;
    ds_point point;
    slong evaluations, steps; /* the work done */
    slong step_limit;         /* past it, every evaluation fails */
    double spent;             /* of the meter, at the last charge */
} ds_probe;

void ds_probe_init(ds_probe *probe, const ds_model *model, const ds_map *map);
/* Takes up the formulas that the model has gained. */
void ds_probe_refresh(ds_probe *probe);
void ds_probe_clear(ds_probe *probe);
/* The steps that one evaluation of a formula counts for. */
slong ds_probe_cost(const ds_probe *probe, int formula);
int ds_probe_exhausted(const ds_probe *probe);
/* Counts one evaluation of this many steps. Returns 0 if the limit was already reached. */
int ds_probe_charge(ds_probe *probe, slong steps);

/* F on a box, by one formula, with the map continued from the given side. res may be z. */
int ds_probe_box(acb_t res, ds_probe *probe, int formula, int side, const acb_t z, ds_check check,
                 slong prec);

/* Whether F is analytic on the box, which is cheaper to show than a bound. */
int ds_probe_analytic(ds_probe *probe, int formula, int side, const acb_t z);

/* G minus the side's limit on a real interval of log s, by one formula. */
int ds_probe_real(arb_t res, ds_probe *probe, int formula, int side, const arb_t log_s, slong prec);

/* A bound of the same by the best formula; it stops at the first that gives at most `enough`. */
int ds_probe_real_bound(mag_t res, ds_probe *probe, int side, const arb_t log_s,
                        const mag_t enough);

/* For all l = |log s| >= start on one side: sup |G - limit|, or the integral of |G|. */
int ds_probe_tail(mag_t res, ds_probe *probe, int side, double start);

/* The ith formula to try at l = |log s| on a side; -1 after the last. The side's own comes before
   the plain one once l is large, and sooner if it costs little more. */
int ds_probe_formula(const ds_probe *probe, int side, double l, int i);

#endif
