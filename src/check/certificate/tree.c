#include "check/certificate/tree.h"

#include <string.h>

#include "check/certificate/plans.h"
#include "check/regions/rules.h"
#include "core/eval/visits.h"
#include "core/expr/binder.h"
#include "core/expr/derivative.h"
#include "core/expr/print.h"
#include "core/expr/rewrite.h"
#include "core/functions/table.h"
#include "core/text/parse.h"

enum { MAX_TERMS = 2 * DS_MAX_TREE_STEPS, MAX_INTEGER_POWER = 1 << 30 };

/* The terms that are neither constants, variables nor calls. A power's n is in the file. */
static const struct {
    const char *name;
    ds_op op;
    int n, arity;
} operations[] = {{"+", DS_ADD, 0, 2},
                  {"-", DS_SUB, 0, 2},
                  {"*", DS_MUL, 0, 2},
                  {"/", DS_DIV, 0, 2},
                  {"neg", DS_NEG, 0, 1},
                  {"^", DS_POW, 0, 2},
                  {"whole_power", DS_POWER, 1, 2},
                  {"floor", DS_FLOOR, 0, 1},
                  {"frac", DS_FLOOR, 1, 1},
                  {"abs", DS_SELECT, DS_ABS, 1},
                  {"sign", DS_SELECT, DS_SIGN, 1},
                  {"min", DS_SELECT, DS_MIN, 2},
                  {"max", DS_SELECT, DS_MAX, 2},
                  {"<", DS_SELECT, DS_LESS, 1},
                  {"<=", DS_SELECT, DS_AT_MOST, 1},
                  {">", DS_SELECT, DS_GREATER, 1},
                  {">=", DS_SELECT, DS_AT_LEAST, 1},
                  {"==", DS_SELECT, DS_EQUAL, 1},
                  {"!=", DS_SELECT, DS_UNEQUAL, 1},
                  {NULL, DS_ADD, 0, 0}};

static const char *const binder_names[DS_BINDER_KINDS] = {"sum", "product", "integral"};

#define STEP_FIELD(key, name, most)                                                                \
    { key, DS_FIELD_INT, offsetof(ds_tree_step, name), 0, most }

/* A field that is 0 is left out. */
static const ds_field step_fields[] = {STEP_FIELD("variable", variable, DS_GOAL_VARIABLES - 1),
                                       STEP_FIELD("side", side, 1),
                                       STEP_FIELD("signs", signs, DS_ANY_SIGN),
                                       STEP_FIELD("slope_signs", slope_signs, DS_ANY_SIGN),
                                       STEP_FIELD("degree", degree, DS_MAX_MODEL_DEGREE),
                                       STEP_FIELD("bits", bits, DS_MAX_LEAF_BITS),
                                       STEP_FIELD("keeps_ends", keeps_ends, 1),
                                       STEP_FIELD("holds_lower", range.closed[0], 1),
                                       STEP_FIELD("holds_upper", range.closed[1], 1),
                                       {.key = NULL}};

static const struct {
    const char *key;
    size_t offset;
} step_terms[] = {{"term", offsetof(ds_tree_step, x)},
                  {"inverse", offsetof(ds_tree_step, inverse)},
                  {"lower", offsetof(ds_tree_step, range.end[0])},
                  {"upper", offsetof(ds_tree_step, range.end[1])},
                  {NULL, 0}};

typedef struct {
    json_t *terms, *steps;
    ds_visits places;
} writer;

static const char *name_of(ds_expr x) {
    if (x->op == DS_SELECT && x->n == DS_ANY_SHAPE)
        return "select";
    if (x->op == DS_CALL || x->op == DS_VARYING || x->op == DS_POWI)
        return x->op == DS_POWI ? "power" : x->func->name;
    int i = 0;
    while (operations[i].name && (operations[i].op != x->op || operations[i].n != x->n))
        i++;
    return operations[i].name;
}

static json_t *place_json(writer *w, ds_expr x);

/* The row starts with the binder's own term and ends, in the variables of its body. */
static json_t *binder_json(writer *w, ds_expr x) {
    json_t *res = json_pack("[so]", binder_names[x->n], place_json(w, x->body->kid[0]));
    for (int side = 0; side < 2; side++) {
        ds_expr end = ds_scope_end(x->body, side);
        json_array_append_new(res, end ? place_json(w, end) : json_null());
    }
    return res;
}

static json_t *term_json(writer *w, ds_expr x) {
    if (x->constant || x->op == DS_VAR)
        return x->constant ? ds_string_json(ds_print(x, NULL)) : json_integer(x->n);
    json_t *res = x->body ? binder_json(w, x) : json_pack("[s?]", name_of(x));
    for (int i = 0; i < DS_KIDS; i++) {
        /* The arguments of max are stored the other way round. */
        int k = x->op == DS_SELECT && x->n == DS_MAX ? DS_KIDS - 1 - i : i;
        if (ds_is_argument(x, k))
            json_array_append_new(res, place_json(w, x->kid[k]));
    }
    if (x->op == DS_POWI)
        json_array_append_new(res, json_integer(x->n));
    return res;
}

/* The place of x in the list of terms, to which it is added if it is new. */
static json_t *place_json(writer *w, ds_expr x) {
    if (ds_recall_number(&w->places, x) < 0) {
        json_array_append_new(w->terms, term_json(w, x));
        ds_remember_number(&w->places, x, (slong)json_array_size(w->terms) - 1);
    }
    return json_integer(ds_recall_number(&w->places, x));
}

/* Adds the centre's coordinates, up to the last that is there. */
static json_t *with_centre(json_t *object, writer *w, const ds_expr *centre) {
    int count = DS_GOAL_VARIABLES;
    while (count > 0 && !centre[count - 1])
        count--;
    json_t *list = count ? json_array() : NULL;
    for (int v = 0; v < count; v++)
        json_array_append_new(list, centre[v] ? place_json(w, centre[v]) : json_null());
    return count ? ds_json_with(object, "centre", list) : object;
}

static void write_step(writer *w, const ds_tree_step *step) {
    json_t *res = json_pack("{s:s}", "rule", ds_rule_names[step->rule]);
    for (const ds_field *f = step_fields; f->key; f++)
        if (*(const int *)((const char *)step + f->offset))
            res = ds_with_fields(res, step, (ds_field[]){*f, {.key = NULL}});
    for (int i = 0; step_terms[i].key; i++) {
        ds_expr x = *(const ds_expr *)((const char *)step + step_terms[i].offset);
        res = x ? ds_json_with(res, step_terms[i].key, place_json(w, x)) : res;
    }
    res = with_centre(res, w, step->centre);
    if (step->rule == DS_RULE_LINE)
        res = ds_json_with(res, "plan", ds_signs_json(&step->plan));
    int count = 0;
    while (count < DS_MAX_BELOW && step->below[count])
        count++;
    json_array_append_new(w->steps, count ? ds_json_with(res, "below", json_integer(count)) : res);
    for (int i = 0; i < count; i++)
        write_step(w, step->below[i]);
}

json_t *ds_tree_json(const ds_tree_step *const *roots, int count) {
    writer w = {json_array(), json_array(), {0}};
    for (int i = 0; i < count; i++)
        write_step(&w, roots[i]);
    ds_visits_clear(&w.places);
    return json_pack("{s:o,s:o}", "terms", w.terms, "steps", w.steps);
}

typedef struct {
    ds_pool *pool;
    ds_tree *tree;
    const json_t *steps;
    size_t next;
    ds_expr *terms;
    slong count; /* of the terms that have been read */
} reader;

/* NULL unless the value is the place of an earlier term. */
static ds_expr term_at(const reader *r, const json_t *place) {
    json_int_t i = json_is_integer(place) ? json_integer_value(place) : -1;
    return i >= 0 && i < r->count ? r->terms[i] : NULL;
}

static ds_expr call_of(ds_pool *pool, const char *name, ds_expr x, ds_expr order) {
    const ds_func *func = NULL;
    for (slong i = 0; (func = ds_func_row(i)) && strcmp(func->name, name) != 0; i++)
        continue;
    if (!func || !ds_may_be_in_step(func) || (order != NULL) != func->has_order)
        return NULL;
    const ds_binding names[] = {{"x", x}, {"nu", order}, {NULL, NULL}};
    int is_allowed =
        (!order || ds_is_defined(order) || (!order->constant && func->joint_value)) &&
        (!func->condition || ds_equals_si(ds_formula(pool, func->condition, names), 1));
    return is_allowed ? ds_apply(pool, func, order, x) : NULL;
}

static ds_expr binder_of(const reader *r, ds_binder_kind kind, const json_t *row) {
    ds_bound b = {kind, term_at(r, json_array_get(row, 1)), {NULL, NULL}};
    ds_expr own[DS_KIDS], kids[DS_KIDS];
    int count = 0;
    for (int side = 0; side < 2; side++)
        b.end[side] = term_at(r, json_array_get(row, 2 + (size_t)side));
    for (; count < DS_KIDS && (kids[count] = term_at(r, json_array_get(row, 4 + (size_t)count)));
         count++)
        own[count] = ds_variable(r->pool, count + 1);
    ds_expr x = ds_replace_all(r->pool, ds_bind(r->pool, b, ds_var(r->pool)), own, kids, count, 0);
    return x->binders <= DS_MAX_BINDERS ? x : NULL;
}

static ds_expr operation_of(const reader *r, const char *name, const json_t *row) {
    const json_t *last = json_array_get(row, 2);
    ds_expr x = term_at(r, json_array_get(row, 1)), y = term_at(r, last);
    json_int_t power = json_integer_value(last);
    if (!name || !x)
        return NULL;
    for (int kind = 0; kind < DS_BINDER_KINDS; kind++)
        if (strcmp(name, binder_names[kind]) == 0)
            return binder_of(r, (ds_binder_kind)kind, row);
    ds_expr above = term_at(r, json_array_get(row, 3)), at = term_at(r, json_array_get(row, 4));
    if (strcmp(name, "select") == 0)
        return y && above ? ds_select(r->pool, x, y, above, at) : NULL;
    if (strcmp(name, "power") == 0)
        return power > -MAX_INTEGER_POWER && power < MAX_INTEGER_POWER ? ds_powi(r->pool, x, power)
                                                                       : NULL;
    int i = 0;
    while (operations[i].name && strcmp(operations[i].name, name) != 0)
        i++;
    if (!operations[i].name)
        return call_of(r->pool, name, x, y);
    if (operations[i].arity != 1 + (y != NULL))
        return NULL;
    if (operations[i].op == DS_SELECT)
        return ds_switch(r->pool, (ds_shape)operations[i].n, x, y);
    if (operations[i].op == DS_POWER)
        return ds_make(r->pool, (ds_node){.op = DS_POWER, .n = 1, .kid = {x, y}});
    return ds_rebuild(r->pool, &(ds_node){.op = operations[i].op, .n = operations[i].n},
                      (ds_expr[DS_KIDS]){x, y});
}

static int read_term(reader *r, const json_t *value) {
    ds_expr x = NULL;
    json_int_t n = json_integer_value(value);
    if (json_is_string(value) &&
        !ds_json_accepted("terms", ds_parse(&x, r->pool, json_string_value(value))))
        return 0;
    if (json_is_integer(value) && n >= 0 && n < DS_GOAL_VARIABLES)
        x = ds_variable(r->pool, (int)n);
    if (json_is_array(value))
        x = operation_of(r, json_string_value(json_array_get(value, 0)), value);
    r->terms[r->count++] = x;
    return (x && x->depth <= DS_MAX_DEPTH) ||
           ds_json_bad("terms", "a list of constants, variables and operations on earlier terms");
}

static int read_fields(ds_tree_step *step, const reader *r, const json_t *object) {
    const char *rule = ds_json_text(object, "rule");
    while (step->rule < DS_RULES && !(rule && strcmp(rule, ds_rule_names[step->rule]) == 0))
        step->rule++;
    int ok = step->rule < DS_RULES || ds_json_bad("rule", "the name of a rule");
    for (const ds_field *f = step_fields; ok && f->key; f++)
        ok = !json_object_get(object, f->key) ||
             ds_read_fields(step, (ds_field[]){*f, {.key = NULL}}, NULL, object);
    for (int i = 0; ok && step_terms[i].key; i++) {
        const json_t *place = json_object_get(object, step_terms[i].key);
        ds_expr *x = (ds_expr *)((char *)step + step_terms[i].offset);
        ok = !place || (*x = term_at(r, place)) ||
             ds_json_bad(step_terms[i].key, "the place of a term");
    }
    for (size_t v = 0; v < DS_GOAL_VARIABLES; v++)
        step->centre[v] = term_at(r, json_array_get(json_object_get(object, "centre"), v));
    return ok && (step->rule != DS_RULE_LINE ||
                  ds_read_signs(&step->plan, r->pool, json_object_get(object, "plan")));
}

static const ds_tree_step *read_step(reader *r, int depth) {
    const json_t *object = json_array_get(r->steps, r->next++);
    if (!object || depth > DS_MAX_TREE_DEPTH) {
        ds_json_bad("steps", "a whole tree for each inequality, within the limit on its depth");
        return NULL;
    }
    ds_tree_step *step = ds_tree_add(r->tree, &(ds_tree_step){.rule = DS_RULE_BOX});
    slong count = 0;
    int ok = read_fields(step, r, object) && (!json_object_get(object, "below") ||
                                              ds_read_count(&count, object, "below", DS_MAX_BELOW));
    for (slong i = 0; ok && i < count; i++)
        ok = (step->below[i] = read_step(r, depth + 1)) != NULL;
    return ok ? step : NULL;
}

int ds_read_tree(const ds_tree_step **roots, int count, ds_tree *tree, ds_pool *pool,
                 const json_t *object) {
    const json_t *terms = json_object_get(object, "terms");
    reader r = {pool, tree, json_object_get(object, "steps"), 0, NULL, 0};
    size_t size = json_array_size(terms), steps = json_array_size(r.steps);
    if (!json_is_array(terms) || size > (size_t)count * MAX_TERMS ||
        steps > (size_t)count * DS_MAX_TREE_STEPS)
        return ds_json_bad("tree", "an object with lists of terms and steps, within their limits");
    r.terms = flint_calloc(size + 1, sizeof(ds_expr));
    int ok = 1;
    for (size_t i = 0; ok && i < size; i++)
        ok = read_term(&r, json_array_get(terms, i));
    for (int i = 0; ok && i < count; i++)
        ok = (roots[i] = read_step(&r, 1)) != NULL;
    flint_free(r.terms);
    return ok &&
           (r.next == steps || ds_json_bad("steps", "one tree for each inequality, and no more"));
}
