#include "core/base/meter.h"

#include <math.h>
#include <string.h>

#include "core/base/status.h"

enum { STEPS_PER_REPORT = 4096 };

static _Thread_local ds_meter *current;
static _Thread_local slong calls_to_strike;

int ds_meter_open(ds_meter *m, double steps, ds_progress progress) {
    *m = (ds_meter){.limit = steps, .unit = steps, .progress = progress, .stage = "reading"};
    m->next_report = STEPS_PER_REPORT;
    current = current ? current : m;
    return current == m;
}

desinc_status ds_meter_close(ds_meter *m, desinc_status status) {
    status = ds_unless_stopped(status);
    current = current == m ? NULL : current;
    return status;
}

void ds_meter_extend(double units) {
    if (current && !ds_is_stopped())
        current->limit += units * current->unit;
}

ds_meter *ds_meter_swap(ds_meter *m) {
    ds_meter *before = current;
    current = m;
    return before;
}

struct ds_valuer *ds_meter_valuer(void) {
    return current ? current->valuer : NULL;
}

void ds_meter_set_valuer(struct ds_valuer *valuer) {
    if (current)
        current->valuer = valuer;
}

double ds_step_weight(slong prec) {
    double words = (double)prec / 400;
    return 1 + words * sqrt(words);
}

static int has_stopped(const ds_meter *m) {
    return m->cancelled || m->spent > m->limit;
}

int ds_is_stopped(void) {
    return current && has_stopped(current);
}

double ds_steps_left(void) {
    return current ? current->limit - current->spent : INFINITY;
}

double ds_steps_spent(void) {
    return current ? current->spent : 0;
}

/* The callback may call the library itself, which is no part of this work. */
static void report(ds_meter *m, slong done, slong total) {
    m->done = done;
    m->total = total;
    if (!m->progress.callback || m->cancelled)
        return;
    current = NULL;
    m->cancelled = m->progress.callback(m->stage, done, total, m->progress.param) != 0;
    current = m;
}

int ds_pay(double steps, slong prec) {
    ds_meter *m = current;
    if (!m)
        return 1;
    m->spent += prec ? steps * ds_step_weight(prec) : steps;
    if (m->spent >= m->next_report && !has_stopped(m)) {
        m->next_report = m->spent + STEPS_PER_REPORT;
        report(m, m->total ? m->done : (slong)fmin(m->spent, (double)(WORD_MAX / 2)), m->total);
    }
    return !has_stopped(m);
}

desinc_status ds_unless_stopped(desinc_status status) {
    if (!ds_is_stopped())
        return status;
    if (current->cancelled)
        return ds_fail(DESINC_CANCELLED, "cancelled during the %s stage", current->stage);
    /* A message that blames the effort already may also say where it ran out. */
    if (status == DESINC_UNDECIDED && strstr(desinc_message(), "limit on effort"))
        return status;
    return ds_fail(DESINC_UNDECIDED, "the limit on effort was reached during the %s stage",
                   current->stage);
}

desinc_status ds_progress_report(slong done, slong total) {
    if (current)
        report(current, done, total);
    return ds_unless_stopped(DESINC_OK);
}

desinc_status ds_progress_stage(const char *stage) {
    if (current && !has_stopped(current))
        current->stage = stage;
    return ds_progress_report(0, 0);
}

int ds_is_past(double amount, double limit) {
    return (calls_to_strike > 0 && --calls_to_strike == 0) || amount > limit;
}

slong ds_strike_at(slong n) {
    slong left = calls_to_strike;
    calls_to_strike = n;
    return left;
}
