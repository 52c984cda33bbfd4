/* The public calls, and the layout of a file for Coq. */
#include "desinc/coq.h"

#include <string.h>

#include "check/answer/answer.h"
#include "coq/names.h"
#include "coq/prelude.h"
#include "coq/theorem.h"
#include "core/base/file.h"
#include "core/base/text.h"

struct desinc_coq {
    char *part[2]; /* the steps, and the theorems */
    char *names;   /* of the theorems, each between spaces */
    int count;
};

desinc_coq *desinc_coq_new(void) {
    desinc_coq *coq = flint_calloc(1, sizeof *coq);
    coq->names = ds_copy(" ");
    return coq;
}

void desinc_coq_free(desinc_coq *coq) {
    if (!coq)
        return;
    flint_free(coq->part[0]);
    flint_free(coq->part[1]);
    flint_free(coq->names);
    flint_free(coq);
}

static void keep(desinc_coq *coq, char *const part[2], const char *name) {
    ds_append(coq->part, "%s", part[0]);
    ds_append(coq->part + 1, "%s", part[1]);
    ds_append(&coq->names, "%s ", name);
    coq->count++;
}

desinc_status desinc_coq_add(desinc_coq *coq, const desinc_answer *proved, const char *name,
                             const desinc_options *options) {
    if (!coq || !proved || proved->kind != DESINC_INEQUALITY || proved->witness ||
        !proved->statement)
        return ds_fail(DESINC_INVALID, "only an inequality that is proved can be written for Coq");
    if (!proved->text)
        return ds_fail(DESINC_UNDECIDED, DS_COQ_REFUSAL "it holds a function that has no formula");
    char *own = ds_coq_identifier(name ? name : "claim", coq->names), *part[2] = {NULL, NULL};
    ds_meter meter;
    ds_options_meter(&meter, options);
    ds_progress_stage("Coq");
    desinc_status status =
        ds_meter_close(&meter, ds_coq_theorem(part, proved, own, coq->count + 1));
    if (status == DESINC_OK)
        keep(coq, part, own);
    flint_free(part[0]);
    flint_free(part[1]);
    flint_free(own);
    return status;
}

static const char layout[] = "(* Written by desinc %s. What is proved stands at the end of this "
                             "file, after \"WHAT IS PROVED\".\n"
                             "   A reader need check only that, and the lines before the module "
                             "Steps. Coq checks the rest. *)\n"
                             "From Coq Require Import Reals Lra.\n"
                             "%s%s%s"
                             "Open Scope R_scope.\n"
                             "%s%s"
                             "\nModule Steps.\n%s%s%sEnd Steps.\n"
                             "\n(* ======================================= WHAT IS PROVED "
                             "======================================= *)\n"
                             "%s";

/* A library takes a second or two to load, so it is loaded only if it is used. */
static int write_file(FILE *file, const void *context) {
    const desinc_coq *coq = context;
    char *all = ds_format("%s%s", coq->part[0], coq->part[1]), *prelude[2];
    int has_boxes = ds_coq_mentions(coq->part[0], "interval", (int)strlen("interval"));
    int derives = ds_coq_mentions(coq->part[1], "Derive", (int)strlen("Derive"));
    ds_coq_prelude_for(prelude, all);
    int ok = fprintf(file, layout, DESINC_VERSION_STRING,
                     has_boxes || derives ? "Set Warnings \"-ambiguous-paths\".\n" : "",
                     derives ? "From Coquelicot Require Derive.\n" : "",
                     has_boxes ? "From Interval Require Tactic.\n" : "", *prelude[0] ? "\n" : "",
                     prelude[0], has_boxes ? "Import Interval.Tactic.\n" : "", prelude[1],
                     coq->part[0], coq->part[1]) > 0;
    flint_free(prelude[0]);
    flint_free(prelude[1]);
    flint_free(all);
    return ok;
}

desinc_status desinc_coq_save(const desinc_coq *coq, const char *path) {
    if (!coq || !coq->count)
        return ds_fail(DESINC_INVALID, "there is no theorem to write for Coq");
    return ds_file_write(path, write_file, coq);
}
