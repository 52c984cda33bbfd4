/* Answers as files: versioned JSON that a later release can load and check afresh. */
#ifndef DESINC_CERTIFICATE_H
#define DESINC_CERTIFICATE_H

#include "desinc/answer.h"
#include "desinc/approx.h"

/* Writes atomically: a failure leaves an existing file whole. */
DESINC_API desinc_status desinc_approx_save(const desinc_approx *a, const char *path);

/* Reads the file and trusts its numbers. Of the options, only the memory cap is used. */
DESINC_API desinc_status desinc_approx_load(desinc_approx **res, const char *path,
                                            const desinc_options *options);

/* Checks the approximant's claim from its expression, trusting none of its numbers. Of the
   options, only the effort and the progress callback are used. */
DESINC_API desinc_status desinc_approx_verify(const desinc_approx *a,
                                              const desinc_options *options);

/* The claim, in a form fit to cite. Release with flint_free. */
DESINC_API char *desinc_approx_statement(const desinc_approx *a);

/* Saves a proved inequality, a constant, or an expression's integral or range, likewise. */
DESINC_API desinc_status desinc_answer_save(const desinc_answer *a, const char *path);

/* Checks a certificate of any kind afresh, with no search. Of the options, only the effort, the
   memory cap and the progress callback are used. On failure *res is NULL. */
DESINC_API desinc_status desinc_verify(desinc_answer **res, const char *path,
                                       const desinc_options *options);

/* The name of the ith lemma in an answer of that kind, which owns it; NULL past the last. Unless
   statement is NULL, *statement gets that lemma's own. */
DESINC_API const char *desinc_answer_lemma(const desinc_answer *a, slong i, const char **statement);

/* The approximant in an answer of that kind, which owns it; else NULL. */
DESINC_API const desinc_approx *desinc_answer_approx(const desinc_answer *a);

#endif
