#include "search/floats/rests.h"

#include <string.h>

#include "search/floats/elementary.h"
#include "search/floats/kummer.h"
#include "search/floats/rows.h"

struct ds_rest_kind {
    const char *name;
    enum { BESSEL, GAMMA, STIRLING } family;
    int turns, odd; /* as in ds_kummer */
};

static const ds_rest_kind kinds[] = {
    {"besselk_rest", BESSEL, 0, 0}, {"besseli_rest", BESSEL, 2, 0},   {"hankel_p", BESSEL, 1, 0},
    {"hankel_q", BESSEL, 1, 1},     {"gammaupper_rest", GAMMA, 0, 0}, {"erfi_rest", GAMMA, 2, 0},
    {"gamma_rest", STIRLING, 0, 0}};

enum { MOST_CUT = 24 };

/* One rest on the sector around a box. The path of its integral is turned by an angle with this
   secant. */
typedef struct {
    const ds_rest_kind *kind;
    double order, a, c, most, secant;
} sector;

const ds_rest_kind *ds_rest_kind_of(const char *name, double order) {
    for (size_t i = 0; fabs(order) <= DS_LARGEST_FLOAT_ORDER && i < sizeof kinds / sizeof *kinds;
         i++)
        if (strcmp(kinds[i].name, name) == 0)
            return kinds + i;
    return NULL;
}

static double turn_of(const ds_rest_kind *kind, const ds_fbox *y) {
    double left = y->mid[0] - y->rad[0];
    double angle = atan2(left > 0 ? ds_fbox_far(y, 1) : ds_fbox_near(y, 1), left);
    if (ds_fbox_meets_negative_axis(y))
        return INFINITY;
    return fmax(0, kind->family == STIRLING ? angle - M_PI / 4
                                            : (angle + (kind->turns - 1) * M_PI / 2) / 2);
}

int ds_fbox_is_in_sector(const ds_rest_kind *kind, const ds_fbox *y) {
    return turn_of(kind, y) < M_PI / 2;
}

static sector sector_of(const ds_rest_kind *kind, double order, const ds_fbox *y) {
    ds_fbox flat;
    double turn = turn_of(kind, y);
    int bessel = kind->family == BESSEL;
    return (sector){kind,
                    order,
                    bessel ? fabs(order) + 0.5 : 1,
                    bessel ? fabs(order) - 0.5 : order - 1,
                    ds_fbox_flatten(&flat, y) ? ds_fbox_most(&flat) : INFINITY,
                    turn < M_PI / 2 ? 1 / cos(turn) : INFINITY};
}

static double excess(const sector *s, double m) {
    double g = s->c - m, res = pow(s->secant, s->a + m + fmax(-g, 0));
    if (g <= 0)
        return res;
    double size = s->most * s->secant, scale = fmax(s->a + s->c, 1 / (size + 1e-300));
    return res * pow(fmax(1, scale * size), g) * pow(scale / (scale - g), s->a + m);
}

/* The least, over up to `cuts` cuts, of the terms from n to the cut and the remainder after them.
 */
static double kummer_bound(const sector *s, slong n, slong cuts) {
    double term = 1, sum = 0, best = INFINITY;
    for (slong k = 0; k < n + cuts; k++) {
        term *=
            fabs((s->a + (double)k) * (s->c - (double)k)) / (double)(k + 1) * (k > n ? s->most : 1);
        if (k < n)
            continue;
        double rest = term * excess(s, (double)(k + 1));
        if (sum + rest >= best && (double)k > s->c + 2)
            break;
        best = fmin(best, sum + rest);
        if (rest <= sum / 256)
            break;
        sum += (s->kind->turns * (k + 1) - s->kind->odd) % 2 ? 0 : term;
    }
    return best;
}

static double stirling_bound(const sector *s, slong n) {
    double k = (double)(n + n % 2), zeta = n ? 1.09 : 1.645;
    return 2 * zeta * tgamma(s->order + k + 1) * pow(2 * M_PI, -k - 2) *
           pow(s->secant, s->order + k + 1) * (n % 2 ? s->most : 1);
}

/* Only I of a fractional order has the further term -sin(pi nu) exp(-1/y) V(y)/y. */
static int has_flat_term(const sector *s) {
    return s->kind->family == BESSEL && s->kind->turns == 2 && s->order != floor(s->order);
}

/* The greatest of x^n exp(-x cos(angle)) for x >= 1/most */
static double decay_bound(const sector *s, double n) {
    double rate = sin(2 * acos(1 / s->secant)), x = fmax(n / rate, 1 / (s->most + 1e-300));
    return exp(n * log(x) - rate * x);
}

void ds_fbox_rest_disc(ds_fbox *res, const ds_rest_kind *kind, double order, slong n,
                       const ds_fbox *y) {
    sector s = sector_of(kind, order, y);
    double bound = kind->family == STIRLING ? stirling_bound(&s, n) : kummer_bound(&s, n, MOST_CUT);
    if (has_flat_term(&s))
        bound += decay_bound(&s, (double)n + 1) * (1 + fabs(s.a * s.c) * s.most);
    *res = ds_fbox_around(0, isfinite(s.secant) ? bound : INFINITY, ds_fbox_is_real(y));
}

static double complex kummer_at(const sector *s, double complex y) {
    if (s->kind->turns == 0)
        return ds_kummer_rest_at(s->a, s->c, y, cimag(y));
    double complex turn = s->kind->turns == 1 ? I : -1;
    double complex above = turn * ds_kummer_rest_at(s->a, s->c, turn * y, 1),
                   below = cimag(y) == 0
                               ? conj(above)
                               : conj(turn) * ds_kummer_rest_at(s->a, s->c, conj(turn) * y, -1);
    double complex res = s->kind->odd ? -I * (above - below) / 2 : (above + below) / 2;
    if (has_flat_term(s) && ds_norm(y) > 1e-20)
        res -= sin(M_PI * s->order) * cexp(-1 / y) *
               (1 / y + ds_kummer_rest_at(s->a, s->c, y, cimag(y)));
    return res;
}

/* Where the series itself is tight on the box, the secant does not count. */
static double kummer_slope(const sector *s, const ds_fbox *y) {
    sector straight = *s;
    if (4 * s->most * s->secant * (s->a + fabs(s->c) + 3) < 1)
        straight.secant = 1;
    double slope = fmin(kummer_bound(&straight, 1, 1),
                        2 * kummer_bound(s, 0, 1) / (ds_fbox_least(y) + 1e-300));
    return slope + (has_flat_term(s) ? 2 * decay_bound(s, 3) : 0);
}

/* Roughly what is lost on a narrow box by dividing the function itself by its leading terms. */
static double direct_slope(const sector *s, double complex value, const ds_fbox *y) {
    double x = 1 / ds_fbox_least(y), order = fabs(s->order);
    if (!(4 * ds_fbox_radius(y) * x * (1 + x + order) < 1))
        return INFINITY;
    if (s->kind->family == STIRLING)
        return 8 * tgamma(order + 2) * x * x * (1 + x);
    double cancels = s->kind->turns == 1 ? exp(ds_fbox_far(y, 1) * x * x) : 1;
    return 4 * (x + ds_modulus(value)) * x * (1 + x + order) * cancels;
}

/* x (lgamma(x) - (x - 1/2) log x + x - log sqrt(2 pi)), with x = 1/y */
static void from_lgamma(ds_fbox *res, const ds_fbox *y) {
    ds_fbox x, term, logarithm;
    ds_fbox_inv(&x, y);
    *res = x;
    if (!ds_fbox_is_finite(&x))
        return;
    ds_fbox_lgamma(res, &x);
    ds_fbox_add(res, res, &x);
    ds_fbox_add_number(&term, &x, -0.5);
    ds_fbox_log(&logarithm, &x);
    ds_fbox_mul(&term, &term, &logarithm);
    ds_fbox_sub(res, res, &term);
    ds_fbox_add_number(res, res, -log(2 * M_PI) / 2);
    ds_fbox_mul(res, res, &x);
}

/* (I(x) sqrt(pi y) exp(-x)/y - 1)/y, with x = 1/(2y) */
static void from_besseli(ds_fbox *res, double order, const ds_fbox *y) {
    ds_fbox x, factor, nu = ds_fbox_number(order);
    ds_fbox_inv(&x, y);
    ds_fbox_scale(&x, &x, 0.5);
    *res = x;
    if (!ds_fbox_is_finite(&x))
        return;
    ds_fbox_besseli(res, &nu, &x);
    ds_fbox_scale(&x, &x, -1);
    ds_fbox_exp(&x, &x);
    ds_fbox_scale(&factor, y, M_PI);
    ds_fbox_sqrt(&factor, &factor);
    ds_fbox_mul(&factor, &factor, &x);
    ds_fbox_mul(res, res, &factor);
    ds_fbox_div(res, res, y);
    ds_fbox_add_number(res, res, -1);
    ds_fbox_div(res, res, y);
}

/* Towards the edge of its sector, a turned V has a further term of the size of exp(-1/|y|). */
static int is_well_inside(const sector *s, const ds_fbox *y) {
    double complex mid = ds_fbox_centre(y);
    double damping = fabs(s->kind->turns == 1 ? cimag(mid) : creal(mid));
    return isfinite(s->secant) &&
           (s->kind->turns == 0 || s->secant < (s->kind->turns == 1 ? 16 : 4) ||
            damping >= 16 * ds_norm(mid));
}

/* Elsewhere a rest is known only from the function itself. */
static void beyond_sector(ds_fbox *res, const sector *s, const ds_fbox *y) {
    if (s->kind->family == STIRLING && s->order == 0)
        from_lgamma(res, y);
    else if (s->kind->family == BESSEL && s->kind->turns == 2)
        from_besseli(res, s->order, y);
}

void ds_fbox_rest(ds_fbox *res, const ds_rest_kind *kind, double order, const ds_fbox *y) {
    sector s = sector_of(kind, order, y);
    ds_fbox flat;
    *res = DS_FBOX_FAILED;
    if (ds_fbox_meets_negative_axis(y) || !ds_fbox_flatten(&flat, y))
        return;
    if (!is_well_inside(&s, &flat)) {
        beyond_sector(res, &s, y);
        return;
    }
    int stirling = kind->family == STIRLING;
    double complex mid = ds_fbox_centre(&flat);
    double complex value = stirling ? ds_stirling_rest_at((int)order, mid) : kummer_at(&s, mid);
    double slope = stirling ? 2 * stirling_bound(&s, 1) : kummer_slope(&s, &flat);
    slope = fmin(slope, direct_slope(&s, value, &flat));
    *res =
        ds_fbox_around(value, slope * ds_fbox_radius(&flat) + DS_FLOAT_ACCURACY * ds_modulus(value),
                       ds_fbox_is_real(y));
}
