/* Printing what prove, range, roots, integrate and verify have shown. */
#ifndef CLI_ANSWERS_H
#define CLI_ANSWERS_H

#include "args.h"

/* Opens a JSON object, with the guarantee, the assumptions and the statement. */
void open_answer(const desinc_answer *a);

/* The value of the member "witness". The answer may be NULL. */
void put_witness(const desinc_answer *a);

/* The members "lower" and "upper" of value i. */
void put_bounds(const desinc_answer *a, slong i);

/* The same for an integral, with the member "imag" if it is complex. */
void put_values(const desinc_answer *a);

/* The members "inf" and "sup" of a range, each after a comma. */
void put_extremes(const desinc_answer *a);

/* Value i as Arb's [mid +/- rad], or as an exact number. Release with flint_free. */
char *value_text(const desinc_answer *a, slong i);

/* Ends the report of a range or of zeros: the points that were stepped over, and the guarantee. */
void close_answer(const desinc_answer *a, const arguments *args);

/* Asks about the operand, saves the answer for -o, and reports it. Returns the exit status. */
int run_question(const arguments *args,
                 desinc_status (*ask)(desinc_answer **res, const desinc_function *f,
                                      desinc_options *options, const arguments *args),
                 void (*report)(const desinc_answer *a, const arguments *args));

#endif
