/* text = {definition ;} [for declaration {, declaration} [where chain {and chain}] :] chain
   definition = name [( name {, name} )] = sum        chain = sum {relation sum}
   declaration = [integer] name in ((|[) end , end ()|]) */
#include "core/text/parse.h"

#include <string.h>

#include "core/base/meter.h"
#include "core/base/text.h"
#include "core/expr/rewrite.h"
#include "core/text/parser.h"

/* Whether a definition starts here, and a semicolon ends it. */
static int is_definition(ds_token name) {
    if (name.kind != DS_TOKEN_NAME)
        return 0;
    ds_token token = ds_after(name);
    if (token.kind == '(') {
        while ((token = ds_after(token)).kind == DS_TOKEN_NAME || token.kind == ',')
            ;
        token = token.kind == ')' ? ds_after(token) : name;
    }
    return token.kind == '=' && strchr(token.start, ';');
}

static int parameters(ds_scope *scopes, ds_parser *p) {
    int count = 0;
    for (; p->token.kind == (count ? ',' : '('); count++) {
        ds_advance(p);
        ds_token name = p->token;
        if (count == DS_MAX_PARAMETERS)
            return ds_fail_at(p, name, "more than %d parameters", DS_MAX_PARAMETERS) ? 0 : -1;
        ds_expr before = ds_value_of_name(p, name);
        if (!ds_may_name_variable(name) ||
            (before && before->op == DS_VAR && before->n >= p->next_variable - count))
            return ds_fail_at(p, name, "expected a new name for a parameter") ? 0 : -1;
        scopes[count] = (ds_scope){name, ds_fresh_variable(p, name), p->scope};
        p->scope = scopes + count;
        ds_advance(p);
    }
    return count == 0 || ds_expect(p, ')', "')'") ? count : -1;
}

/* A value may go by a function's name, since a call has its bracket. */
static int is_free_name(const ds_parser *p, ds_token name, int arity) {
    if (!ds_is_plain_name(name))
        return 0;
    if (arity > 0)
        return !ds_is_function_name(p, name);
    int is_variable =
        !p->res->declared &&
        (ds_spells(name, "t") || (p->letter.start && ds_spells(name, p->res->variable[0])));
    return !is_variable && !ds_spells(name, "tau") && !ds_value_of_name(p, name);
}

static int definition(ds_parser *p) {
    ds_token name = p->token, bracket = ds_after(name);
    ds_scope scopes[DS_MAX_PARAMETERS];
    int first = p->next_variable;
    ds_advance(p);
    int arity = parameters(scopes, p);
    p->parameters = arity > 0 ? (((ulong)1 << arity) - 1) << first : 0;
    ds_expr value = arity >= 0 && ds_expect(p, '=', "'='") ? ds_read_sum(p) : NULL;
    p->parameters = 0;
    p->scope = NULL;
    p->next_variable = first;
    if (value && !is_free_name(p, name, arity))
        value = ds_fail_at(p, name, "this name is taken");
    ds_definition *d = value && ds_expect(p, ';', "an operator") ? ds_define(p, name, value) : NULL;
    if (!d) {
        ds_set_message("the definition of %.*s, %s", ds_shown(name), name.start, desinc_message());
        return 0;
    }
    *d = (ds_definition){
        d->name, value, .arity = arity, .first = first, .seen = p->res->seen, .body = bracket};
    p->res->seen = 0;
    for (int i = 0; i < arity; i++)
        d->parameters[i] = ds_format("%.*s", scopes[i].name.length, scopes[i].name.start);
    p->res->is_new |= arity > 0 || ds_is_function_name(p, name);
    return 1;
}

static int is_for(ds_token token) {
    return (ds_spells(token, "for") || ds_spells(token, "\u2200")) &&
           ds_after(token).kind == DS_TOKEN_NAME;
}

static int is_in(ds_token token) {
    return ds_spells(token, "in") || ds_spells(token, "\u2208");
}

/* Passes the words before a declaration's name. Returns 1 if one of them is "integer". */
static int pass_kind(ds_token *token) {
    int integer = 0;
    for (; !is_in(ds_after(*token)); *token = ds_after(*token)) {
        if (!ds_spells(*token, "integer") && !ds_spells(*token, "real") &&
            !ds_spells(*token, "all"))
            break;
        integer |= ds_spells(*token, "integer");
    }
    return integer;
}

/* The definitions may use the variables, so these are named first. */
static int name_variables(ds_parser *p) {
    ds_token token = p->token;
    while (is_definition(token))
        token = ds_lex(strchr(token.start, ';') + 1);
    if (!is_for(token) || p->reading == DS_AS_NUMBER)
        return 1;
    ds_parser header = *p;
    header.origin = token.start == p->token.start ? p->origin : strrchr(p->origin, ';') + 1;
    do {
        token = ds_after(token);
        int number = p->res->declared, integer = pass_kind(&token);
        if (number == DS_MAX_VARIABLES)
            return ds_fail_at(&header, token, "more than %d variables", DS_MAX_VARIABLES) != NULL;
        if (!ds_may_name_variable(token) || ds_value_of_name(p, token))
            return ds_fail_at(&header, token, "expected a new name for a variable") != NULL;
        if (!is_in(ds_after(token)))
            return ds_fail_at(&header, ds_after(token),
                              "expected 'in' and an interval, as in: for x in (0,1): ...") != NULL;
        p->res->variable[p->res->declared++] = ds_format("%.*s", token.length, token.start);
        p->res->interval[number].integer = integer;
        p->integers |= (ulong)integer << number;
        token = ds_after(ds_after(token));
        for (int side = 0; side < 2; side++)
            token = ds_end_of_expression(ds_after(token));
    } while ((token = ds_after(token)).kind == ',');
    p->next_variable = p->res->declared;
    return p->res->is_new = 1;
}

static int interval_end(ds_range *res, ds_parser *p, int side, int number) {
    ds_token place = p->token;
    int infinite = ds_read_infinity(p);
    if (infinite && (infinite > 0) != side)
        return ds_fail_at(p, place, "the interval is empty") != NULL;
    if (!infinite && !(res->end[side] = ds_read_sum(p)))
        return 0;
    if (!infinite && (res->end[side]->variables >> number || res->end[side]->imaginary))
        return ds_fail_at(p, place,
                          "an end must be real, and may use only the variables before its own") !=
               NULL;
    return 1;
}

/* An infinite end is open, whatever its bracket. */
static int interval(ds_range *res, ds_parser *p, int number) {
    res->closed[0] = p->token.kind == '[';
    if (p->token.kind != '[' && p->token.kind != '(')
        return ds_fail_at(p, p->token, "expected an interval, such as (0,inf) or [0,1]") != NULL;
    ds_advance(p);
    if (!interval_end(res, p, 0, number) || !ds_expect(p, ',', "','") ||
        !interval_end(res, p, 1, number))
        return 0;
    res->closed[0] &= res->end[0] != NULL;
    res->closed[1] = p->token.kind == ']' && res->end[1];
    return ds_expect(p, p->token.kind == ']' ? ']' : ')', "')' or ']'");
}

static int conditions(ds_parser *p) {
    ds_text *res = p->res;
    ds_expr left = ds_read_sum(p);
    if (left && !ds_relation_of(p->token))
        return ds_unexpected(p, "a comparison") != NULL;
    while (left && ds_relation_of(p->token)) {
        ds_token sign = p->token;
        if (res->conditions == DS_MAX_CONDITIONS)
            return ds_fail_at(p, sign, "more than %d conditions", DS_MAX_CONDITIONS) != NULL;
        ds_advance(p);
        ds_expr right = ds_read_sum(p);
        if (right && (left->imaginary || right->imaginary))
            return ds_fail_at(p, sign, "a condition must be real") != NULL;
        res->where[res->conditions++] = (ds_comparison){{left, right}, ds_relation_of(sign)};
        left = right;
    }
    return left != NULL;
}

/* name_variables has passed over all but the intervals. */
static int header(ds_parser *p) {
    for (int i = 0; i < p->res->declared; i++) {
        ds_advance(p);
        pass_kind(&p->token);
        p->token = ds_after(p->token);
        ds_advance(p);
        if (!interval(p->res->interval + i, p, i))
            return 0;
    }
    for (const char *word = "where"; ds_spells(p->token, word); word = "and") {
        ds_advance(p);
        if (!conditions(p))
            return 0;
    }
    if (p->token.kind != ':')
        return ds_fail_at(p, p->token,
                          "expected ':' after the for; conditions are joined by 'and'") != NULL;
    ds_advance(p);
    return 1;
}

/* A = B is the function A - B. */
static int equation(ds_parser *p) {
    ds_token sign = p->token;
    ds_advance(p);
    ds_expr right = ds_read_sum(p), *side = p->res->side;
    p->res->is_new = 1;
    *side = right ? ds_checked(p, sign, ds_sub(p->pool, *side, right)) : NULL;
    return *side && ds_expect(p, DS_TOKEN_END, "an operator");
}

static int chain(ds_parser *p) {
    ds_text *res = p->res;
    while ((res->side[res->count++] = ds_read_sum(p)) && p->reading == DS_AS_CLAIM &&
           ds_relation_of(p->token)) {
        if (res->count == DS_MAX_SIDES)
            return ds_fail_at(p, p->token, "a chain has at most %d sides", DS_MAX_SIDES) != NULL;
        res->relation[res->count - 1] = ds_relation_of(p->token);
        res->is_new |= p->token.kind == DS_TOKEN_EQUAL || p->token.kind == DS_TOKEN_UNEQUAL;
        ds_advance(p);
    }
    if (!res->side[res->count - 1])
        return 0;
    if (p->reading == DS_AS_CLAIM && res->count == 1)
        return ds_unexpected(p, "<, <=, >, >=, == or !=") != NULL;
    if (p->reading == DS_AS_EQUATION && (p->token.kind == '=' || p->token.kind == DS_TOKEN_EQUAL))
        return equation(p);
    if (p->infinite_limits && (p->reading != DS_AS_FUNCTION || !ds_infinite_limit(res->side[0])))
        return ds_fail_at(p, ds_lex(p->origin), DS_INFINITE_LIMIT) != NULL;
    return ds_expect(p, DS_TOKEN_END, "an operator");
}

static desinc_status parse_text(ds_text *res, ds_pool *pool, const char *text, ds_reading reading) {
    *res = (ds_text){.count = 0};
    if (!text)
        return ds_fail(DESINC_INVALID, "the text is missing");
    if (strlen(text) > DS_MAX_TEXT)
        return ds_fail(DESINC_INVALID, "the text is too long: the limit is %d bytes", DS_MAX_TEXT);
    ds_parser p = {pool,
                   res,
                   reading,
                   text,
                   ds_lex(text),
                   {DS_TOKEN_END, text, 0},
                   DESINC_INVALID,
                   .visible = -1,
                   .next_variable = 1,
                   .has_variable = 1};
    int ok = name_variables(&p);
    while (ok && is_definition(p.token)) {
        ok = definition(&p);
        p.origin = p.previous.start + 1;
    }
    p.has_variable = reading != DS_AS_NUMBER;
    ok = ok && (!res->declared || header(&p)) && chain(&p);
    if (ok && p.spellings == DS_SPELT_X && !ds_value_of_name(&p, ds_lex("x")))
        res->variable[0] = ds_copy("x");
    return ok ? DESINC_OK : p.failure;
}

desinc_status ds_parse_text(ds_text *res, ds_pool *pool, const char *text, ds_reading reading) {
    ds_meter meter;
    ds_meter_open(&meter, DS_STEPS_PER_CALL, (ds_progress){NULL, NULL});
    return ds_meter_close(&meter, parse_text(res, pool, text, reading));
}

void ds_text_clear(ds_text *text) {
    for (ds_definition *d = text->names; d->name; d++) {
        flint_free(d->name);
        for (int i = 0; i < d->arity; i++)
            flint_free(d->parameters[i]);
    }
    for (int i = 0; i < DS_MAX_VARIABLES; i++)
        flint_free(text->variable[i]);
}

desinc_status ds_parse(ds_expr *res, ds_pool *pool, const char *text) {
    ds_text parsed;
    desinc_status status = ds_parse_text(&parsed, pool, text, DS_AS_NUMBER);
    *res = status == DESINC_OK ? ds_runnable(pool, parsed.side[0]) : NULL;
    ds_text_clear(&parsed);
    return status;
}
