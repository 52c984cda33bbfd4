/* condition = sum {relation sum}     sum = product {(+|-) product}
   product = signed {(*|/) signed}    signed = - signed | atom [^ signed] */
#include "check/opinion/formula.h"

#include <stdlib.h>
#include <string.h>

#include "core/base/memory.h"
#include "core/text/library.h"

enum { MAX_DIFF_ORDER = 1000, MAX_ARGUMENTS = 16, MAX_TERMS = 1000000 };

static const int sign_step[3] = {-1, 0, 1};

static const struct {
    const char *name;
    int step[3];
} relations[] = {{"<=", {1, 1, 0}}, {">=", {0, 1, 1}}, {"==", {0, 1, 0}},
                 {"!=", {1, 0, 1}}, {"<", {1, 0, 0}},  {">", {0, 0, 1}}};

static const struct {
    const char *name;
    void (*value)(arb_t res, slong prec);
} constants[] = {{"pi", arb_const_pi},
                 {"e", arb_const_e},
                 {"euler", arb_const_euler},
                 {"catalan", arb_const_catalan}};

void ds_reader_clear(ds_reader *r) {
    while (r->newest) {
        ds_term *x = r->newest;
        r->newest = x->older;
        fmpz_clear(&x->digits);
        acb_clear(&x->value);
        flint_free(x);
    }
    flint_free(r->definitions);
}

void ds_terms_append(ds_terms *terms, ds_term *x) {
    terms->items = ds_grow(terms->items, &terms->count, sizeof(ds_term *));
    terms->items[terms->count - 1] = x;
}

static int is_blank(char c) {
    return c == ' ' || c == '\n';
}

static int is_digit(char c) {
    return c >= '0' && c <= '9';
}

static int is_letter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || (c & 0x80);
}

static const char *past_blanks(const char *text) {
    while (is_blank(*text))
        text++;
    return text;
}

int ds_read_if(ds_reader *r, const char *words) {
    const char *text = past_blanks(r->next);
    for (; *words; words++) {
        if (is_blank(*words) ? !is_blank(*text) : *words != *text)
            return 0;
        text = is_blank(*words) ? past_blanks(text) : text + 1;
    }
    if (!r->failed_at)
        r->next = text;
    return !r->failed_at;
}

static void fail_at(ds_reader *r, const char *place) {
    if (!r->failed_at)
        r->failed_at = past_blanks(place);
}

int ds_read_words(ds_reader *r, const char *words) {
    if (!ds_read_if(r, words))
        fail_at(r, r->next);
    return !r->failed_at;
}

static ds_spelling read_name(ds_reader *r) {
    const char *start = r->next = past_blanks(r->next);
    while (is_letter(*r->next) || (r->next > start && is_digit(*r->next)))
        r->next++;
    if (r->next == start)
        fail_at(r, start);
    return (ds_spelling){start, (size_t)(r->next - start)};
}

static int same(ds_spelling a, ds_spelling b) {
    return a.length == b.length && memcmp(a.start, b.start, a.length) == 0;
}

static int spells(ds_spelling name, const char *word) {
    return same(name, (ds_spelling){word, strlen(word)});
}

void ds_read_variable(ds_reader *r) {
    if (r->variable_count == DS_MAX_PLAIN_VARIABLES)
        fail_at(r, r->next);
    else
        r->variables[r->variable_count++] = read_name(r);
}

/* The comma or full stop that ends a formula. */
static const char *end_of_formula(const char *text) {
    for (int depth = 0; *text && *text != '\n'; text++) {
        depth += (*text == '(') - (*text == ')');
        if (depth == 0 && (*text == ',' || (*text == '.' && !is_digit(text[1]))))
            break;
    }
    return text;
}

/* Passes any parameters, and returns their bracket. */
static const char *pass_parameters(ds_reader *r) {
    const char *bracket = *r->next == '(' ? r->next : NULL;
    if (bracket)
        r->next += strcspn(bracket, ")") + (strchr(bracket, ')') != NULL);
    return bracket;
}

static int definition_follows(const ds_reader *r) {
    ds_reader ahead = {.next = r->next};
    int is_named = ds_read_if(&ahead, ",") && read_name(&ahead).length;
    pass_parameters(&ahead);
    return is_named && ds_read_if(&ahead, "= ");
}

void ds_read_definitions(ds_reader *r) {
    do {
        ds_spelling name = read_name(r);
        const char *parameters = pass_parameters(r);
        ds_read_words(r, "=");
        r->definitions = ds_grow(r->definitions, &r->definition_count, sizeof *r->definitions);
        r->definitions[r->definition_count - 1] =
            (ds_plain_definition){name, parameters, r->next, NULL, 0};
        r->next = end_of_formula(r->next);
    } while (definition_follows(r) && ds_read_if(r, ","));
}

static ds_term *make(ds_reader *r, ds_term_op op, ds_term *a, ds_term *b) {
    ds_term *x = flint_malloc(sizeof *x);
    *x = (ds_term){.op = op, .kid = {a, b}, .older = r->newest, .cost = op == DS_TERM_POW ? 3 : 1};
    acb_init(&x->value);
    for (int i = 0; i < 2 && x->kid[i]; i++) {
        x->variables |= x->kid[i]->variables;
        x->cost += x->kid[i]->variables ? x->kid[i]->cost : 0;
    }
    r->terms++;
    return r->newest = x;
}

static ds_term *integer(ds_reader *r, slong n) {
    ds_term *x = make(r, DS_TERM_NUMBER, NULL, NULL);
    fmpz_set_si(&x->digits, n);
    return x;
}

static ds_term *unreadable(ds_reader *r, const char *place) {
    fail_at(r, place);
    return integer(r, 0);
}

static ds_term *negative(ds_reader *r, ds_term *x) {
    return make(r, DS_TERM_SUB, integer(r, 0), x);
}

static ds_term *step(ds_reader *r, const int *values, ds_term *a, ds_term *b) {
    ds_term *x = make(r, DS_TERM_STEP, a, b);
    x->step = values;
    return x;
}

static ds_term *number(ds_reader *r) {
    ds_term *x = integer(r, 0);
    char *digits = flint_malloc(strspn(r->next, "0123456789.") + 1), *last = digits;
    for (int in_fraction = 0;; r->next++) {
        if (is_digit(*r->next)) {
            *last++ = *r->next;
            x->n -= in_fraction;
        } else if (*r->next != '.' || !is_digit(r->next[1]) || in_fraction++) {
            break;
        }
    }
    *last = '\0';
    fmpz_set_str(&x->digits, digits, 10);
    flint_free(digits);
    if (*r->next == 'e') {
        x->n += strtol(r->next + 1, &last, 10);
        r->next = last;
    }
    return x;
}

static const int *read_relation(ds_reader *r) {
    for (size_t i = 0; i < sizeof relations / sizeof *relations; i++)
        if (ds_read_if(r, relations[i].name))
            return relations[i].step;
    return NULL;
}

static ds_term *read_links(ds_terms *links, ds_reader *r) {
    ds_term *left = ds_read_formula(r);
    for (const int *relation; (relation = read_relation(r));) {
        ds_term *right = ds_read_formula(r);
        ds_terms_append(links, step(r, relation, left, right));
        left = right;
    }
    return left;
}

void ds_read_chain(ds_terms *links, ds_reader *r) {
    read_links(links, r);
    if (links->count == 0)
        fail_at(r, r->next);
}

static ds_term *condition(ds_reader *r) {
    ds_terms links = {NULL, 0};
    ds_term *x = read_links(&links, r);
    for (slong i = 0; i < links.count; i++)
        x = i == 0 ? links.items[0] : make(r, DS_TERM_MUL, x, links.items[i]);
    flint_free(links.items);
    return x;
}

static ds_term *next_argument(ds_reader *r) {
    ds_read_words(r, ",");
    return condition(r);
}

static ds_term *unknown(ds_reader *r) {
    return make(r, DS_TERM_UNKNOWN, NULL, NULL);
}

static ds_term *named(ds_reader *r, ds_spelling name);

/* Only a derivative by the first variable is evaluated, and none by a parameter. */
static ds_term *derivative(ds_reader *r, ds_term *x) {
    x = make(r, DS_TERM_DIFF, x, NULL);
    x->n = 1;
    if (*r->next == ',' && is_letter(r->next[1])) {
        r->next++;
        const ds_term *by = named(r, read_name(r));
        if (r->scope || by->variables != 1)
            x = unknown(r);
    }
    if (ds_read_if(r, ",")) {
        char *end = NULL;
        x->n = strtol(r->next, &end, 10);
        if (end == r->next || x->n < 0 || x->n > MAX_DIFF_ORDER)
            return unreadable(r, r->next);
        r->next = end;
    }
    x->cost *= (double)(2 + (x->n + 1) * (x->n + 1));
    return x;
}

static ds_term *zero(ds_reader *r) {
    r->zeros_open++;
    ds_term *g = condition(r);
    r->zeros_open--;
    ds_term *x = make(r, DS_TERM_ZERO, g, next_argument(r));
    x->kid[2] = next_argument(r);
    x->variables = (g->variables & ~(ulong)1) | x->kid[1]->variables | x->kid[2]->variables;
    return x;
}

static ds_term *applied(ds_reader *r, ds_plain_function function, ds_term *z, ds_term *order) {
    ds_term *x = make(r, DS_TERM_CALL, z, order);
    x->function = function;
    x->cost += function.cost;
    return x;
}

static ds_term *expanded(ds_reader *r, const char *parameters, const char *text, ds_term **args,
                         int count) {
    ds_plain_scope scopes[MAX_ARGUMENTS];
    const ds_plain_scope *around = r->scope;
    const char *resume = r->next;
    int arity = 0;
    r->scope = NULL;
    for (r->next = parameters; *r->next++ != ')' && arity < count; r->scope = scopes + arity++)
        scopes[arity] = (ds_plain_scope){read_name(r), args[arity], r->scope};
    if (arity < count || r->next[-1] != ')')
        fail_at(r, resume);
    r->next = text;
    ds_term *x = r->terms < MAX_TERMS ? ds_read_formula(r) : unknown(r);
    r->scope = around;
    r->next = resume;
    return x;
}

static ds_term *further_call(ds_reader *r, const ds_further *further, ds_term **args) {
    ds_term *list = NULL;
    for (int i = further->count - 1; i >= 0; i--)
        list = make(r, DS_TERM_LIST, args[i], list);
    ds_term *x = make(r, DS_TERM_FURTHER, list, NULL);
    x->further = further;
    x->cost += DS_FURTHER_COST;
    return x;
}

static ds_term *named_function(ds_reader *r, ds_spelling name, ds_term *first) {
    ds_term *args[MAX_ARGUMENTS] = {first};
    int count = 1;
    while (count < MAX_ARGUMENTS && ds_read_if(r, ","))
        args[count++] = condition(r);
    for (ds_plain_definition *d = r->definitions; d && d < r->definitions + r->definition_count;
         d++)
        if (d->parameters && same(name, d->name) && !d->is_open) {
            d->is_open = 1;
            ds_term *x = expanded(r, d->parameters, d->text, args, count);
            d->is_open = 0;
            return x;
        }
    const ds_further *further = ds_further_named(name.start, name.length, count);
    if (further)
        return further_call(r, further, args);
    ds_plain_function function;
    if (ds_plain_function_named(&function, name.start, name.length) &&
        count == 1 + function.has_order)
        return applied(r, function, args[count - 1], count > 1 ? first : NULL);
    const char *own =
        ds_library_definition((ds_token){DS_TOKEN_NAME, name.start, (int)name.length}, count);
    return own ? expanded(r, strchr(own, '('), strchr(own, '=') + 1, args, count)
               : unreadable(r, name.start);
}

/* The function is read with its variable unknown, and the limit is unknown too. */
static ds_term *limit(ds_reader *r) {
    ds_reader ahead = {.next = end_of_formula(r->next)};
    ds_read_words(&ahead, ",");
    ds_plain_scope scope = {read_name(&ahead), unknown(r), r->scope};
    r->scope = &scope;
    condition(r);
    next_argument(r);
    r->scope = scope.outer;
    while (ds_read_if(r, ","))
        if (!ds_read_if(r, "inf") && !ds_read_if(r, "-inf"))
            condition(r);
    return unknown(r);
}

static ds_term *binder_end(ds_reader *r) {
    ds_read_words(r, ",");
    ds_reader ahead = {.next = r->next};
    ds_read_if(&ahead, "-");
    if (!is_letter(*ahead.next) || !spells(read_name(&ahead), "inf"))
        return condition(r);
    r->next = ahead.next;
    ds_term *infinity = unknown(r);
    infinity->n = 1;
    return infinity;
}

static ds_term *binder(ds_reader *r, ds_term_op op) {
    ds_reader ahead = {.next = end_of_formula(r->next)};
    ds_read_words(&ahead, ",");
    ds_plain_scope scope = {read_name(&ahead), make(r, DS_TERM_BOUND, NULL, NULL), r->scope};
    if (DS_MAX_PLAIN_VARIABLES + r->binders_open == FLINT_BITS)
        return unreadable(r, r->next);
    scope.term->variables = (ulong)1 << (DS_MAX_PLAIN_VARIABLES + r->binders_open++);
    r->scope = &scope;
    ds_term *body = condition(r);
    next_argument(r);
    r->scope = scope.outer;
    r->binders_open--;
    ds_term *x = make(r, op, body, binder_end(r));
    x->kid[2] = binder_end(r);
    x->bound = scope.term;
    x->variables =
        (body->variables & ~x->bound->variables) | x->kid[1]->variables | x->kid[2]->variables;
    x->cost *= DS_PLAIN_CELLS;
    return x;
}

static ds_term *cube_root(ds_reader *r, ds_term *x) {
    ds_term *third = make(r, DS_TERM_DIV, integer(r, 1), integer(r, 3));
    ds_term *size = make(r, DS_TERM_POW, make(r, DS_TERM_ABS, x, NULL), third);
    return make(r, DS_TERM_MUL, step(r, sign_step, x, integer(r, 0)), size);
}

/* What lies between the brackets. */
static ds_term *call(ds_reader *r, ds_spelling name) {
    if (spells(name, "zero"))
        return zero(r);
    if (spells(name, "limit"))
        return limit(r);
    if (spells(name, "sum") || spells(name, "product"))
        return binder(r, spells(name, "sum") ? DS_TERM_SUM : DS_TERM_PRODUCT);
    if (spells(name, "integral"))
        return binder(r, DS_TERM_INTEGRAL);
    ds_term *x = condition(r);
    if (spells(name, "re") || spells(name, "im")) {
        x = make(r, DS_TERM_PART, x, NULL);
        x->n = spells(name, "im");
        return x;
    }
    if (spells(name, "diff"))
        return derivative(r, x);
    if (spells(name, "abs") || spells(name, "floor"))
        return make(r, spells(name, "abs") ? DS_TERM_ABS : DS_TERM_FLOOR, x, NULL);
    if (spells(name, "ceil"))
        return negative(r, make(r, DS_TERM_FLOOR, negative(r, x), NULL));
    if (spells(name, "frac"))
        return make(r, DS_TERM_SUB, x, make(r, DS_TERM_FLOOR, x, NULL));
    if (spells(name, "sign"))
        return step(r, sign_step, x, integer(r, 0));
    if (spells(name, "cbrt"))
        return cube_root(r, x);
    if (spells(name, "pow"))
        return make(r, DS_TERM_POW, x, next_argument(r));
    if (!spells(name, "min") && !spells(name, "max"))
        return named_function(r, name, x);
    while (ds_read_if(r, ","))
        x = make(r, spells(name, "min") ? DS_TERM_MIN : DS_TERM_MAX, x, condition(r));
    return x;
}

/* Inside zero() the variable has other values, so a definition gets terms of its own there. */
static ds_term *defined(ds_reader *r, ds_plain_definition *d, ds_spelling use) {
    if (d->is_open)
        return unreadable(r, use.start);
    if (d->term && !r->zeros_open)
        return d->term;
    const char *resume = r->next;
    const ds_plain_scope *around = r->scope;
    r->next = d->text;
    r->scope = NULL;
    d->is_open = 1;
    ds_term *x = ds_read_formula(r);
    r->scope = around;
    d->is_open = 0;
    if (r->next != end_of_formula(d->text))
        fail_at(r, r->next);
    r->next = resume;
    if (!r->zeros_open)
        d->term = x;
    return x;
}

static ds_term *variable(ds_reader *r, slong n) {
    ds_term *x = make(r, DS_TERM_VARIABLE, NULL, NULL);
    x->n = n;
    x->variables = (ulong)1 << n;
    return x;
}

static ds_term *named(ds_reader *r, ds_spelling name) {
    if (r->zeros_open && spells(name, "tau"))
        return variable(r, 0);
    for (const ds_plain_scope *s = r->scope; s; s = s->outer)
        if (same(name, s->name))
            return s->term;
    for (slong i = 0; i < r->variable_count; i++)
        if (same(name, r->variables[i]))
            return variable(r, i);
    for (slong i = 0; i < r->definition_count; i++)
        if (same(name, r->definitions[i].name) && !r->definitions[i].parameters)
            return defined(r, r->definitions + i, name);
    for (size_t i = 0; i < sizeof constants / sizeof *constants; i++)
        if (spells(name, constants[i].name)) {
            ds_term *x = make(r, DS_TERM_CONSTANT, NULL, NULL);
            x->constant = constants[i].value;
            return x;
        }
    if (!spells(name, "i") && !spells(name, "I"))
        return unreadable(r, name.start);
    r->has_i = 1;
    return make(r, DS_TERM_I, NULL, NULL);
}

static ds_term *atom(ds_reader *r) {
    r->next = past_blanks(r->next);
    if (is_digit(*r->next))
        return number(r);
    ds_spelling name = is_letter(*r->next) ? read_name(r) : (ds_spelling){r->next, 0};
    if (name.length && *r->next != '(')
        return named(r, name);
    if (!ds_read_words(r, "("))
        return integer(r, 0);
    ds_term *x = name.length ? call(r, name) : condition(r);
    ds_read_words(r, ")");
    return x;
}

static ds_term *signed_power(ds_reader *r) {
    if (ds_read_if(r, "-"))
        return negative(r, signed_power(r));
    ds_term *x = atom(r);
    return ds_read_if(r, "^") ? make(r, DS_TERM_POW, x, signed_power(r)) : x;
}

static ds_term *product(ds_reader *r) {
    ds_term *x = signed_power(r);
    for (int times; (times = ds_read_if(r, "*")) || ds_read_if(r, "/");)
        x = make(r, times ? DS_TERM_MUL : DS_TERM_DIV, x, signed_power(r));
    return x;
}

ds_term *ds_read_formula(ds_reader *r) {
    ds_term *x = product(r);
    for (int plus; (plus = ds_read_if(r, "+")) || ds_read_if(r, "-");)
        x = make(r, plus ? DS_TERM_ADD : DS_TERM_SUB, x, product(r));
    return x;
}
