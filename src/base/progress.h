/* Progress reports and cancellation. */
#ifndef DS_BASE_PROGRESS_H
#define DS_BASE_PROGRESS_H

#include "desinc/options.h"

typedef struct {
    desinc_progress callback;
    void *param;
    const char *stage;
    int cancelled;
} ds_progress;

/* Reports on the current stage. Once cancelled, always DESINC_CANCELLED. progress may be NULL. */
desinc_status ds_progress_report(ds_progress *progress, slong done, slong total);
desinc_status ds_progress_stage(ds_progress *progress, const char *stage);

/* status, unless the work failed because it was cancelled. */
desinc_status ds_progress_outcome(const ds_progress *progress, desinc_status status);

#endif
