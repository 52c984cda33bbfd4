#include "base/progress.h"

#include "base/status.h"

desinc_status ds_progress_outcome(const ds_progress *progress, desinc_status status) {
    if (progress && progress->cancelled)
        return ds_fail(DESINC_CANCELLED, "cancelled during the %s stage", progress->stage);
    return status;
}

desinc_status ds_progress_report(ds_progress *progress, slong done, slong total) {
    if (progress && progress->callback && !progress->cancelled)
        progress->cancelled = progress->callback(progress->stage, done, total, progress->param);
    return ds_progress_outcome(progress, DESINC_OK);
}

desinc_status ds_progress_stage(ds_progress *progress, const char *stage) {
    if (progress && !progress->cancelled)
        progress->stage = stage;
    return ds_progress_report(progress, 0, 0);
}
