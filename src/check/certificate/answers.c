/* Answers as files. No search runs: a file's plan goes to the checker. */
#include "check/certificate/answers.h"

#include <string.h>

#include "check/certificate/body.h"
#include "check/certificate/format.h"
#include "check/certificate/lemmas.h"
#include "check/certificate/table.h"
#include "core/base/memory.h"
#include "core/base/text.h"

desinc_status desinc_answer_save(const desinc_answer *a, const char *path) {
    if (a->kind == DESINC_APPROXIMANT)
        return desinc_approx_save(a->proof, path);
    json_t *body = NULL;
    desinc_status status = ds_answer_body(&body, a);
    return status == DESINC_OK ? ds_save_body(body, ds_body_of(a->kind)->name, path) : status;
}

static void free_approx(void *approx) {
    desinc_approx_free(approx);
}

static desinc_status verify_approximant(desinc_answer **res, const json_t *root,
                                        const desinc_options *options) {
    desinc_approx *approx = NULL;
    desinc_status status = ds_approx_from_json(&approx, root, options);
    if (status == DESINC_OK)
        status = desinc_approx_verify(approx, options);
    if (status != DESINC_OK) {
        desinc_approx_free(approx);
        return status;
    }
    desinc_answer *a = ds_answer_new(DESINC_APPROXIMANT, approx->options);
    a->proof = approx;
    a->free_proof = free_approx;
    a->guarantee = desinc_approx_guarantee(approx);
    a->statement = desinc_approx_statement(approx);
    ds_answer_name_ends(a);
    for (const char *text; (text = desinc_approx_assumption(approx, a->assumption_count));) {
        a->assumptions = ds_grow(a->assumptions, &a->assumption_count, sizeof(char *));
        a->assumptions[a->assumption_count - 1] = ds_copy(text);
    }
    return ds_answer_finish(res, a, DESINC_OK);
}

const desinc_approx *desinc_answer_approx(const desinc_answer *a) {
    return a->kind == DESINC_APPROXIMANT ? a->proof : NULL;
}

desinc_status ds_verify_json(desinc_answer **res, const json_t *root,
                             const desinc_options *options) {
    *res = NULL;
    if (strcmp(ds_json_kind(root), "approximant") == 0)
        return verify_approximant(res, root, options);
    if (strcmp(ds_json_kind(root), "lemmas") == 0)
        return ds_verify_lemmas(res, root, options);
    if (strcmp(ds_json_kind(root), "table") == 0)
        return ds_verify_table(res, root, options);
    const ds_body_kind *kind = ds_body_named(ds_json_kind(root));
    return kind ? ds_check_body(res, kind->kind, root, options)
                : ds_fail(DESINC_INVALID, "\"kind\" must be \"approximant\", \"inequality\", "
                                          "\"integral\", \"range\", \"constant\", \"table\" or "
                                          "\"lemmas\"");
}

desinc_status desinc_verify(desinc_answer **res, const char *path, const desinc_options *options) {
    json_t *root = NULL;
    *res = NULL;
    ds_meter meter;
    ds_options_meter(&meter, options);
    desinc_status status = ds_json_load(&root, path);
    if (status == DESINC_OK && (status = ds_verify_json(res, root, options)) == DESINC_INVALID)
        ds_set_message("%s: %s", path, desinc_message());
    json_decref(root);
    return ds_meter_close(&meter, status);
}
