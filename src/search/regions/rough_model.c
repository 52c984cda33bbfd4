#include "search/regions/rough_model.h"

#include <math.h>
#include <string.h>

static double size_of(ds_rough_ball x) {
    return fabs(x.mid) + x.rad;
}

int ds_rough_mul(ds_rough_ball *res, const ds_monomials *m, const ds_rough_ball *x,
                 const ds_rough_ball *y) {
    int filled[DS_MAX_MODEL_TERMS], count = 0, d = m->degree, products = m->len;
    double from[DS_MAX_MODEL_DEGREE + 2] = {0}, linear = 0;
    memset(res, 0, (size_t)m->len * sizeof *res);
    for (int j = 0; j < m->len; j++)
        if (size_of(y[j]) != 0) {
            filled[count++] = j;
            from[m->terms[j].degree] += size_of(y[j]);
        }
    for (int k = d - 1; k > 0; k--)
        from[k] += from[k + 1];
    for (int i = 0; i < m->len; i++) {
        if (size_of(x[i]) == 0)
            continue;
        const short *place = m->products + (slong)i * m->len;
        for (int k = 0; k < count && place[filled[k]] >= 0; k++, products++) {
            ds_rough_ball *sum = res + place[filled[k]], b = y[filled[k]];
            sum->mid += x[i].mid * b.mid;
            sum->rad += fabs(x[i].mid) * b.rad + x[i].rad * size_of(b);
        }
        if (i > m->n || d == 1)
            res[i].rad += size_of(x[i]) * from[d + 1 - m->terms[i].degree];
        else if (i > 0)
            linear += size_of(x[i]);
    }
    for (int k = count - 1; k >= 0 && m->terms[filled[k]].degree == d; k--)
        res[filled[k]].rad += size_of(y[filled[k]]) * linear;
    return products;
}

double ds_rough_spread(const ds_monomials *m, const ds_rough_ball *x) {
    double res = x->rad;
    for (int i = 1; i < m->len; i++)
        res += size_of(x[i]);
    return res;
}

/* z.Az, where z ends with 1; and how much the balls of that last row may take from it. */
typedef struct {
    int n;
    double A[DS_MAX_CUBE + 1][DS_MAX_CUBE + 1], rad[DS_MAX_CUBE + 1];
} quadratic;

static unsigned rising_axes(const ds_monomials *m, const ds_rough_ball *x, int sign,
                            const int *half) {
    unsigned res = 0;
    for (int k = 0; k < m->n; k++) {
        double slope = sign * half[k] * x[1 + k].mid - x[1 + k].rad, others = 0;
        for (int i = m->n + 1; half[k] && i < m->len; i++)
            if (m->terms[i].used >> k & 1 && !(m->terms[i].used & res))
                others += size_of(x[i]);
        res |= (unsigned)(half[k] && slope >= 1.00001 * others) << k;
    }
    return res;
}

static void take_term(quadratic *q, const ds_cube_term *term, ds_rough_ball c) {
    int i = term->last[0] < 0 ? q->n : term->last[0], j = term->last[1] < 0 ? q->n : term->last[1];
    double loss = c.rad;
    if (term->degree > 2)
        loss = term->odd || c.mid < c.rad ? size_of(c) : 0;
    else
        q->A[j][i] = q->A[i][j] += i == j ? c.mid : c.mid / 2;
    if (term->degree < 2)
        q->rad[j] = i == j ? c.rad : c.rad / 2;
    else
        for (int k = 0; loss != 0 && term->used >> k; k++)
            q->A[k][k] -= loss * term->power[k] / term->degree;
}

static int next_axis(const quadratic *q, unsigned left, double bias) {
    int res = -1;
    for (int k = 0; k < q->n; k++)
        if (left >> k & 1 &&
            (res < 0 || q->A[k][k] > q->A[res][res] + 0.137 * bias * fabs(q->A[res][res])))
            res = k;
    return res;
}

static double pivot_for(const quadratic *q, int i, unsigned left, int is_lenient, double bias) {
    double square = q->A[i][i], sum = q->rad[i];
    int keeps = is_lenient && square > 0;
    for (int j = 0; j <= q->n; j++)
        if (left >> j & 1) {
            sum += fabs(q->A[i][j]);
            keeps = keeps && square > 0.613 * bias * fabs(q->A[i][j]);
        }
    return keeps ? square : ds_greater(square, sum);
}

/* The bias moves the thresholds of its choices. */
static double eliminate(quadratic q, int is_lenient, double bias) {
    int n = q.n;
    unsigned left = (2U << n) - 1;
    for (int i; (i = next_axis(&q, left, bias)) >= 0;) {
        left ^= 1U << i;
        double pivot = pivot_for(&q, i, left, is_lenient, bias);
        q.A[n][n] += q.A[i][i] - pivot;
        for (int j = 0; j <= n && pivot > 0; j++) {
            double ratio = left >> j & 1 ? q.A[i][j] / pivot : 0;
            for (int k = 0; k <= n && ratio != 0; k++)
                q.A[j][k] -= left >> k & 1 ? ratio * q.A[i][k] : 0;
            q.rad[j] += q.rad[i] * (j < n ? fabs(ratio) : 2 * fabs(ratio) + q.rad[i] / pivot);
        }
    }
    return q.A[n][n] - q.rad[n];
}

double ds_rough_lower(const ds_monomials *m, const ds_rough_ball *x, int sign, const int *half) {
    quadratic q = {.n = m->n};
    unsigned dropped = rising_axes(m, x, sign, half);
    for (int i = 0; i < m->len; i++)
        if (!(m->terms[i].used & dropped) && size_of(x[i]) != 0)
            take_term(&q, m->terms + i, (ds_rough_ball){sign * x[i].mid, x[i].rad});
    /* The checker's radii differ a little, so it may make a close choice the other way. */
    return fmin(fmax(eliminate(q, 1, 0.9), eliminate(q, 0, 0.9)),
                fmax(eliminate(q, 1, 1.1), eliminate(q, 0, 1.1)));
}
