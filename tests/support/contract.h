/* Trying a rewrite's contract on random formulas. What a rewrite makes is run as the checkers run
   it, and is compared with the plain value of what it was given. */
#ifndef TEST_CONTRACT_H
#define TEST_CONTRACT_H

#include "core/expr/rewrite.h"
#include "core/text/parse.h"
#include "support/check.h"
#include "support/plain_value.h"
#include "support/random_formula.h"

typedef struct {
    uint64_t seed;
    const grammar *grammar;
    ds_pool *pool;
    char *log;        /* the texts of this trial, for a report */
    ds_expr typed, x; /* the formula, and its runnable form */
    arb_t t;
    acb_t got, want; /* as set by run_at and plain_at */
    int next, faults;
} trial;

/* Calls `one` on DESINC_TRIALS random formulas. It returns whether the contract was put to the
   test, which must be so for `percent` of them. */
void try_contract(int (*one)(trial *), const grammar *g, long usual, long percent);

/* Counts and reports a fault unless `holds`. */
void require(trial *p, int holds, const char *what);

/* The typed tree of the text, which this releases; NULL if the parser refuses it. */
ds_expr parsed(trial *p, char *text);
/* The runnable form of another formula of the grammar. */
ds_expr another(trial *p, const grammar *g);
/* A part of x that varies, or x itself. It may be a hidden kid. */
ds_expr random_part(trial *p, ds_expr x);

/* Moves t through the special points and some generic ones, all exact. After the last it returns 0,
   and starts again. */
int next_point(trial *p);
/* t as a constant. */
ds_expr point_of(const trial *p);

/* Whether the library's ball for the runnable x at t is finite. It goes in `got`. */
int run_at(trial *p, ds_expr x);
/* The plain value of x at t, in `want`. */
plain_outcome plain_at(trial *p, ds_expr x);

/* Requires that `got` and `want` agree if both are finite, and returns whether they are. */
int compare(trial *p, const char *what);
/* Requires that if `made` has a ball at t, `source` has that value. Returns whether both have. */
int implies(trial *p, ds_expr made, ds_expr source, const char *what);
/* The same, except that `source` may be undefined. */
int agrees(trial *p, ds_expr made, ds_expr source, const char *what);

/* Whether |x - y| is proved to exceed 2^-bits (1 + |y|). */
int are_apart(const acb_t x, const acb_t y, slong bits);

#endif
