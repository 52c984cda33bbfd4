/* What a desinc_table holds, and how a double finds its piece. See docs/doubles.md. */
#ifndef DS_TABLE_TABLE_H
#define DS_TABLE_TABLE_H

#include <float.h>
#include <math.h>
#include <stdint.h>
#include <string.h>

#include "approx/approx.h"
#include "base/status.h"
#include "desinc/table.h"

enum {
    DS_DEGREE = 8,
    DS_FRACTION_BITS = 52,
    /* Subnormal distances are scaled by 2^54, so that they have binades of their own. */
    DS_SUBNORMAL_SHIFT = 54,
    DS_BINADES = 2048 + DS_SUBNORMAL_SHIFT,
    /* The error, rounded up to this many digits, still meets the tolerance. */
    DS_ERROR_DIGITS = 4
};

/* A piece is lead + (c[0] + c[1] x + ... + c[DS_DEGREE] x^DS_DEGREE), where x = (t - centre) scale.
   The scale is a power of two, or 0 for a constant. These are the places in its row. */
enum { DS_CENTRE, DS_SCALE, DS_LEAD, DS_COEFFICIENTS, DS_ROW = DS_COEFFICIENTS + DS_DEGREE + 1 };

typedef struct {
    double at[DS_ROW];
} ds_row;

/* The pieces of a binade are first + (fraction >> shift). */
typedef struct {
    uint32_t first, shift;
} ds_binade;

/* The finite doubles of the interval. Side 0 lies below the split, and side 1 is the rest. */
typedef struct {
    double lower, upper, split, origin[2];
} ds_domain;

struct desinc_table {
    ds_domain domain;
    double at_infinity[2]; /* NaN where the interval is bounded */
    ds_binade binades[2][DS_BINADES];
    ds_row *rows;
    slong count;

    mag_t error;
    desinc_guarantee guarantee;
    char *expression, *end[2], *assumptions[DS_MAX_ASSUMPTIONS];
};

static inline uint64_t ds_bits_of(double x) {
    uint64_t bits = 0;
    memcpy(&bits, &x, sizeof bits);
    return bits;
}

/* The binade and the fraction of the rounded |t - origin|. It never falls as t moves away. */
static inline uint64_t ds_table_key(double t, double origin) {
    double distance = fabs(t - origin);
    if (distance < DBL_MIN)
        return ds_bits_of(distance * 0x1p54);
    return ds_bits_of(distance) + ((uint64_t)DS_SUBNORMAL_SHIFT << DS_FRACTION_BITS);
}

static inline const double *ds_table_row(const desinc_table *table, int side, uint64_t key) {
    ds_binade binade = table->binades[side][key >> DS_FRACTION_BITS];
    uint64_t fraction = key & (((uint64_t)1 << DS_FRACTION_BITS) - 1);
    return table->rows[binade.first + (fraction >> binade.shift)].at;
}

/* desinc_table_eval_vec in plain C, whatever the processor offers. */
void ds_table_eval_portable(double *res, const desinc_table *table, const double *t, slong len);

/* Whether desinc_table_eval_vec uses AVX2 and FMA on this processor. */
int ds_table_uses_avx2(void);

#endif
