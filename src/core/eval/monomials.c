#include "core/eval/monomials.h"

#include <string.h>

#include "core/base/meter.h"

static int place_of(const ds_monomials *m, const unsigned char *powers) {
    for (int i = 0; i < m->len; i++)
        if (memcmp(m->powers[i], powers, sizeof *m->powers) == 0)
            return i;
    return -1;
}

/* Each term of the next degree is one of the last, times a variable. */
static int raise_degree(ds_monomials *m, int most) {
    int before = m->len;
    for (int i = 0; i < before; i++)
        for (int k = 0; k < m->n && m->powers[i][DS_MAX_CUBE] == m->degree; k++) {
            memcpy(m->powers[m->len], m->powers[i], sizeof *m->powers);
            m->powers[m->len][k]++;
            m->powers[m->len][DS_MAX_CUBE]++;
            if (place_of(m, m->powers[m->len]) < 0 && m->len++ == most) {
                m->len = before;
                return 0;
            }
        }
    return ++m->degree;
}

void ds_monomials_init(ds_monomials *m, int n, int degree, int most) {
    *m = (ds_monomials){n, 0, 1, flint_calloc((size_t)most + 1, sizeof *m->powers), NULL};
    while (m->degree < degree && raise_degree(m, most))
        ;
    m->products = flint_malloc((size_t)m->len * (size_t)m->len * sizeof(int));
    for (int i = 0; i < m->len * m->len; i++) {
        unsigned char sum[DS_MAX_CUBE + 1];
        for (int k = 0; k <= DS_MAX_CUBE; k++)
            sum[k] = (unsigned char)(m->powers[i / m->len][k] + m->powers[i % m->len][k]);
        m->products[i] = sum[DS_MAX_CUBE] > m->degree ? -1 : place_of(m, sum);
    }
    ds_pay(m->len * m->len, 0);
}

void ds_monomials_clear(ds_monomials *m) {
    flint_free(m->powers);
    flint_free(m->products);
}

void ds_cube_mul(arb_ptr res, const ds_monomials *m, arb_srcptr x, arb_srcptr y, slong prec) {
    /* rest[j] bounds the terms of y from the jth on. */
    mag_ptr rest = _mag_vec_init(m->len + 2), size = rest + m->len + 1;
    for (int j = m->len - 1; j >= 0; j--) {
        arb_get_mag(size, y + j);
        mag_add(rest + j, rest + j + 1, size);
    }
    _arb_vec_zero(res, m->len);
    slong products = m->len;
    for (int i = 0; i < m->len; i++) {
        if (arb_is_zero(x + i))
            continue;
        int j = 0;
        for (const int *place = m->products + (slong)i * m->len; j < m->len && place[j] >= 0; j++)
            if (!arb_is_zero(y + j)) {
                arb_addmul(res + place[j], x + i, y + j, prec);
                products++;
            }
        arb_get_mag(size, x + i);
        mag_addmul(arb_radref(res), size, rest + j);
    }
    _mag_vec_clear(rest, m->len + 2);
    ds_pay((double)products / 3, prec);
}

/* c + g.x + x.Hx, with H symmetric, in those of the n variables that are free. */
typedef struct {
    int n, free[DS_MAX_CUBE];
    arb_ptr c, g, H, scratch;
    slong prec;
} quadratic;

static arb_ptr entry(const quadratic *q, int i, int j) {
    return q->H + (slong)i * q->n + j;
}

/* If |g_i| >= 2 sum |H_ij|, q is monotone in x_i, and so is least on a face. */
static int moves_to_face(quadratic *q, int i) {
    arb_ptr slope = q->scratch;
    arb_mul_2exp_si(slope, q->g + i, -1);
    for (int j = 0; j < q->n; j++)
        if (q->free[j])
            arb_add_error(slope, entry(q, i, j));
    if (!q->free[i] || !arb_is_nonzero(slope))
        return 0;
    slong side = arb_is_positive(slope) ? -1 : 1;
    arb_addmul_si(q->c, q->g + i, side, q->prec);
    arb_add(q->c, q->c, entry(q, i, i), q->prec);
    q->free[i] = 0;
    for (int j = 0; j < q->n; j++)
        arb_addmul_si(q->g + j, entry(q, i, j), 2 * side, q->prec);
    return 1;
}

/* g x + H x^2 >= -g^2/4H if H > 0, and >= -|g| + min(H, 0) on [-1, 1]. */
static void by_terms(arf_t res, const quadratic *q) {
    arb_ptr sum = q->scratch, term = sum + 1, square = sum + 2;
    arb_set(sum, q->c);
    for (int i = 0; i < q->n; i++) {
        if (!q->free[i])
            continue;
        arb_zero(term);
        arb_min(square, entry(q, i, i), term, q->prec);
        arb_abs(term, q->g + i);
        arb_sub(term, square, term, q->prec);
        if (arb_is_positive(entry(q, i, i))) {
            arb_sqr(square, q->g + i, q->prec);
            arb_div(square, square, entry(q, i, i), q->prec);
            arb_div_si(square, square, -4, q->prec);
            arb_max(term, term, square, q->prec);
        }
        arb_add(sum, sum, term, q->prec);
        for (int j = 0; j < q->n; j++)
            if (j != i && q->free[j])
                arb_add_error(sum, entry(q, i, j));
    }
    arb_get_lbound_arf(res, sum, q->prec);
}

/* Completes the squares. Returns 1 if H is positive definite; then c is the least of q anywhere. */
static int eliminate(quadratic *q) {
    arb_ptr ratio = q->scratch;
    for (int i = 0; i < q->n; i++) {
        if (!q->free[i])
            continue;
        if (!arb_is_positive(entry(q, i, i)))
            return 0;
        arb_div(ratio, q->g + i, entry(q, i, i), q->prec);
        arb_mul_2exp_si(ratio, ratio, -2);
        arb_submul(q->c, ratio, q->g + i, q->prec);
        for (int j = i + 1; j < q->n; j++) {
            arb_div(ratio, entry(q, i, j), entry(q, i, i), q->prec);
            arb_submul(q->g + j, ratio, q->g + i, q->prec);
            for (int k = i + 1; k < q->n; k++)
                arb_submul(entry(q, j, k), ratio, entry(q, i, k), q->prec);
        }
    }
    return 1;
}

void ds_cube_lower(arf_t res, const ds_monomials *m, arb_srcptr x, int sign, slong prec) {
    slong n = m->n, size = 4 + n + n * n;
    arb_ptr room = _arb_vec_init(size);
    quadratic q = {m->n, {0}, room, room + 1, room + 1 + n, room + size - 3, prec};
    for (int i = 0; i < m->len; i++)
        if (i <= n)
            arb_mul_si(room + i, x + i, sign, prec);
        else if (m->powers[i][DS_MAX_CUBE] > 2)
            arb_add_error(q.c, x + i);
    for (int i = 0; i < n; i++) {
        q.free[i] = 1;
        for (int j = 0; j < n && m->degree > 1; j++) {
            arb_mul_si(entry(&q, i, j), x + m->products[(i + 1) * m->len + j + 1], sign, prec);
            arb_mul_2exp_si(entry(&q, i, j), entry(&q, i, j), -(i != j));
        }
    }
    for (int i = 0; i < n;)
        i = moves_to_face(&q, i) ? 0 : i + 1;
    by_terms(res, &q);
    if (eliminate(&q) && arb_is_finite(q.c)) {
        arb_get_lbound_arf(arb_midref(q.scratch), q.c, prec);
        arf_max(res, res, arb_midref(q.scratch));
    }
    _arb_vec_clear(room, size);
    ds_pay((double)(size + m->len), prec);
}
