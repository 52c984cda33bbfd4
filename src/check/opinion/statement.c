/* The wording is that of src/check/claims, src/check/integral/result.c and
 * src/check/approximant/statement.c. */
#include "check/opinion/statement.h"

#include <string.h>

#define FILLED ", with removable singularities filled in by their limits"

/* Definitions follow their formula, so they are noted first. Returns where they end, or NULL. */
static const char *note_definitions(ds_reader *r) {
    const char *start = r->next, *stop = strstr(start, ".\n"), *end = NULL;
    for (const char *c = start; !end && stop && (c = strchr(c, ',')) && c < stop; c++)
        if (strncmp(c, ", where ", 8) == 0 || strncmp(c, ",\nwhere ", 8) == 0) {
            r->next = c + 8;
            ds_read_definitions(r);
            end = r->next;
        }
    r->next = start;
    return end;
}

static void finish_sentence(ds_statement *s, const char *definitions_end) {
    ds_reader *r = &s->reader;
    if (definitions_end && ds_read_words(r, ", where "))
        r->next = definitions_end;
    s->filled = ds_read_if(r, FILLED);
    ds_read_words(r, ".");
}

/* *sign is 0 for a number, and else that of the infinity. */
static ds_term *read_extended(ds_reader *r, int *sign) {
    *sign = ds_read_if(r, "-inf") ? -1 : ds_read_if(r, "inf");
    return *sign ? NULL : ds_read_formula(r);
}

static ds_term *read_end(ds_reader *r) {
    int sign = 0;
    return read_extended(r, &sign);
}

static void read_ends(ds_term *res[2], int closed[2], ds_reader *r) {
    if (!(closed[0] = ds_read_if(r, "[")))
        ds_read_words(r, "(");
    res[0] = read_end(r);
    ds_read_words(r, ",");
    res[1] = read_end(r);
    if (!(closed[1] = ds_read_if(r, "]")))
        ds_read_words(r, ")");
}

static int point_follows(const ds_reader *r) {
    ds_reader ahead = {.next = r->next};
    return strncmp(r->next, ", ", 2) == 0 && !ds_read_if(&ahead, ", which ") &&
           !ds_read_if(&ahead, ", one in ");
}

static void read_interval(ds_statement *s) {
    ds_reader *r = &s->reader;
    if (!ds_read_if(r, "the interval"))
        ds_read_words(r, "the open interval");
    read_ends(s->end, s->closed, r);
    if (!ds_read_if(r, "without "))
        return;
    ds_read_formula(r);
    ds_read_words(r, "=");
    do
        ds_terms_append(&s->skips, ds_read_formula(r));
    while (point_follows(r) && ds_read_if(r, ","));
    if (ds_read_if(r, "and their shifts by multiples of"))
        s->period = ds_read_formula(r);
}

static void read_inequality(ds_statement *s, ds_saying says) {
    ds_reader *r = &s->reader;
    s->says = says;
    ds_read_variable(r);
    if (says == DS_SAYS_FAILS && ds_read_words(r, "=")) {
        s->witness = ds_read_formula(r);
        ds_read_words(r, ",");
    }
    ds_read_words(r, "in");
    read_interval(s);
    ds_read_words(r, ",");
    const char *definitions_end = note_definitions(r);
    ds_read_chain(&s->links, r);
    if (says == DS_SAYS_FAILS)
        ds_read_words(r, "is false");
    finish_sentence(s, definitions_end);
}

/* "real x in (0, 1) and y in (0, x) such that ...". */
static void read_domain(ds_statement *s) {
    ds_reader *r = &s->reader;
    r->variable_count = 0;
    do {
        ds_plain_side *side = s->sides + s->dimension++;
        side->integer = !ds_read_if(r, "real ") && ds_read_if(r, "integer ");
        ds_read_variable(r);
        ds_read_words(r, "in");
        read_ends(side->end, side->closed, r);
    } while (s->dimension < DS_MAX_PLAIN_VARIABLES && strncmp(r->next, ",\n", 2) != 0 &&
             (ds_read_if(r, ",") || ds_read_if(r, "and ")));
    if (ds_read_if(r, "such that "))
        do
            ds_read_chain(&s->conditions, r);
        while (ds_read_if(r, "and "));
}

/* The domain, and then the claim. */
static void read_region(ds_statement *s, ds_saying says) {
    ds_reader *r = &s->reader;
    const char *definitions_end = note_definitions(r);
    s->says = says;
    read_domain(s);
    ds_read_words(r, ",");
    ds_read_chain(&s->links, r);
    if (says == DS_SAYS_FAILS)
        ds_read_words(r, "is false");
    finish_sentence(s, definitions_end);
}

/* "x = 1, y = 2, among the", and then the region. */
static void read_point_of_region(ds_statement *s) {
    ds_reader *r = &s->reader;
    while (!r->failed_at && !ds_read_if(r, "among the ")) {
        ds_read_variable(r);
        ds_read_words(r, "=");
        ds_terms_append(&s->coordinates, ds_read_formula(r));
        ds_read_words(r, ",");
    }
    read_region(s, DS_SAYS_FAILS);
    if (s->coordinates.count != s->dimension)
        ds_read_words(r, "a value for each variable");
}

/* Whether the first line is about a region. That of a claim on an interval calls it so. */
static int is_about_region(const char *text) {
    const char *interval = strstr(text, " interval "), *end = strchr(text, '\n');
    const char *article = strstr(text, " in the ");
    return !(interval && article && interval < end);
}

/* A claim about constants holds or fails at any point, such as 0. */
static void read_constants(ds_statement *s, ds_saying says) {
    const char *definitions_end = note_definitions(&s->reader);
    ds_reader zero = {.next = "0", .newest = s->reader.newest};
    s->says = says;
    s->witness = ds_read_formula(&zero);
    s->reader.newest = zero.newest;
    s->reader.variables[0] = (ds_spelling){"t", 1};
    ds_read_chain(&s->links, &s->reader);
    finish_sentence(s, definitions_end);
}

/* "a <= name <= b", or "name = a". */
static void read_bounds(ds_term *res[2], ds_reader *r, const char *name) {
    if (ds_read_if(r, name)) {
        ds_read_words(r, "=");
        res[0] = res[1] = read_end(r);
        return;
    }
    res[0] = ds_read_formula(r);
    ds_read_words(r, "<=");
    ds_read_words(r, name);
    ds_read_words(r, "<=");
    res[1] = ds_read_formula(r);
}

static void read_range(ds_statement *s, ds_saying says, void (*read_place)(ds_statement *s)) {
    s->says = says;
    read_place(s);
    /* One end may be left out. */
    int stated[] = {strstr(s->reader.next, "inf f") != NULL,
                    strstr(s->reader.next, "sup f") != NULL};
    for (int i = 0; i < 2; i++) {
        ds_term *pair[2] = {NULL, NULL};
        if ((stated[i] || !stated[!i]) && ds_read_words(&s->reader, ","))
            read_bounds(pair, &s->reader, i ? "sup f" : "inf f");
        ds_terms_append(&s->bounds, pair[i]);
    }
    ds_read_words(&s->reader, ".");
}

static void read_zeros(ds_statement *s) {
    ds_reader *r = &s->reader;
    s->says = DS_SAYS_ZEROS;
    ds_read_formula(r);
    ds_read_words(r, ") =");
    s->level = ds_read_formula(r);
    int none = ds_read_if(r, "has no solution in"),
        one = !none && ds_read_if(r, "has exactly one solution in");
    if (!none && !one && ds_read_words(r, "has exactly")) {
        ds_read_formula(r);
        ds_read_words(r, "solutions in");
    }
    read_interval(s);
    if (!none && ds_read_words(r, one ? ", which lies in" : ", one in each of"))
        do
            for (int i = 0; i < 2; i++) {
                ds_read_words(r, i ? "," : "[");
                ds_terms_append(&s->bounds, ds_read_formula(r));
            }
        while (ds_read_words(r, "]") && ds_read_if(r, ","));
    ds_read_words(r, ".");
}

/* The bounds of a number that goes by names[0], or if it is complex, of the next two. */
static void read_parts(ds_statement *s, const char *const names[3]) {
    ds_reader *r = &s->reader;
    int is_complex = strstr(r->next, names[1]) != NULL;
    r->has_i |= is_complex;
    for (int i = 0; i <= is_complex; i++) {
        ds_term *pair[2];
        read_bounds(pair, r, names[is_complex + i]);
        ds_terms_append(&s->bounds, pair[0]);
        ds_terms_append(&s->bounds, pair[1]);
        ds_read_words(r, i < is_complex ? "," : ".");
    }
}

static void read_constant(ds_statement *s) {
    const char *definitions_end = note_definitions(&s->reader);
    s->says = DS_SAYS_CONSTANT;
    s->f = ds_read_formula(&s->reader);
    finish_sentence(s, definitions_end);
    ds_read_words(&s->reader, "Then");
    read_parts(s, (const char *[]){"C", "Re C", "Im C"});
}

static void read_integral(ds_statement *s) {
    ds_reader *r = &s->reader;
    int sign[2];
    ds_term *from = read_extended(r, sign);
    ds_read_words(r, "to ");
    ds_term *to = read_extended(r, sign + 1);
    ds_read_words(r, "exists, and");
    /* Towards an infinity only the integrand is tried, so the direction does not matter. */
    s->end[sign[0] > sign[1]] = from;
    s->end[sign[0] <= sign[1]] = to;
    s->says = sign[0] && sign[0] == sign[1] ? DS_SAYS_NOTHING : DS_SAYS_INTEGRAL;
    read_parts(s, (const char *[]){"I", "Re I", "Im I"});
}

/* Moves past the next place where the words stand, if there is one. */
static int seek(ds_reader *r, const char *words) {
    const char *place = r->failed_at ? NULL : strstr(r->next, words);
    if (place)
        r->next = place + strlen(words);
    return place != NULL;
}

static void read_pieces(ds_statement *s) {
    ds_reader *r = &s->reader;
    while (seek(r, "Then for all real ") && seek(r, " in ")) {
        ds_term *piece[2];
        read_ends(piece, s->closed, r);
        if (s->says != DS_SAYS_VALUES)
            s->end[0] = piece[0];
        else if (piece[0])
            ds_terms_append(&s->cuts, piece[0]);
        s->end[1] = piece[1];
        s->says = DS_SAYS_VALUES;
    }
    if (s->says != DS_SAYS_VALUES && !seek(r, "No bound is claimed"))
        ds_read_words(r, "Then");
    /* An approximant is evaluated at its cuts as well. */
    s->filled = 1;
}

static void read_about_f(ds_statement *s) {
    ds_reader *r = &s->reader;
    ds_read_words(r, "Let f(");
    do
        ds_read_variable(r);
    while (ds_read_if(r, ","));
    ds_read_words(r, ") =");
    const char *definitions_end = note_definitions(r);
    s->f = ds_read_formula(r);
    finish_sentence(s, definitions_end);
    s->primitive = ds_read_if(r, "Let P(") && seek(r, ".\n");
    if (ds_read_if(r, "Then on "))
        read_range(s, DS_SAYS_RANGE, read_interval);
    else if (ds_read_if(r, "Then where f is defined in"))
        read_range(s, DS_SAYS_NOTHING, read_interval);
    else if (ds_read_if(r, "Then over all "))
        read_range(s, DS_SAYS_RANGE, read_domain);
    else if (ds_read_if(r, "Then where f is defined among the "))
        read_range(s, DS_SAYS_NOTHING, read_domain);
    else if (ds_read_if(r, s->primitive ? "Then P(" : "Then f("))
        read_zeros(s);
    else if (ds_read_if(r, "Then the integral I of f from") ||
             ds_read_if(r, "Then the principal value I of the integral of f from"))
        read_integral(s);
    else
        read_pieces(s);
}

int ds_statement_read(ds_statement *res, const char *text) {
    *res = (ds_statement){.reader = {.next = text}};
    ds_reader *r = &res->reader;
    /* A callback and samples have no formula. */
    if (ds_read_if(r, "Let f be ") || ds_read_if(r, "Let g be "))
        return 1;
    if (is_about_region(text) && ds_read_if(r, "For all "))
        read_region(res, DS_SAYS_HOLDS);
    else if (is_about_region(text) && ds_read_if(r, "At "))
        read_point_of_region(res);
    else if (ds_read_if(r, "For all real "))
        read_inequality(res, DS_SAYS_HOLDS);
    else if (ds_read_if(r, "It is true that "))
        read_constants(res, DS_SAYS_HOLDS);
    else if (ds_read_if(r, "It is false that "))
        read_constants(res, DS_SAYS_FAILS);
    else if (ds_read_if(r, "Let C = "))
        read_constant(res);
    else if (ds_read_if(r, "At "))
        read_inequality(res, DS_SAYS_FAILS);
    else
        read_about_f(res);
    /* A value that is off may only show an assumption to be false. */
    if (strstr(text, "\nAssume that "))
        res->says = DS_SAYS_NOTHING;
    return !r->failed_at;
}

void ds_statement_clear(ds_statement *s) {
    ds_reader_clear(&s->reader);
    flint_free(s->links.items);
    flint_free(s->bounds.items);
    flint_free(s->skips.items);
    flint_free(s->cuts.items);
    flint_free(s->conditions.items);
    flint_free(s->coordinates.items);
}
