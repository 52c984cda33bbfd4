/* What a desinc_options holds. */
#ifndef DS_CHECK_QUESTION_OPTIONS_H
#define DS_CHECK_QUESTION_OPTIONS_H

#include "check/contour/theorem.h"
#include "check/question/problem.h"

/* What only some calls can honour. */
enum {
    DS_RELATIVE = 1,
    DS_SPLIT = 2,
    DS_PRIMITIVE = 4,
    DS_PRINCIPAL = 8,
    DS_BACKWARD = 16, /* the span's left end is not seen to be less than its right */
    DS_WITH_MAP = 32,
    DS_WITH_HYPOTHESES = 64
};

struct desinc_options {
    int modes; /* those up to DS_BACKWARD */
    char *tolerance;
    ds_span span;
    int closed[2]; /* by side: the end belongs to the interval of a claim */
    const ds_map *map;
    ds_hypotheses hypotheses;
    slong n; /* 0 if the tolerance decides */
    desinc_mesh mesh;
    desinc_extreme only;
    int prove;
    size_t memory;
    slong effort;
    ds_progress progress;
    /* That of the call which has this copy, shared with copies of it; or NULL. */
    struct ds_valuer *valuer;
};

/* A copy of options, or the defaults for NULL. */
desinc_options *ds_options_copy(const desinc_options *options);

/* Fails if the options ask for more than is allowed; `what` is, say, "an integral". */
desinc_status ds_options_check(const desinc_options *options, int allowed, const char *what);

/* The theorem for the options' hypotheses and map; to be cleared even on failure. */
desinc_status ds_options_theorem(ds_theorem *res, const desinc_options *options);

/* The search that the options ask for, with all its effort still to spend. */
ds_problem ds_options_problem(desinc_options *options, const desinc_function *f, ds_purpose purpose,
                              const mag_t goal);

/* ds_meter_open, with the effort and the progress callback of the options, which may be NULL. */
int ds_options_meter(ds_meter *meter, const desinc_options *options);
/* The same with more for many digits, which are the user's choice. */
void ds_options_meter_for_digits(ds_meter *meter, const desinc_options *options);
/* The units by which an accuracy of this many bits extends the meter: none up to 120 digits. */
double ds_effort_for_bits(slong bits);

/* The least b >= 1 with 2^-b <= x. */
slong ds_bits_below(const mag_t x);

/* Takes the interval of a text that declares one real variable, with no conditions. Does nothing
   for a text that declares none, or is NULL; fails for any other, or if another interval was given.
 */
desinc_status ds_options_take_for(desinc_options *options, const ds_text *text);

#endif
