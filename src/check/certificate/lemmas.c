#include "check/certificate/lemmas.h"

#include <string.h>

#include "check/certificate/file.h"
#include "core/base/text.h"
#include "desinc/certificate.h"

int ds_is_lemma_name(const char *name) {
    if (name && *name && strlen(name) <= DS_MAX_LEMMA_NAME && !strchr(name, ':') &&
        !ds_has_control(name))
        return 1;
    ds_set_message("a lemma's name has from 1 to %d bytes, and no colon or control character",
                   DS_MAX_LEMMA_NAME);
    return 0;
}

static desinc_status check_alone(desinc_answer **res, const json_t *body,
                                 const desinc_options *options) {
    ds_meter meter, *around = ds_meter_swap(NULL);
    ds_options_meter(&meter, options);
    ds_meter_extend((double)json_dumpb(body, NULL, 0, JSON_INDENT(1)) / DS_BYTES_PER_EFFORT);
    desinc_status status =
        ds_meter_close(&meter, ds_check_body(res, DESINC_INEQUALITY, body, options));
    ds_meter_swap(around);
    return status;
}

/* Appends the pair of its name and its statement to `proved`. `names` is the set of those met. */
static desinc_status check_lemma(json_t *proved, json_t *names, const json_t *body,
                                 const desinc_options *options) {
    const char *name = ds_json_text(body, "name");
    if (!ds_is_lemma_name(name))
        return DESINC_INVALID;
    if (json_object_get(names, name))
        return ds_fail(DESINC_INVALID, "two lemmas have the name '%s'", name);
    json_object_set_new(names, name, json_true());
    desinc_answer *a = NULL;
    desinc_status status = check_alone(&a, body, options);
    if (status == DESINC_OK && json_array_append_new(proved, json_pack("[ss]", name, a->statement)))
        status = ds_fail(DESINC_IO_ERROR, "there is not enough memory");
    desinc_answer_free(a);
    return status == DESINC_OK ? status : ds_fail(status, "lemma %s: %s", name, desinc_message());
}

const char *desinc_answer_lemma(const desinc_answer *a, slong i, const char **statement) {
    const json_t *pair = a->kind == DESINC_LEMMAS ? json_array_get(a->proof, (size_t)i) : NULL;
    if (statement)
        *statement = json_string_value(json_array_get(pair, 1));
    return json_string_value(json_array_get(pair, 0));
}

static void state(desinc_answer *a) {
    const char *name = NULL, *statement = NULL;
    size_t size = 1, used = 0;
    for (slong i = 0; (name = desinc_answer_lemma(a, i, &statement)); i++)
        size += strlen("\nLemma :\n") + strlen(name) + strlen(statement);
    a->statement = flint_calloc(size, 1);
    for (slong i = 0; (name = desinc_answer_lemma(a, i, &statement)); i++)
        used += (size_t)snprintf(a->statement + used, size - used, "%sLemma %s:\n%s", i ? "\n" : "",
                                 name, statement);
}

static void free_pairs(void *pairs) {
    json_decref(pairs);
}

desinc_status ds_verify_lemmas(desinc_answer **res, const json_t *root,
                               const desinc_options *options) {
    const json_t *lemmas = json_object_get(root, "lemmas");
    if (json_array_size(lemmas) == 0)
        return ds_fail(DESINC_INVALID, "\"lemmas\" must be a list of at least one lemma");
    desinc_answer *a = ds_answer_new(DESINC_LEMMAS, NULL);
    json_t *names = json_object();
    a->proof = json_array();
    a->free_proof = free_pairs;
    desinc_status status = DESINC_OK;
    for (size_t i = 0; status == DESINC_OK && i < json_array_size(lemmas); i++)
        status = check_lemma(a->proof, names, json_array_get(lemmas, i), options);
    json_decref(names);
    ds_answer_name_ends(a);
    /* Each statement has had its second opinion, so the whole is worded afterwards. */
    if ((status = ds_answer_finish(res, a, status)) == DESINC_OK)
        state(a);
    return status;
}
