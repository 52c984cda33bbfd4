/* Inequalities and integrals as certificates. No search runs: a file's plan goes to the checker. */
#include "check/certificate/answers.h"

#include <math.h>
#include <string.h>

#include "check/certificate/format.h"
#include "check/certificate/plans.h"
#include "check/claims/inequality.h"
#include "check/integral/result.h"
#include "core/base/memory.h"
#include "core/base/text.h"
#include "core/eval/constant.h"
#include "core/text/number.h"

static json_t *bounds_json(const ds_value *v) {
    return json_pack("{s:s,s:s}", "lower", v->lower, "upper", v->upper);
}

static json_t *own_json(const desinc_answer *a) {
    if (a->kind == DESINC_INEQUALITY) {
        const ds_inequality *q = a->proof;
        json_t *links = json_array();
        for (int i = 0; i + 1 < q->typed.count; i++)
            json_array_append_new(links, ds_signs_json(q->plan + i));
        return json_pack("{s:s,s:o}", "claim", a->text, "links", links);
    }
    const ds_integral_proof *proof = a->proof;
    return json_pack("{s:s,s:b,s:s,s:s,s:o,s:o,s:o}", "expression", a->text, "principal",
                     (a->options->modes & DS_PRINCIPAL) != 0, "lower", a->values->lower, "upper",
                     a->values->upper, "imag",
                     a->count > 1 ? bounds_json(a->values + 1) : json_null(), "aim",
                     ds_bound_json(&proof->tolerance), "plan", ds_part_json(&proof->root));
}

/* A new answer for the file's interval, with the caller's limits. */
static desinc_answer *answer_for(desinc_kind kind, const json_t *root,
                                 const desinc_options *options) {
    desinc_options *asked = desinc_options_new();
    const json_t *interval = json_object_get(root, "interval");
    if (options) {
        asked->effort = options->effort;
        asked->progress = options->progress;
    }
    desinc_options_set_principal(asked, kind == DESINC_INTEGRAL &&
                                            json_is_true(json_object_get(root, "principal")));
    int ok = (json_array_size(interval) == 2 || ds_json_bad("interval", "a list of two ends")) &&
             ds_json_accepted("interval", desinc_options_set_interval(
                                              asked, json_string_value(json_array_get(interval, 0)),
                                              json_string_value(json_array_get(interval, 1))));
    desinc_answer *a = ok ? ds_answer_new(kind, asked) : NULL;
    desinc_options_free(asked);
    return a;
}

static desinc_status take_inequality(desinc_answer *a, const json_t *root, int check) {
    const json_t *links = json_object_get(root, "links");
    if (!ds_json_accepted("claim", ds_inequality_parse(a, ds_json_text(root, "claim"))) ||
        !ds_json_accepted("interval", ds_options_check(a->options, 0, "an inequality")))
        return DESINC_INVALID;
    ds_inequality *q = a->proof;
    int ok = json_array_size(links) + 1 == (size_t)q->typed.count ||
             ds_json_bad("links", "a list with one plan for each inequality");
    for (int i = 0; ok && i + 1 < q->typed.count; i++)
        ok = ds_read_signs(q->plan + i, a->pool, json_array_get(links, (size_t)i));
    if (!ok || !check)
        return ok ? DESINC_OK : DESINC_INVALID;
    ds_answer_allow(a, q->typed.count);
    return ds_check_inequality(a);
}

static int read_bounds(ds_expr res[2], ds_pool *pool, const json_t *object) {
    return ds_read_constant(res, pool, object, "lower") &&
           ds_read_constant(res + 1, pool, object, "upper") &&
           ((res[0] && res[1]) || ds_json_bad(res[0] ? "upper" : "lower", "a number, as a string"));
}

/* Adds the value with the file's bounds, as they were parsed, if it is seen to lie between them. */
static desinc_status confirm(desinc_answer *a, const arb_t value, const ds_expr bounds[2]) {
    arb_t bound;
    arb_init(bound);
    int inside = 1, outside = 0;
    for (int side = 0; side < 2; side++) {
        ds_constant_eval(bound, bounds[side], arb_bits(value) + 128);
        inside &= side ? arb_le(value, bound) : arb_ge(value, bound);
        outside |= side ? arb_gt(value, bound) : arb_lt(value, bound);
    }
    arb_clear(bound);
    if (inside) {
        ds_answer_add_between(a, value, bounds);
        return DESINC_OK;
    }
    char *text =
        arb_get_str(value, FLINT_MIN(FLINT_MAX(arb_rel_accuracy_bits(value) / 3, 5), 100), 0);
    ds_set_message("%s: the check gives %s",
                   outside ? "the bounds are false" : "cannot confirm the bounds", text);
    flint_free(text);
    return outside ? DESINC_REFUTED : DESINC_UNDECIDED;
}

static desinc_status check_integral(desinc_answer *a, const desinc_function *f,
                                    ds_expr bounds[2][2]) {
    ds_integral_proof *proof = a->proof;
    ds_work w;
    acb_t value;
    ds_work_init(&w, a, f);
    acb_init(value);
    /* A relative tolerance shows in the bounds' digits. */
    slong bits = FLINT_MIN(ds_bits_below(&proof->tolerance), 4L * DESINC_MAX_DIGITS);
    if (bounds[0][0]->op == DS_RATIONAL)
        bits = FLINT_MAX(bits, (slong)FLINT_MIN(fmpz_bits(&bounds[0][0]->rational.num),
                                                4UL * DESINC_MAX_DIGITS));
    ds_meter_extend(ds_effort_for_bits(bits));
    ds_answer_allow(a, 4 * ds_integral_effort(bits));
    desinc_status status = DESINC_OK;
    if (!ds_integral_value(value, &w, proof))
        status = ds_fail(DESINC_UNDECIDED, "%s",
                         a->budget.steps > 0 ? "the plan does not give an enclosure of the integral"
                                             : "the check reached the limit on effort");
    for (int i = 0; status == DESINC_OK && i <= f->node->imaginary; i++)
        status = confirm(a, i ? acb_imagref(value) : acb_realref(value), bounds[i]);
    if (status == DESINC_OK)
        ds_state_integral(a, f);
    ds_work_clear(&w);
    acb_clear(value);
    return status;
}

static desinc_status take_integral(desinc_answer *a, const json_t *root, int check) {
    desinc_function *f = NULL;
    ds_expr bounds[2][2] = {{NULL}};
    if (!ds_json_accepted("expression",
                          desinc_function_parse(&f, ds_json_text(root, "expression"))))
        return DESINC_INVALID;
    a->text = ds_copy(f->text);
    desinc_status status = ds_integral_begin(a, f);
    ds_integral_proof *proof = a->proof;
    if (status == DESINC_OK &&
        !(read_bounds(bounds[0], a->pool, root) &&
          (!f->node->imaginary || read_bounds(bounds[1], a->pool, json_object_get(root, "imag"))) &&
          ds_read_bound(&proof->tolerance, root, "aim", 1) &&
          ds_read_part(&proof->root, a->pool, json_object_get(root, "plan"))))
        status = DESINC_INVALID;
    if (status == DESINC_OK && check)
        status = check_integral(a, f, bounds);
    desinc_function_free(f);
    return status;
}

static desinc_status take(desinc_answer **res, const json_t *root, const desinc_options *options,
                          int check) {
    int integral = strcmp(ds_json_kind(root), "integral") == 0;
    *res = NULL;
    if (!integral && strcmp(ds_json_kind(root), "inequality") != 0)
        return ds_fail(DESINC_INVALID,
                       "\"kind\" must be \"approximant\", \"inequality\" or \"integral\"");
    desinc_answer *a = answer_for(integral ? DESINC_INTEGRAL : DESINC_INEQUALITY, root, options);
    if (!a)
        return DESINC_INVALID;
    desinc_status status = ds_progress_stage("proof");
    if (status == DESINC_OK)
        status = (integral ? take_integral : take_inequality)(a, root, check);
    if (status != DESINC_OK)
        ds_replace(&a->statement, NULL);
    return ds_answer_finish(res, a, status);
}

desinc_status desinc_answer_save(const desinc_answer *a, const char *path) {
    if (a->kind == DESINC_APPROXIMANT)
        return desinc_approx_save(a->proof, path);
    if ((a->kind != DESINC_INEQUALITY && a->kind != DESINC_INTEGRAL) || a->witness)
        return ds_fail(DESINC_INVALID, "only a proved inequality or an integral can be saved");
    if (!a->text)
        return ds_fail(
            DESINC_INVALID,
            "an answer about a callback cannot be saved: no file could hold the function");
    json_t *root =
        json_pack("{s:s,s:i,s:s,s:[s,s]}", "format", DS_FORMAT_NAME, "version", DS_NEWEST_FORMAT,
                  "kind", a->kind == DESINC_INTEGRAL ? "integral" : "inequality", "interval",
                  a->end_text[0], a->end_text[1]);
    json_t *own = own_json(a);
    int made = json_object_update(root, own) == 0;
    json_decref(own);
    /* No file is written that could not be read. */
    desinc_answer *back = NULL;
    ds_meter meter;
    ds_meter_open(&meter, INFINITY, (ds_progress){NULL, NULL});
    desinc_status status = ds_meter_close(&meter, made ? take(&back, root, NULL, 0) : DESINC_OK);
    desinc_answer_free(back);
    if (made && status == DESINC_OK)
        return ds_json_save(root, path);
    json_decref(root);
    return made ? ds_fail(DESINC_UNDECIDED, "the proof is past the limits of a certificate: %s",
                          desinc_message())
                : ds_json_save(NULL, path);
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
    return strcmp(ds_json_kind(root), "approximant") == 0 ? verify_approximant(res, root, options)
                                                          : take(res, root, options, 1);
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
