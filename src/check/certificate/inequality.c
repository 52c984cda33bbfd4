/* An inequality as the body of a certificate. */
#include "check/claims/inequality.h"

#include "check/certificate/body.h"
#include "check/certificate/plans.h"
#include "check/certificate/tree.h"

/* A claim about constants needs no plan. */
static json_t *write_inequality(json_t *body, const desinc_answer *a) {
    const ds_inequality *q = a->proof;
    body = ds_json_with(body, "claim", json_string(a->text));
    if (ds_is_about_constants(q))
        return body;
    if (ds_has_tree(q))
        return ds_json_with(body, "tree", ds_tree_json(q->root, q->typed.count - 1));
    json_t *links = json_array();
    for (int i = 0; i + 1 < q->typed.count; i++)
        json_array_append_new(links, ds_signs_json(q->plan + i));
    return ds_json_with(body, "links", links);
}

static int read_links(desinc_answer *a, const json_t *body) {
    ds_inequality *q = a->proof;
    if (ds_has_tree(q) || json_object_get(body, "tree"))
        return ds_read_tree(q->root, q->typed.count - 1, &q->tree, a->pool,
                            json_object_get(body, "tree"));
    const json_t *links = json_object_get(body, "links");
    int ok = json_array_size(links) + 1 == (size_t)q->typed.count ||
             ds_json_bad("links", "a list with one plan for each inequality");
    for (int i = 0; ok && i + 1 < q->typed.count; i++)
        ok = ds_read_signs(q->plan + i, a->pool, json_array_get(links, (size_t)i));
    return ok;
}

static desinc_status take_inequality(desinc_answer *a, const json_t *body, int check) {
    if (!ds_json_accepted("claim", ds_inequality_parse(a, ds_json_text(body, "claim"))) ||
        !ds_json_accepted("interval", ds_options_check(a->options, 0, "an inequality")))
        return DESINC_INVALID;
    const ds_inequality *q = a->proof;
    if (!ds_is_about_constants(q) && !read_links(a, body))
        return DESINC_INVALID;
    ds_answer_allow(a, q->typed.count);
    return check ? ds_check_inequality(a) : DESINC_OK;
}

const ds_body_kind ds_inequality_body = {DESINC_INEQUALITY, "inequality", write_inequality,
                                         take_inequality};
