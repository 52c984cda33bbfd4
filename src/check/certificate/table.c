#include "check/certificate/table.h"

#include <inttypes.h>
#include <stdlib.h>

#include "check/answer/answer.h"
#include "check/certificate/body.h"
#include "check/certificate/file.h"
#include "check/certificate/plans.h"
#include "check/doubles/relative.h"
#include "core/base/text.h"

enum { WORD_LENGTH = 16, MAX_LEVEL = 18 };

static const char *const methods[] = {"single", "flat", "rows"};

static const ds_field flat_fields[] = {
    {"upper", DS_FIELD_DOUBLE, offsetof(ds_flat, upper), 0, 0},
    {"value", DS_FIELD_DOUBLE, offsetof(ds_flat, value), 0, 0},
    {"kind", DS_FIELD_INT, offsetof(ds_flat, kind), DS_NEAR, DS_PAST_QUARTER},
    {0}};

static const ds_field domain_fields[] = {
    {"upper", DS_FIELD_DOUBLE, offsetof(ds_domain, upper), 0, 0},
    {"split", DS_FIELD_DOUBLE, offsetof(ds_domain, split), 0, 0},
    {"left_origin", DS_FIELD_DOUBLE, offsetof(ds_domain, origin[0]), 0, 0},
    {"right_origin", DS_FIELD_DOUBLE, offsetof(ds_domain, origin[1]), 0, 0},
    {0}};

static const ds_field step_fields[] = {
    {"binade", DS_FIELD_INT, offsetof(ds_walk_step, binade), 0, DS_BINADES - 1},
    {"level", DS_FIELD_INT, offsetof(ds_walk_step, level), 0, MAX_LEVEL},
    {0}};

/* The bits of each double, in hexadecimal. */
static json_t *row_json(const ds_row *row) {
    char text[DS_ROW * WORD_LENGTH + 1];
    for (size_t k = 0; k < DS_ROW; k++)
        snprintf(text + k * WORD_LENGTH, WORD_LENGTH + 1, "%016" PRIx64, ds_bits_of(row->at[k]));
    return json_string(text);
}

static int read_row(ds_row *res, const json_t *value) {
    const char *text = json_string_value(value);
    size_t length = (size_t)DS_ROW * WORD_LENGTH;
    if (!text || strspn(text, "0123456789abcdef") != length || text[length])
        return ds_json_bad("rows", "a list of 2^level strings of 192 hexadecimal digits");
    for (size_t k = 0; k < DS_ROW; k++) {
        char word[WORD_LENGTH + 1] = {0};
        uint64_t bits = strtoull(memcpy(word, text + k * WORD_LENGTH, WORD_LENGTH), NULL, 16);
        memcpy(res->at + k, &bits, sizeof bits);
    }
    return 1;
}

static json_t *steps_json(const ds_section_plan *s, const ds_row *row) {
    json_t *steps = json_array();
    for (slong i = 0; i < s->step_count; i++) {
        json_t *rows = json_array(),
               *step = ds_with_fields(json_object(), s->steps + i, step_fields);
        for (slong k = 0; k < WORD(1) << s->steps[i].level; k++)
            json_array_append_new(rows, row_json(row++));
        json_array_append_new(steps, ds_json_with(step, "rows", rows));
    }
    return steps;
}

static json_t *section_json(const ds_section_plan *s, const desinc_table *table) {
    json_t *res = json_pack("{s:s}", "method", methods[s->method]);
    if (s->method == DS_WALKED)
        return ds_json_with(ds_with_fields(res, &s->domain, domain_fields), "steps",
                            steps_json(s, table->rows + s->first_row));
    if (s->method == DS_SINGLE)
        return res;
    json_t *plans = json_array();
    for (int i = 0; i < ds_flat_plans(&s->flat); i++)
        json_array_append_new(plans, ds_signs_json(s->flat.plans + i));
    return ds_json_with(ds_with_fields(res, &s->flat, flat_fields), "plans", plans);
}

desinc_status desinc_table_save(const desinc_table *table, const char *path) {
    if (!table || !path)
        return ds_fail(DESINC_INVALID, "the table or the path is missing");
    const ds_table_plan *plan = table->plan;
    if (!plan)
        return ds_fail(DESINC_INVALID, "only a table with a relative error has a certificate; for "
                                       "an absolute error, save the approximant");
    json_t *sections = json_array();
    for (slong i = 0; i < plan->count; i++)
        json_array_append_new(sections, section_json(plan->sections + i, table));
    json_t *body = json_pack("{s:[s,s],s:s,s:s,s:b,s:o}", "interval", table->end[0], table->end[1],
                             "expression", plan->f->text, "tolerance", plan->options->tolerance,
                             "relative", 1, "sections", sections);
    return ds_save_body(body, "table", path);
}

static desinc_status take_flat(ds_relative *r, const json_t *section) {
    ds_flat flat = {.kind = DS_NEAR};
    int ok = ds_read_fields(&flat, flat_fields, NULL, section);
    for (int i = 0; ok && i < ds_flat_plans(&flat); i++)
        ok = ds_read_signs(flat.plans + i, r->evaluators.pool,
                           json_array_get(json_object_get(section, "plans"), (size_t)i));
    desinc_status status = ok ? ds_relative_take_flat(r, &flat) : DESINC_INVALID;
    ds_flat_clear(&flat);
    return status;
}

static desinc_status take_step(ds_walk *w, const json_t *object) {
    ds_walk_step step = {0};
    ds_row *rows = NULL;
    uint64_t at = 0;
    if (!ds_read_fields(&step, step_fields, NULL, object))
        return DESINC_INVALID;
    desinc_status status = ds_walk_room(&rows, w, step.level);
    for (size_t k = 0; status == DESINC_OK && k < (size_t)1 << step.level; k++)
        if (!read_row(rows + k, json_array_get(json_object_get(object, "rows"), k)))
            status = DESINC_INVALID;
    if (status != DESINC_OK)
        return status;
    if (step.level ? ds_walk_take_split(w, step.level, &at) : ds_walk_take_merged(w, step.binade))
        return DESINC_OK;
    return ds_fail(DESINC_UNDECIDED, "a piece near t = %.17g is not seen to meet the tolerance",
                   w->next);
}

static desinc_status take_rows(ds_relative *r, const json_t *section) {
    const json_t *steps = json_object_get(section, "steps");
    ds_domain domain = {0};
    ds_walk w;
    desinc_status status = ds_read_fields(&domain, domain_fields, NULL, section)
                               ? ds_relative_start_walk(&w, r, domain)
                               : DESINC_INVALID;
    if (status != DESINC_OK)
        return status;
    for (size_t i = 0; status == DESINC_OK && !ds_walk_is_done(&w); i++)
        status = take_step(&w, json_array_get(steps, i));
    ds_relative_end_walk(&w, r);
    return status;
}

static desinc_status take_section(ds_relative *r, const json_t *section) {
    const char *method = ds_json_text(section, "method");
    if (method && strcmp(method, methods[DS_SINGLE]) == 0)
        return ds_relative_take_single(r);
    if (method && strcmp(method, methods[DS_FLAT]) == 0)
        return take_flat(r, section);
    if (method && strcmp(method, methods[DS_WALKED]) == 0)
        return take_rows(r, section);
    return ds_fail(DESINC_INVALID, "\"method\" must be \"single\", \"flat\" or \"rows\"");
}

static desinc_status take_sections(desinc_table **res, const desinc_function *f,
                                   const desinc_options *asked, const json_t *sections) {
    ds_relative r;
    desinc_status status = ds_relative_begin(&r, f, asked);
    for (size_t i = 0; status == DESINC_OK && i < json_array_size(sections); i++)
        status = take_section(&r, json_array_get(sections, i));
    return ds_relative_end(res, &r, status);
}

static desinc_status check_table(desinc_table **res, const json_t *root,
                                 const desinc_options *options) {
    desinc_options *asked = ds_read_question(DESINC_TABLE, root, options);
    desinc_function *f = NULL;
    desinc_status status =
        asked && ds_json_accepted("expression",
                                  desinc_function_parse(&f, ds_json_text(root, "expression")))
            ? take_sections(res, f, asked, json_object_get(root, "sections"))
            : DESINC_INVALID;
    desinc_function_free(f);
    desinc_options_free(asked);
    return status;
}

desinc_status desinc_table_load(desinc_table **res, const char *path,
                                const desinc_options *options) {
    json_t *root = NULL;
    *res = NULL;
    ds_meter meter;
    ds_options_meter(&meter, options);
    desinc_status status = ds_json_load(&root, path);
    if (status == DESINC_OK)
        status = strcmp(ds_json_kind(root), "table") == 0
                     ? check_table(res, root, options)
                     : ds_fail(DESINC_INVALID, "%s is not the certificate of a table", path);
    json_decref(root);
    return ds_meter_close(&meter, status);
}

static char *statement_of(const desinc_table *table) {
    char *bound = desinc_number_upper_bound(table->error, DS_ERROR_DIGITS);
    char *words = ds_relative_words(table, "f");
    char *res = ds_format(
        "Let f(t) = %s,\nand let T be the file's table of %ld pieces, evaluated in "
        "doubles.\nFor every double t in [%s, %s],\n"
        "    |T(t) - f(t)| <= %s*max(|f(t)|, 2^-1022).\n%s\n",
        table->expression, (long)table->count, table->end[0], table->end[1], bound, words);
    if (table->gaps)
        ds_append(&res, "Left out is t = %s, where f is not seen to have a value.\n", table->gaps);
    flint_free(bound);
    flint_free(words);
    return res;
}

desinc_status ds_verify_table(desinc_answer **res, const json_t *root,
                              const desinc_options *options) {
    desinc_table *table = NULL;
    desinc_status status = check_table(&table, root, options);
    if (status != DESINC_OK)
        return status;
    desinc_answer *a = ds_answer_new(DESINC_TABLE, table->plan->options);
    ds_answer_name_ends(a);
    /* The table has had its second opinion, so it is worded afterwards. */
    if ((status = ds_answer_finish(res, a, status)) == DESINC_OK)
        a->statement = statement_of(table);
    desinc_table_free(table);
    return status;
}
