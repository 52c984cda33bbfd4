/* The plan of a binder with parameters, on one box of them. Any plan is sound. Derived in
   docs/derivations/binders.md. */
#ifndef DS_CHECK_BINDERS_PLAN_H
#define DS_CHECK_BINDERS_PLAN_H

#include "core/eval/node.h"

/* The range is carried onto (0, 1) or (0, inf). A tail is what lies within 1/4 of a finite end, or
   past 4, and its variable is a logarithm. A sum has its first terms in place of a bulk. The
   vertical stretch rises from the upper tail's start. */
typedef enum {
    DS_LOWER_TAIL,
    DS_UPPER_TAIL,
    DS_BULK,
    DS_VERTICAL,
    DS_STRETCH_KINDS
} ds_stretch_kind;

enum {
    DS_MAX_PATCHES = 20000,
    DS_MAX_STRIPS = 400,
    DS_MAX_HEAD = 100000,
    DS_MAX_PATCH_BITS = 8000
};

/* A panel for Gauss's rule, from the one before it to `right`. */
typedef struct {
    arf_struct right;
    slong rho, columns; /* as in a ds_panel */
    slong expanded;     /* the integrand is taken from its expansion at the end */
} ds_strip;

/* A rectangle that is symmetric about the real axis. */
typedef struct {
    arf_struct centre;
    mag_struct across, up;
} ds_rectangle;

typedef struct {
    ds_rectangle box[DS_KIDS];
    slong bits;      /* it is meant to serve up to this accuracy, */
    mag_struct size; /* relative to this */
    ds_strip *strips[DS_STRETCH_KINDS];
    slong strip_count[DS_STRETCH_KINDS];
    slong head;  /* the terms taken one by one; with these or waves, the tail starts 1/2 before */
    slong waves; /* the tail's waves leave the real axis */
    slong crude; /* in a tail, each wave or whole power gives way to a bound of its size */
    slong anchored; /* in place of the above: a primitive is a constant, and its change from here */
    arf_struct anchor;
} ds_patch_plan;

/* Leaves the plan all zero, which is how it starts. */
void ds_patch_plan_clear(ds_patch_plan *plan);

#endif
