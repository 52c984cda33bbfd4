/* The paper's functions and the textbook Sinc sum, written straight in Arb. They share no code with
   the library. */
#ifndef TEST_REFERENCE_H
#define TEST_REFERENCE_H

#include "desinc.h"

#define F1 "sinh((t+sqrt(4+t^2))/4)*exp(-t-sqrt(t^2+4))"
#define F2 "exp(-t/2-sqrt(1+(t/2)^2))/(sqrt(1+(t/2)^2)+1-t/2)"
#define F3 "1/(sqrt(1+t^2)*(1+exp(t)))"

typedef void (*reference_function)(arb_t res, const arb_t t, slong prec);

void reference_f1(arb_t res, const arb_t t, slong prec);
void reference_f2(arb_t res, const arb_t t, slong prec);
void reference_f3(arb_t res, const arb_t t, slong prec);

/* The inverse of phi5: sqrt, expm1, log, asinh. */
void reference_inverse_phi5(arb_t res, const arb_t t, slong prec);

/* f2's Sinc series as Theorem 2.3 has it, for d = 1.17 and alpha = beta = 1. */
typedef struct {
    slong n, prec;
    arb_t h;
    arb_ptr samples;
} textbook;

void textbook_init(textbook *b, slong n, slong prec);
void textbook_clear(textbook *b);
/* One arb_sinc_pi for each node. */
void textbook_sum(arb_t res, const textbook *b, const arb_t t);

/* Options with the hypotheses of Theorem 2.3 for f1 or f2 (`which` is 1 or 2), or none (0). */
desinc_options *paper_options(int which, slong digits);

/* Parses and builds; frees the options. */
desinc_status build_from_text(desinc_approx **res, const char *text, desinc_options *options);

slong sample_count(const desinc_approx *a);

#endif
