/* The formulas of a theorem, as its reader sees them. Each comes with the term that Coq gets from
   it by unfolding definitions. Nothing is worked out or reordered. */
#ifndef DS_COQ_PHRASE_H
#define DS_COQ_PHRASE_H

#include "coq/term.h"
#include "core/expr/lex.h"

/* The text and the term are NULL if it would be too large. */
typedef struct {
    const char *text;
    ds_coq_term term;
    ds_coq_level binds;
    int is_numeral; /* it is digits, with or without a point */
} ds_coq_phrase;

ds_coq_phrase ds_coq_word(const char *text, ds_coq_term term);
ds_coq_phrase ds_coq_whole(ds_coq *c, slong n);

/* The number's digits. The token is that times base^exponent. */
ds_coq_phrase ds_coq_numeral(int *base, slong *exponent, ds_coq *c, ds_token token);

/* The sign is one of + - * /. */
ds_coq_phrase ds_coq_operation(ds_coq_phrase a, int sign, ds_coq_phrase b);
ds_coq_phrase ds_coq_negation(ds_coq_phrase a);
ds_coq_phrase ds_coq_whole_power(ds_coq_phrase a, slong n);

ds_coq_phrase ds_coq_derived(ds_coq_phrase a, ds_coq_phrase variable);

/* A function of the language, and how Coq writes it. */
typedef struct {
    const char *name;
    const char *in_coq;
    const char *formula; /* as for ds_coq_formula */
    const char *pole;    /* in the users' language: it has no value where this is 0; or NULL */
    int arity, is_unfolded;
} ds_coq_function;

/* NULL if there is none. The powers are "Rpower", for a positive base, and "power". */
const ds_coq_function *ds_coq_function_named(ds_token name, int arity);
int ds_coq_names_function(const char *in_coq);
ds_coq_phrase ds_coq_call(const ds_coq_function *f, const ds_coq_phrase *args);

/* The functions of the statement that must be unfolded to give its terms, each after a space. */
const char *ds_coq_unfolded_in(ds_coq *c, const char *statement);

#endif
