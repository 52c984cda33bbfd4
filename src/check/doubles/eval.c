/* A table at doubles. export.c writes the same operations, and check.c bounds their errors. */
#include "check/doubles/table.h"

#if defined(__GNUC__) && defined(__x86_64__)
#include <immintrin.h>
#define AVX2 __attribute__((target("avx2,fma")))
#endif

#ifdef __GNUC__
#define UNROLLED _Pragma("GCC unroll 16")
#else
#define UNROLLED
#endif

static double without_row(const desinc_table *table, double t) {
    return isinf(t) ? table->at_infinity[t > 0] : NAN;
}

static inline double plain_point(const desinc_table *table, double t) {
    const double *row = ds_table_row(table, t);
    if (!row)
        return without_row(table, t);
    double x = (t - row[DS_CENTRE]) * row[DS_SCALE], sum = row[DS_ROW - 1];
    UNROLLED
    for (int k = DS_ROW - 2; k >= DS_COEFFICIENTS; k--)
        sum = row[k] + x * sum;
    return row[DS_LEAD] + sum;
}

void ds_table_eval_portable(double *res, const desinc_table *table, const double *t, slong len) {
    for (slong i = 0; i < len; i++)
        res[i] = plain_point(table, t[i]);
}

#ifdef AVX2

_Static_assert(DS_ROW % 2 == 0, "rows are read two doubles at a time");

enum { LANES = 4, BLOCK = 64 };

AVX2 static double fused_point(const desinc_table *table, double t) {
    const double *row = ds_table_row(table, t);
    if (!row)
        return without_row(table, t);
    double x = (t - row[DS_CENTRE]) * row[DS_SCALE], sum = row[DS_ROW - 1];
    UNROLLED
    for (int k = DS_ROW - 2; k >= DS_COEFFICIENTS; k--)
        sum = __builtin_fma(x, sum, row[k]);
    return row[DS_LEAD] + sum;
}

/* The rows of four points, in any sections. Returns 0 if one has none. */
static int search_rows(const double **rows, const desinc_table *table, const double *t) {
    for (int i = 0; i < LANES; i++)
        if (!(rows[i] = ds_table_row(table, t[i])))
            return 0;
    return 1;
}

AVX2 static inline __m256i by_side(__m256d side, slong below, slong above) {
    return _mm256_blendv_epi8(_mm256_set1_epi64x(below), _mm256_set1_epi64x(above),
                              _mm256_castpd_si256(side));
}

/* The same in one section; and 0 too if a point is at a subnormal distance. */
AVX2 static inline int find_rows(const double **rows, const desinc_table *table,
                                 const ds_section *section, __m256d t) {
    const ds_domain *domain = &section->domain;
    __m256d side = _mm256_cmp_pd(t, _mm256_set1_pd(domain->split), _CMP_GE_OQ);
    __m256d origin = _mm256_blendv_pd(_mm256_set1_pd(domain->origin[0]),
                                      _mm256_set1_pd(domain->origin[1]), side);
    __m256d distance = _mm256_andnot_pd(_mm256_set1_pd(-0.0), _mm256_sub_pd(t, origin));
    __m256d inside = _mm256_and_pd(_mm256_cmp_pd(t, _mm256_set1_pd(domain->lower), _CMP_GE_OQ),
                                   _mm256_cmp_pd(t, _mm256_set1_pd(domain->upper), _CMP_LE_OQ));
    __m256d normal = _mm256_cmp_pd(distance, _mm256_set1_pd(DBL_MIN), _CMP_GE_OQ);
    if (_mm256_movemask_pd(_mm256_and_pd(inside, normal)) != (1 << LANES) - 1)
        return 0;
    /* ds_table_key and ds_section_row, on all four at once. */
    __m256i offset = _mm256_set1_epi64x((int64_t)DS_SUBNORMAL_SHIFT << DS_FRACTION_BITS);
    __m256i key = _mm256_add_epi64(_mm256_castpd_si256(distance), offset);
    __m256i least = by_side(side, section->least[0], section->least[1]);
    __m256i e = _mm256_min_epi32(_mm256_max_epi32(_mm256_srli_epi64(key, DS_FRACTION_BITS), least),
                                 by_side(side, section->most[0], section->most[1]));
    e = _mm256_add_epi64(_mm256_sub_epi64(e, least),
                         by_side(side, section->start[0], section->start[1]));
    uint64_t keys[LANES], entries[LANES];
    _mm256_storeu_si256((__m256i *)keys, key);
    _mm256_storeu_si256((__m256i *)entries, e);
    UNROLLED
    for (int i = 0; i < LANES; i++)
        rows[i] = ds_binade_row(table, table->index[entries[i]], keys[i]);
    return 1;
}

/* Loads and shuffles, since gathers are slow on many processors. */
AVX2 static inline __m256d fused_lanes(const double *const *rows, __m256d t) {
    __m256d column[DS_ROW];
    UNROLLED
    for (int k = 0; k < DS_ROW; k += 2) {
        __m256d even = _mm256_insertf128_pd(_mm256_castpd128_pd256(_mm_loadu_pd(rows[0] + k)),
                                            _mm_loadu_pd(rows[2] + k), 1);
        __m256d odd = _mm256_insertf128_pd(_mm256_castpd128_pd256(_mm_loadu_pd(rows[1] + k)),
                                           _mm_loadu_pd(rows[3] + k), 1);
        column[k] = _mm256_unpacklo_pd(even, odd);
        column[k + 1] = _mm256_unpackhi_pd(even, odd);
    }
    __m256d x = _mm256_mul_pd(_mm256_sub_pd(t, column[DS_CENTRE]), column[DS_SCALE]);
    __m256d sum = column[DS_ROW - 1];
    UNROLLED
    for (int k = DS_ROW - 2; k >= DS_COEFFICIENTS; k--)
        sum = _mm256_fmadd_pd(x, sum, column[k]);
    return _mm256_add_pd(column[DS_LEAD], sum);
}

/* Two short loops over a block overlap their iterations better than one long loop. */
AVX2 static void fused_batch(double *res, const desinc_table *table, const double *t, slong len) {
    /* Local copies stay in registers, whatever is stored meanwhile. */
    const desinc_table local = {.index = table->index, .rows = table->rows};
    const ds_section first = *table->sections;
    slong done = 0;
    while (len - done >= LANES) {
        const double *rows[BLOCK];
        slong most = FLINT_MIN(BLOCK, (len - done) / LANES * LANES), found = 0;
        if (table->section_count > 1)
            while (found < most && search_rows(rows + found, table, t + done + found))
                found += LANES;
        else
            while (found < most &&
                   find_rows(rows + found, &local, &first, _mm256_loadu_pd(t + done + found)))
                found += LANES;
        for (slong i = 0; i < found; i += LANES, done += LANES)
            _mm256_storeu_pd(res + done, fused_lanes(rows + i, _mm256_loadu_pd(t + done)));
        for (int i = 0; found < most && i < LANES; i++, done++)
            res[done] = fused_point(table, t[done]);
    }
    for (; done < len; done++)
        res[done] = fused_point(table, t[done]);
}

int ds_table_uses_avx2(void) {
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
}

#else

#define fused_point plain_point
#define fused_batch ds_table_eval_portable

int ds_table_uses_avx2(void) {
    return 0;
}

#endif

double desinc_table_eval(const desinc_table *table, double t) {
    return (ds_table_uses_avx2() ? fused_point : plain_point)(table, t);
}

void desinc_table_eval_vec(double *res, const desinc_table *table, const double *t, slong len) {
    (ds_table_uses_avx2() ? fused_batch : ds_table_eval_portable)(res, table, t, len);
}
