#include "search/integral/job.h"

#include "check/integral/identity.h"

enum { MAX_NESTING = 8 };

int ds_plan_kids(ds_part *res, ds_job *job, const ds_task *kids, int count) {
    slong leaves = job->w.leaves;
    int ok = count > 0;
    job->nesting++;
    for (int i = 0; ok && i < count; i++)
        ok = job->plan_integral(ds_part_add_kid(res), job, kids + i);
    job->nesting--;
    if (!ok) {
        ds_part_clear(res);
        job->w.leaves = leaves;
    }
    return ok;
}

int ds_plan_identity(ds_part *res, ds_job *job, const ds_task *task, ds_part_method method) {
    ds_task kids[2];
    res->method = method;
    int count = job->nesting < MAX_NESTING ? ds_kid_tasks(kids, &job->w, task, res) : 0;
    return ds_plan_kids(res, job, kids, count);
}
