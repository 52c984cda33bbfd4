/* What a desinc_table holds, and how a double finds its piece. See docs/derivations/tables.md. */
#ifndef DS_CHECK_DOUBLES_TABLE_H
#define DS_CHECK_DOUBLES_TABLE_H

#include <float.h>
#include <math.h>
#include <stdint.h>
#include <string.h>

#include "check/approximant/approx.h"
#include "core/base/status.h"
#include "desinc/table.h"

enum {
    DS_DEGREE = 8,
    DS_FRACTION_BITS = 52,
    /* Subnormal distances are scaled by 2^54, so that they have binades of their own. */
    DS_SUBNORMAL_SHIFT = 54,
    DS_BINADES = 2048 + DS_SUBNORMAL_SHIFT,
    /* The error, rounded up to this many digits, still meets the tolerance. */
    DS_ERROR_DIGITS = 4,
    DS_MAX_ROWS = 1 << 18
};

enum { DS_TABLE_PREC = 124 };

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

/* A run of finite doubles. Side 0 lies below the split, and side 1 is the rest. */
typedef struct {
    double lower, upper, split, origin[2];
} ds_domain;

/* The doubles of one series, or one that is a cut. A side's binades below `least` and above `most`
   are as those two, and the entry of binade `least` is at `start` in the index. */
typedef struct {
    ds_domain domain;
    int least[2], most[2];
    slong start[2];
} ds_section;

/* The proof of a table with a relative error; see relative.h. */
typedef struct ds_table_plan ds_table_plan;

struct desinc_table {
    ds_section *sections; /* from left to right */
    ds_binade *index;
    ds_row *rows;
    slong section_count, index_count, count;
    double at_infinity[2]; /* NaN where the interval is bounded */

    mag_t error;
    ds_table_plan *plan; /* NULL if the error is absolute */
    desinc_guarantee guarantee;
    int primitive;
    char *expression, *end[2], *assumptions[DS_MAX_ASSUMPTIONS];
    char *gaps; /* the cuts at which f is not seen to have a value, as a list; or NULL */
};

desinc_table *ds_table_new(void);
/* A section to the right of the others, whose sides both start at the next entry of the index. */
ds_section *ds_table_add_section(desinc_table *table, ds_domain domain);
void ds_table_add_entry(desinc_table *table, ds_binade entry);
/* A section with one row. */
void ds_table_add_run(desinc_table *table, double lower, double upper, ds_row row);

/* It gives back the value, which may be infinite, with no rounding. */
ds_row ds_constant_row(double value);

/* A little less than the tolerance, so that it can be rounded up to DS_ERROR_DIGITS. */
void ds_leave_room_to_print(mag_t res, const mag_t tolerance);

/* The second opinion: compares f, as an exported file prints it, with the doubles. */
desinc_status ds_table_opinion(const desinc_table *table);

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

static inline const double *ds_binade_row(const desinc_table *table, ds_binade binade,
                                          uint64_t key) {
    uint64_t fraction = key & (((uint64_t)1 << DS_FRACTION_BITS) - 1);
    return table->rows[binade.first + (fraction >> binade.shift)].at;
}

static inline const double *ds_section_row(const desinc_table *table, const ds_section *section,
                                           int side, uint64_t key) {
    int e = (int)(key >> DS_FRACTION_BITS), least = section->least[side];
    e = FLINT_MIN(FLINT_MAX(e, least), section->most[side]);
    return ds_binade_row(table, table->index[section->start[side] + e - least], key);
}

/* NULL unless t is a double of a section. */
static inline const double *ds_table_row(const desinc_table *table, double t) {
    const ds_section *section = table->sections;
    for (slong n = table->section_count; n > 1; n -= n / 2)
        section += t >= section[n / 2].domain.lower ? n / 2 : 0;
    const ds_domain *domain = &section->domain;
    if (!(t >= domain->lower && t <= domain->upper))
        return NULL;
    int side = t >= domain->split;
    return ds_section_row(table, section, side, ds_table_key(t, domain->origin[side]));
}

/* desinc_table_eval_vec in plain C, whatever the processor offers. */
void ds_table_eval_portable(double *res, const desinc_table *table, const double *t, slong len);

/* Whether desinc_table_eval_vec uses AVX2 and FMA on this processor. */
int ds_table_uses_avx2(void);

#endif
