/* The paragraphs of prelude.v that a text needs. */
#ifndef DS_COQ_PRELUDE_H
#define DS_COQ_PRELUDE_H

extern const char ds_coq_prelude[];

/* Whether the text has these characters as a whole word of Coq. */
int ds_coq_mentions(const char *text, const char *word, int length);

/* res[0] gets the definitions that a statement may use, and res[1] the rest. Release both with
   flint_free. */
void ds_coq_prelude_for(char *res[2], const char *text);

#endif
