#include "check/certificate/body.h"

#include <math.h>
#include <string.h>

#include "check/certificate/binders.h"
#include "core/base/status.h"
#include "core/base/text.h"
#include "core/text/number.h"

static const ds_body_kind *const kinds[] = {&ds_inequality_body, &ds_integral_body, &ds_range_body,
                                            &ds_constant_body, NULL};

const ds_body_kind *ds_body_named(const char *name) {
    const ds_body_kind *const *k = kinds;
    while (*k && strcmp((*k)->name, name) != 0)
        k++;
    return *k;
}

const ds_body_kind *ds_body_of(desinc_kind kind) {
    const ds_body_kind *const *k = kinds;
    while (*k && (*k)->kind != kind)
        k++;
    return *k;
}

static json_t *interval_json(const desinc_answer *a) {
    if (a->kind == DESINC_CONSTANT)
        return json_object();
    char *const *end = a->options->span.end;
    json_t *res = json_pack("{s:[o,o]}", "interval", ds_string_json(ds_number_text(end[0])),
                            ds_string_json(ds_number_text(end[1])));
    if (a->kind == DESINC_INTEGRAL || !(a->closed[0] || a->closed[1]))
        return res;
    return ds_json_with(res, "closed", json_pack("[b,b]", a->closed[0], a->closed[1]));
}

static int read_interval(desinc_options *res, const json_t *body) {
    const json_t *ends = json_object_get(body, "interval"),
                 *closed = json_object_get(body, "closed");
    if (closed && json_unpack((json_t *)closed, "[bb!]", res->closed, res->closed + 1) != 0)
        return ds_json_bad("closed", "a list of two flags, each true or false");
    return (json_array_size(ends) == 2 || ds_json_bad("interval", "a list of two ends")) &&
           ds_json_accepted("interval", desinc_options_set_interval(
                                            res, json_string_value(json_array_get(ends, 0)),
                                            json_string_value(json_array_get(ends, 1))));
}

static int read_tolerance(desinc_options *res, const json_t *body) {
    desinc_options_set_relative(res, json_is_true(json_object_get(body, "relative")));
    return ds_json_accepted("tolerance",
                            desinc_options_set_tolerance(res, ds_json_text(body, "tolerance")));
}

desinc_options *ds_read_question(desinc_kind kind, const json_t *body,
                                 const desinc_options *options) {
    desinc_options *asked = desinc_options_new();
    if (options) {
        asked->effort = options->effort;
        asked->progress = options->progress;
    }
    desinc_options_set_principal(asked, kind == DESINC_INTEGRAL &&
                                            json_is_true(json_object_get(body, "principal")));
    if ((kind == DESINC_CONSTANT || read_interval(asked, body)) &&
        (kind == DESINC_INEQUALITY || kind == DESINC_INTEGRAL || read_tolerance(asked, body)))
        return asked;
    desinc_options_free(asked);
    return NULL;
}

static desinc_answer *answer_for(desinc_kind kind, const json_t *body,
                                 const desinc_options *options) {
    desinc_options *asked = ds_read_question(kind, body, options);
    desinc_answer *a = asked ? ds_answer_new(kind, asked) : NULL;
    desinc_options_free(asked);
    return a;
}

static desinc_status take(desinc_answer **res, desinc_kind kind, const json_t *body,
                          const desinc_options *options, int check) {
    desinc_answer *a = *res = answer_for(kind, body, options);
    if (!a)
        return DESINC_INVALID;
    desinc_status status = ds_progress_stage("proof");
    if (status == DESINC_OK && !ds_read_binders(a->options, body))
        status = DESINC_INVALID;
    if (status == DESINC_OK)
        status = ds_body_of(kind)->take(a, body, check);
    if (status != DESINC_OK)
        ds_replace(&a->statement, NULL);
    return ds_answer_finish(res, a, status);
}

desinc_status ds_check_body(desinc_answer **res, desinc_kind kind, const json_t *body,
                            const desinc_options *options) {
    return take(res, kind, body, options, 1);
}

/* No file is written that could not be read. */
static desinc_status read_back(desinc_kind kind, const json_t *body) {
    desinc_answer *back = NULL;
    ds_meter meter;
    ds_meter_open(&meter, INFINITY, (ds_progress){NULL, NULL});
    desinc_status status = ds_meter_close(&meter, take(&back, kind, body, NULL, 0));
    desinc_answer_free(back);
    return status == DESINC_OK
               ? status
               : ds_fail(DESINC_UNDECIDED, "the proof is past the limits of a certificate: %s",
                         desinc_message());
}

desinc_status ds_answer_body(json_t **res, const desinc_answer *a) {
    *res = NULL;
    if (!ds_body_of(a->kind) || a->witness)
        return ds_fail(DESINC_INVALID,
                       "only a proved inequality, an integral, a range or a constant can be saved");
    if (!a->text)
        return ds_fail(
            DESINC_INVALID,
            "an answer about a callback cannot be saved: no file could hold the function");
    json_t *body = ds_with_binders(ds_body_of(a->kind)->write(interval_json(a), a), a->options);
    if (!body)
        return ds_fail(DESINC_IO_ERROR, "there is not enough memory to write the certificate");
    desinc_status status = read_back(a->kind, body);
    if (status == DESINC_OK)
        *res = body;
    else
        json_decref(body);
    return status;
}
