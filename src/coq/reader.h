/* A user's formula as a phrase of Coq. It is read from the tokens, since the parser's trees have
   their constants worked out, and a theorem should not rest on that. The text must be one that the
   parser has accepted. */
#ifndef DS_COQ_READER_H
#define DS_COQ_READER_H

#include "coq/phrase.h"
#include "coq/region.h"
#include "core/expr/typed.h"

enum { DS_COQ_MAX_POLES = 64 };

/* A name for a phrase; or, if `definition` is set, the text after the name in its definition. */
typedef struct ds_coq_binding {
    ds_token name;
    ds_coq_phrase value;
    const char *definition;
    const struct ds_coq_binding *outer;
} ds_coq_binding;

typedef struct {
    ds_coq *coq;
    ds_token token;
    const ds_coq_binding *scope;
    ds_coq_phrase variable; /* for a name that nothing binds */
    ds_coq_shape domain;    /* as far as it has been read */
    /* The formulas have no value of their own where one of these is 0. */
    ds_coq_phrase pole[DS_COQ_MAX_POLES];
    int poles;
    int calls;         /* of defined functions, that are being written out */
    const char *cause; /* of a failure, after which the text seems to have ended */
} ds_coq_reader;

void ds_coq_advance(ds_coq_reader *p);
void ds_coq_bind(ds_coq_reader *p, ds_token name, ds_coq_phrase value, const char *definition);
ds_coq_phrase ds_coq_refuse(ds_coq_reader *p, const char *cause);

ds_coq_phrase ds_coq_read_sum(ds_coq_reader *p);

/* The sum at the start of another text, which sees these names. */
ds_coq_phrase ds_coq_read_text(ds_coq_reader *p, const char *text, const ds_coq_binding *scope);

#endif
