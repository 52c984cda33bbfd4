/* The one meter of effort. A public call opens it, and evaluation, rewriting and expansion all pay
   into it. Once it is used up, or the caller has cancelled, it has stopped for good: every
   evaluation fails, every rewrite gives up, and the call ends in a refusal. Each thread has its
   own. See docs/derivations/rewriting.md. */
#ifndef DS_CORE_BASE_METER_H
#define DS_CORE_BASE_METER_H

#include "desinc/options.h"

/* A step is about one multiplication of short complex balls. */
#define DS_STEPS_PER_CALL 75000000.0

/* The caller's progress callback, which may be NULL. */
typedef struct {
    desinc_progress callback;
    void *param;
} ds_progress;

typedef struct {
    double spent, limit, unit; /* the limit starts as one unit */
    double next_report;
    ds_progress progress;
    const char *stage;
    slong done, total; /* as last reported; the steps spent stand in while the total is unknown */
    int cancelled;
    struct ds_valuer
        *valuer; /* of the call's sums and integrals, or NULL; see core/eval/binder.h */
} ds_meter;

/* Makes m this thread's meter, and returns 1. If one is open already, the work goes on paying into
   that one instead. */
int ds_meter_open(ds_meter *m, double steps, ds_progress progress);

/* Closes m if it is open. Returns the status, or a refusal if the meter has stopped. */
desinc_status ds_meter_close(ds_meter *m, desinc_status status);

/* Raises the limit by this many times what it was at first. */
void ds_meter_extend(double units);

/* Puts another meter, or NULL for none, in the place of this thread's, which it returns. */
ds_meter *ds_meter_swap(ds_meter *m);

/* That of this thread's meter, or NULL; and a new one for it, if a meter is open. */
struct ds_valuer *ds_meter_valuer(void);
void ds_meter_set_valuer(struct ds_valuer *valuer);

/* What one step counts for at this precision. */
double ds_step_weight(slong prec);

/* Pays for this many steps at this precision. Returns 0 if the meter has stopped. */
int ds_pay(double steps, slong prec);
int ds_is_stopped(void);
/* Infinite if no meter is open. */
double ds_steps_left(void);
double ds_steps_spent(void);

/* The status, or a refusal if the meter has stopped. */
desinc_status ds_unless_stopped(desinc_status status);

/* Each tells the caller how the work goes, and fails if the meter has stopped. */
desinc_status ds_progress_stage(const char *stage);
desinc_status ds_progress_report(slong done, slong total);

/* Whether the amount is past an internal limit. Every such limit of the symbolic code is tested
   here, so that the tests can make any of them strike. */
int ds_is_past(double amount, double limit);

/* For the tests: this thread's nth next call of ds_is_past returns 1; 0 turns that off. Returns how
   many calls were still to go. */
slong ds_strike_at(slong n);

#endif
