/* Random texts whose parts are shared. */
#ifndef TEST_RANDOM_FORMULA_H
#define TEST_RANDOM_FORMULA_H

#include <stdint.h>

/* Both lists end with NULL. In a rule, A is the part that was made last, and B and C are earlier
   parts or leaves. */
typedef struct {
    const char *const *leaves, *const *rules;
    int most_steps;
} grammar;

/* Real formulas with parts that cancel or are partly undefined, switches, powers that vary, and
   diff. Their breaks and poles are mostly at whole numbers and halves. */
extern const grammar any_formula;

/* With `named`, some of the parts are definitions before the formula. Release with flint_free. */
char *random_formula(uint64_t *seed, const grammar *g, int named);

/* The rule with these for A, B and C, each in brackets. Release with flint_free. */
char *apply_rule(const char *rule, const char *a, const char *b, const char *c);

/* One of a list that ends with NULL. */
const char *random_choice(uint64_t *seed, const char *const *list);

#endif
