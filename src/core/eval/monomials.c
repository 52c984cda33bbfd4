#include "core/eval/monomials.h"

#include <math.h>
#include <string.h>

#include "core/base/meter.h"

static ds_cube_term times_axis(ds_cube_term x, int axis) {
    x.power[axis]++;
    x.degree++;
    x.used |= 1U << axis;
    x.odd ^= 1U << axis;
    x.last[0] = x.last[1];
    x.last[1] = axis;
    return x;
}

/* Each term of the next degree is one of the last, times its highest axis or a higher one. */
static int raise_degree(ds_monomials *m) {
    int len = m->len;
    for (const ds_cube_term *x = m->terms; x < m->terms + m->len; x++)
        for (int k = FLINT_MAX(x->last[1], 0); k < m->n && x->degree == m->degree; k++) {
            if (len == DS_MAX_MODEL_TERMS)
                return 0;
            m->terms[len++] = times_axis(*x, k);
        }
    m->len = len;
    return ++m->degree;
}

static short place_of_product(const ds_monomials *m, int i, int j) {
    unsigned char power[DS_MAX_CUBE];
    for (int k = 0; k < DS_MAX_CUBE; k++)
        power[k] = (unsigned char)(m->terms[i].power[k] + m->terms[j].power[k]);
    int place = FLINT_MAX(i, j);
    while (memcmp(m->terms[place].power, power, sizeof power) != 0)
        place++;
    return (short)place;
}

void ds_monomials_init(ds_monomials *m, int n, int degree) {
    *m = (ds_monomials){n, 0, 1, flint_malloc(DS_MAX_MODEL_TERMS * sizeof *m->terms), NULL};
    m->terms[0] = (ds_cube_term){.last = {-1, -1}};
    while (m->degree < degree && raise_degree(m))
        ;
    m->products = flint_malloc((size_t)m->len * (size_t)m->len * sizeof *m->products);
    for (int i = 0; i < m->len; i++)
        for (int j = 0; j < m->len; j++)
            if (m->terms[i].degree + m->terms[j].degree > m->degree)
                m->products[i * m->len + j] = -1;
            else
                m->products[i * m->len + j] = place_of_product(m, i, j);
    ds_pay((double)(m->len * m->len) / 16, 0);
}

void ds_monomials_clear(ds_monomials *m) {
    flint_free(m->terms);
    flint_free(m->products);
}

/* Adds |x| times the factor to res. */
static void add_size(mag_t res, const arb_t x, const mag_t factor) {
    mag_t size;
    mag_init(size);
    arb_get_mag(size, x);
    if (factor)
        mag_addmul(res, size, factor);
    else
        mag_add(res, res, size);
    mag_clear(size);
}

/* For the products past the degree. Each widens its factor from x; but where that is linear, and
   the other is not, it widens the other. So the constant and the linear terms stay narrow. */
static void widen_by_overflow(arb_ptr res, const ds_monomials *m, arb_srcptr x, arb_srcptr y) {
    /* from[k] bounds y's terms of degree k or more, and `linear` those of x of degree 1. */
    mag_struct from[DS_MAX_MODEL_DEGREE + 1] = {0}, linear[1] = {0};
    int d = m->degree;
    for (int j = 1; j < m->len; j++)
        if (!arb_is_zero(y + j))
            add_size(from + m->terms[j].degree, y + j, NULL);
    for (int k = d - 1; k > 0; k--)
        mag_add(from + k, from + k, from + k + 1);
    for (int i = 1; i < m->len && !mag_is_zero(from + 1); i++)
        if (!arb_is_zero(x + i) && (i > m->n || d == 1))
            add_size(arb_radref(res + i), x + i, from + d + 1 - m->terms[i].degree);
        else if (!arb_is_zero(x + i))
            add_size(linear, x + i, NULL);
    for (int j = m->len - 1; m->terms[j].degree == d && !mag_is_zero(linear); j--)
        if (!arb_is_zero(y + j))
            add_size(arb_radref(res + j), y + j, linear);
    for (int k = 1; k <= d; k++)
        mag_clear(from + k);
    mag_clear(linear);
}

void ds_cube_mul(arb_ptr res, const ds_monomials *m, arb_srcptr x, arb_srcptr y, slong prec) {
    int filled[DS_MAX_MODEL_TERMS], count = 0, products = m->len / 4;
    for (int j = 0; j < m->len; j++) {
        if (!arb_is_zero(res + j))
            arb_zero(res + j);
        if (!arb_is_zero(y + j))
            filled[count++] = j;
    }
    for (int i = 0; i < m->len; i++) {
        const short *place = m->products + (slong)i * m->len;
        for (int k = 0; k < count && !arb_is_zero(x + i) && place[filled[k]] >= 0; k++, products++)
            arb_addmul(res + place[filled[k]], x + i, y + filled[k], prec);
    }
    widen_by_overflow(res, m, x, y);
    ds_pay((double)products / 2, prec);
}

void ds_cube_hull(arb_t res, const ds_monomials *m, arb_srcptr x) {
    arb_set(res, x);
    for (int i = 1; i < m->len; i++)
        if (!arb_is_zero(x + i))
            add_size(arb_radref(res), x + i, NULL);
}

/* z.Az for z = (x_0, ..., x_(n-1), 1) and a symmetric A, of which the upper half is kept. */
typedef struct {
    int n;
    arb_ptr A, scratch;
    slong prec;
} quadratic;

static arb_ptr entry(const quadratic *q, int i, int j) {
    return q->A + (slong)FLINT_MIN(i, j) * (q->n + 1) + FLINT_MAX(i, j);
}

/* The axes, as a mask, whose terms together are not negative: on an axis that has one sign, the
   linear term outweighs the others that hold it. */
static unsigned rising_axes(arb_t slope, const ds_monomials *m, arb_srcptr x, int sign,
                            const int *half) {
    unsigned res = 0;
    for (int k = 0; k < m->n; k++) {
        if (!half[k])
            continue;
        (sign * half[k] > 0 ? arb_set : arb_neg)(slope, x + 1 + k);
        for (int i = m->n + 1; i < m->len; i++)
            if (m->terms[i].used >> k & 1 && !(m->terms[i].used & res))
                add_size(arb_radref(slope), x + i, NULL);
        res |= (unsigned)arb_is_nonnegative(slope) << k;
    }
    return res;
}

/* On the cube, a term of degree d >= 2 is at most the sum of (its power k) x_k^2 / d in size. */
static void spread(mag_ptr loss, const ds_cube_term *term, const mag_t size) {
    mag_t share;
    mag_init(share);
    for (int k = 0; term->used >> k && !mag_is_zero(size); k++)
        if (term->power[k]) {
            mag_mul_ui(share, size, term->power[k]);
            mag_div_ui(share, share, (ulong)term->degree);
            mag_add(loss + k, loss + k, share);
        }
    mag_clear(share);
}

/* Adds the term c, or something that is nowhere above it. It changes c. */
static void take_term(quadratic *q, mag_ptr loss, const ds_cube_term *term, arb_t c) {
    if (term->degree > 2) {
        if (term->odd || !arb_is_nonnegative(c)) {
            arb_get_mag(arb_radref(c), c);
            spread(loss, term, arb_radref(c));
        }
        return;
    }
    if (term->degree == 2) {
        spread(loss, term, arb_radref(c));
        mag_zero(arb_radref(c));
    }
    int i = term->last[0] < 0 ? q->n : term->last[0], j = term->last[1] < 0 ? q->n : term->last[1];
    arb_mul_2exp_si(entry(q, i, j), c, -(i != j));
}

/* Makes q, which was 0, at most sign times x on the part of the cube. */
static void underestimate(quadratic *q, const ds_monomials *m, arb_srcptr x, int sign,
                          const int *half) {
    mag_struct loss[DS_MAX_CUBE] = {0};
    unsigned dropped = rising_axes(q->scratch, m, x, sign, half);
    for (int i = 0; i < m->len; i++)
        if (!(m->terms[i].used & dropped) && !arb_is_zero(x + i)) {
            (sign > 0 ? arb_set : arb_neg)(q->scratch, x + i);
            take_term(q, loss, m->terms + i, q->scratch);
        }
    for (int k = 0; k < m->n; k++) {
        arf_set_mag(arb_midref(q->scratch), loss + k);
        arb_sub_arf(entry(q, k, k), entry(q, k, k), arb_midref(q->scratch), q->prec);
        mag_clear(loss + k);
    }
}

static double estimate(const arb_t x) {
    return arf_get_d(arb_midref(x), ARF_RND_DOWN);
}

/* The axis with about the largest square. Any choice is sound; the odd factors avoid ties. */
static int next_axis(const quadratic *q, unsigned left) {
    int res = -1;
    double most = 0;
    for (int k = 0; k < q->n; k++)
        if (left >> k & 1 && (res < 0 || estimate(entry(q, k, k)) > most + 0.137 * fabs(most)))
            most = estimate(entry(q, res = k, k));
    return res;
}

/* Sets an exact pivot that is positive, unless the rest of the row is 0. Since x_i^2 <= 1, to
   raise A_ii to it and to lower the constant by as much can only lower q. */
static void set_pivot(arb_t res, quadratic *q, int i, unsigned left, int is_lenient) {
    arb_ptr square = entry(q, i, i), constant = entry(q, q->n, q->n);
    mag_t sum;
    mag_init(sum);
    arb_get_lbound_arf(arb_midref(square), square, q->prec);
    mag_zero(arb_radref(square));
    double size = is_lenient ? estimate(square) : 0;
    int keeps = size > 0;
    for (int j = 0; j <= q->n; j++)
        if (left >> j & 1) {
            add_size(sum, entry(q, i, j), NULL);
            keeps = keeps && size > 0.613 * fabs(estimate(entry(q, i, j)));
        }
    arb_zero(res);
    if (!keeps)
        arf_set_mag(arb_midref(res), sum);
    arf_max(arb_midref(res), arb_midref(res), arb_midref(square));
    arb_sub(square, square, res, q->prec);
    arb_add(constant, constant, square, q->prec);
    mag_clear(sum);
}

/* Completes a square on each axis, and leaves it out. What remains is a constant below q. */
static void eliminate(arf_t res, quadratic *q, int is_lenient) {
    arb_ptr pivot = q->scratch, ratio = pivot + 1;
    unsigned left = (2U << q->n) - 1;
    for (int i; (i = next_axis(q, left)) >= 0;) {
        left ^= 1U << i;
        set_pivot(pivot, q, i, left, is_lenient);
        for (int j = 0; j <= q->n; j++) {
            if (!(left >> j & 1) || arb_is_zero(entry(q, i, j)))
                continue;
            arb_div(ratio, entry(q, i, j), pivot, q->prec);
            for (int k = j; k <= q->n; k++)
                if (left >> k & 1 && !arb_is_zero(entry(q, i, k)))
                    arb_submul(entry(q, j, k), ratio, entry(q, i, k), q->prec);
        }
    }
    arb_get_lbound_arf(res, entry(q, q->n, q->n), q->prec);
}

void ds_cube_lower(arf_t res, const ds_monomials *m, arb_srcptr x, int sign, const int *half,
                   slong prec) {
    slong size = (slong)(m->n + 1) * (m->n + 1);
    arb_ptr room = _arb_vec_init(2 * size + 2), scratch = room + 2 * size;
    quadratic q = {m->n, room, scratch, prec}, copy = {m->n, room + size, scratch, prec};
    underestimate(&q, m, x, sign, half);
    _arb_vec_set(copy.A, q.A, size);
    eliminate(res, &q, 1);
    eliminate(arb_midref(scratch), &copy, 0);
    arf_max(res, res, arb_midref(scratch));
    _arb_vec_clear(room, 2 * size + 2);
    ds_pay((double)(2 * size + m->len), prec);
}
