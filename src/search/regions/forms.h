/* Proofs that find f's sign from lemmas about its parts, or those of another form of f. */
#ifndef DS_SEARCH_REGIONS_FORMS_H
#define DS_SEARCH_REGIONS_FORMS_H

#include "search/regions/seek.h"

/* Hypotheses to prove in turn, after which a box is to finish the goal. */
typedef struct {
    ds_hypothesis item[DS_MAX_LISTED];
    int count;
} ds_lemmas;

/* Whether the extent of x shows that it has only these signs. */
int ds_is_evident(ds_prover *p, const ds_goal *g, ds_expr x, int signs);

/* Adds the lemma, unless it is evident. */
void ds_add_lemma(ds_lemmas *list, ds_prover *p, const ds_goal *g, ds_expr x, int signs);

/* The step that proves h by the first, and goes on with the second. NULL if either is. */
ds_proof ds_after_lemma(ds_prover *p, ds_hypothesis h, ds_proof first, ds_proof then);

ds_proof ds_by_lemmas(ds_prover *p, const ds_goal *g, const ds_lemmas *list, int level);

/* For a goal of one sign, or that and 0. With `positive` for the goal's signs made positive, its f
   or -f is to have those. */
typedef struct {
    ds_expr f;
    int positive;
} ds_upright;

ds_upright ds_upright_of(ds_prover *p, const ds_goal *g);

/* Rewrites the upright f as x, whose sign follows from the lemmas. With DS_BY_DENIAL, x need have a
   value only where the goal fails. A lemma in as many variables as f is sought at the level less
   the cost. */
typedef enum { DS_DIRECTLY, DS_BY_DENIAL } ds_reasoning;

typedef struct {
    ds_expr x;
    ds_reasoning reasoning;
    ds_lemmas lemmas;
} ds_form_of_f;

ds_proof ds_by_form(ds_prover *p, const ds_goal *g, const ds_form_of_f *form, int level, int cost);

/* Records a proof, which may be NULL, that x has these signs on g's region. Returns it. */
ds_proof ds_note_proof(ds_prover *p, const ds_goal *g, ds_expr x, int signs, ds_proof proof);

/* Whether x seems to have only these signs on g's region. */
int ds_seems_so(ds_prover *p, const ds_goal *g, ds_expr x, int signs);

/* The one sign that x seems to keep there, with DS_NIL unless it seems never to be 0; or else 0. */
int ds_kept_signs(ds_prover *p, const ds_goal *g, ds_expr x);

#endif
