/* Names, numbers and users' text in LaTeX. Release each new string with flint_free. */
#ifndef DS_LATEX_NAMES_H
#define DS_LATEX_NAMES_H

/* A variable or a definition: x_{1} for x1, \alpha for alpha, and \mathit{err} for a word. */
char *ds_latex_name(const char *name);

/* A number as ds_print writes one with no sign, such as 1/3, 1.5e-7 or 3*2^-40. */
char *ds_latex_number(const char *text);

/* Any text, so that it shows as itself outside a formula. */
char *ds_latex_text(const char *text);

/* The notation for the language's function of so many arguments, or NULL if it has none. #k is
   argument k in brackets, and @k is it bare; &k is it in brackets unless it is a single symbol. */
const char *ds_latex_notation(const char *function, int count);

#endif
