/* The public calls for a file of lemmas. */
#include "desinc/lemmas.h"

#include <string.h>

#include "check/question/options.h"
#include "core/base/text.h"
#include "lemmas/claim.h"
#include "lemmas/queue.h"
#include "lemmas/spool.h"

struct desinc_lemmas {
    ds_lemma_file file;
    int has_picks;
    ds_queue *queue; /* NULL until the start */
    ds_spool spool;
    char *text; /* of the last lemma that was handed out */
};

desinc_status desinc_lemmas_read(desinc_lemmas **res, const char *path) {
    desinc_lemmas *lemmas = flint_calloc(1, sizeof *lemmas);
    desinc_status status = path ? ds_lemma_file_read(&lemmas->file, path)
                                : ds_fail(DESINC_INVALID, "the path is missing");
    if (status != DESINC_OK)
        desinc_lemmas_free(lemmas);
    *res = status == DESINC_OK ? lemmas : NULL;
    return status;
}

desinc_status desinc_lemmas_pick(desinc_lemmas *lemmas, const char *name) {
    if (lemmas->queue || !name)
        return ds_fail(DESINC_INVALID, "a lemma is picked by its name, before the start");
    ds_item *lemma =
        ds_find_item(&lemmas->file, (ds_token){DS_TOKEN_NAME, name, (int)strlen(name)}, 1);
    if (!lemma)
        return ds_fail(DESINC_INVALID, "%.300s has no lemma '%.200s'", lemmas->file.path, name);
    lemma->picked = lemmas->has_picks = 1;
    return DESINC_OK;
}

static desinc_status check_picked(desinc_lemmas *lemmas, ds_progress progress) {
    const ds_lemma_file *file = &lemmas->file;
    desinc_status status = DESINC_OK;
    for (slong i = 0; status == DESINC_OK && i < file->count; i++) {
        ds_item *item = file->items + i;
        item->picked |= item->is_lemma && !lemmas->has_picks;
        if (progress.callback && progress.callback("reading", i, file->count, progress.param))
            return ds_fail(DESINC_CANCELLED, "cancelled during the reading stage");
        status = item->picked ? ds_check_lemma(file, item) : DESINC_OK;
    }
    return status;
}

desinc_status desinc_lemmas_start(desinc_lemmas *lemmas, slong threads, int certify,
                                  const desinc_options *options) {
    if (lemmas->queue)
        return ds_fail(DESINC_INVALID, "the lemmas have been started already");
    if (threads < 1 || threads > DESINC_MAX_THREADS)
        return ds_fail(DESINC_INVALID, "the number of threads must be from 1 to the limit of %d",
                       DESINC_MAX_THREADS);
    desinc_status status =
        check_picked(lemmas, options ? options->progress : (ds_progress){NULL, NULL});
    if (status == DESINC_OK && certify)
        status = ds_spool_open(&lemmas->spool);
    if (status == DESINC_OK)
        lemmas->queue = ds_queue_new(&lemmas->file, threads, options);
    return status;
}

const char *desinc_lemmas_next(desinc_answer **res, desinc_status *status, desinc_lemmas *lemmas) {
    ds_verdict v = {.status = DESINC_OK};
    int found = lemmas->queue && ds_queue_take(&v, lemmas->queue);
    *res = v.answer;
    *status = v.status;
    flint_free(lemmas->text);
    lemmas->text = v.text;
    if (!found)
        return NULL;
    if (v.status == DESINC_OK)
        ds_spool_add(&lemmas->spool, v.lemma->name.start, v.answer);
    ds_set_message("%s", v.message);
    if (v.status == DESINC_INVALID)
        ds_bad_place(&lemmas->file, v.lemma->text);
    flint_free(v.message);
    return v.lemma->name.start;
}

const char *desinc_lemmas_text(const desinc_lemmas *lemmas) {
    return lemmas->text;
}

desinc_status desinc_lemmas_save(desinc_lemmas *lemmas, const char *path) {
    return ds_spool_save(&lemmas->spool, path);
}

void desinc_lemmas_free(desinc_lemmas *lemmas) {
    if (!lemmas)
        return;
    ds_queue_free(lemmas->queue);
    ds_spool_clear(&lemmas->spool);
    ds_lemma_file_clear(&lemmas->file);
    flint_free(lemmas->text);
    flint_free(lemmas);
}
