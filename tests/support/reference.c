#include "support/reference.h"

/* (t + sqrt(t^2 + 4))/2, without cancellation. */
static void u_of(arb_t u, const arb_t t, slong prec) {
    arb_t root;
    arb_init(root);
    arb_sqr(root, t, prec);
    arb_add_ui(root, root, 4, prec);
    arb_sqrt(root, root, prec);
    if (arf_sgn(arb_midref(t)) < 0) {
        arb_sub(root, root, t, prec);
        arb_ui_div(u, 2, root, prec);
    } else {
        arb_add(u, root, t, prec);
        arb_mul_2exp_si(u, u, -1);
    }
    arb_clear(root);
}

/* sinh(u/2) e^(-2u) = -e^(-3u/2) expm1(-u) / 2 */
void reference_f1(arb_t res, const arb_t t, slong prec) {
    arb_t u;
    arb_init(u);
    u_of(u, t, prec);
    arb_neg(u, u);
    arb_expm1(res, u, prec);
    arb_mul_ui(u, u, 3, prec);
    arb_mul_2exp_si(u, u, -1);
    arb_exp(u, u, prec);
    arb_mul(res, res, u, prec);
    arb_div_si(res, res, -2, prec);
    arb_clear(u);
}

static void f2_in_u(arb_t res, const arb_t u, slong prec) {
    arb_t x;
    arb_init(x);
    arb_neg(x, u);
    arb_exp(x, x, prec);
    arb_mul(x, x, u, prec);
    arb_add_ui(res, u, 1, prec);
    arb_div(res, x, res, prec);
    arb_clear(x);
}

void reference_f2(arb_t res, const arb_t t, slong prec) {
    u_of(res, t, prec);
    f2_in_u(res, res, prec);
}

/* With e^-|t|, so that nothing overflows. */
void reference_f3(arb_t res, const arb_t t, slong prec) {
    arb_t small, root;
    arb_init(small);
    arb_init(root);
    int positive = arf_sgn(arb_midref(t)) > 0;
    arb_sqr(root, t, prec);
    arb_add_ui(root, root, 1, prec);
    arb_rsqrt(root, root, prec);
    arb_mul_si(small, t, positive ? -1 : 1, prec);
    arb_exp(small, small, prec);
    if (positive)
        arb_mul(root, root, small, prec);
    arb_add_ui(small, small, 1, prec);
    arb_div(res, root, small, prec);
    arb_clear(small);
    arb_clear(root);
}

void reference_inverse_phi5(arb_t res, const arb_t t, slong prec) {
    arb_t pi;
    arb_init(pi);
    u_of(res, t, prec);
    arb_expm1(res, res, prec);
    arb_log(res, res, prec);
    arb_const_pi(pi, prec);
    arb_div(res, res, pi, prec);
    arb_asinh(res, res, prec);
    arb_clear(pi);
}

void textbook_init(textbook *b, slong n, slong prec) {
    b->n = n;
    b->prec = prec;
    b->samples = _arb_vec_init(2 * n + 1);
    arb_init(b->h);
    arb_set_si(b->h, 234 * n);
    arb_div_ui(b->h, b->h, 100, prec);
    arb_log(b->h, b->h, prec);
    arb_div_si(b->h, b->h, n, prec);
    arb_t pi;
    arb_init(pi);
    arb_const_pi(pi, prec);
    for (slong k = -n; k <= n; k++) {
        arb_ptr x = b->samples + k + n;
        arb_mul_si(x, b->h, k, prec);
        arb_sinh(x, x, prec);
        arb_mul(x, x, pi, prec);
        arb_exp(x, x, prec);
        arb_log1p(x, x, prec);
        f2_in_u(x, x, prec);
    }
    arb_clear(pi);
}

void textbook_clear(textbook *b) {
    arb_clear(b->h);
    _arb_vec_clear(b->samples, 2 * b->n + 1);
}

void textbook_sum(arb_t res, const textbook *b, const arb_t t) {
    arb_t y, term;
    arb_init(y);
    arb_init(term);
    reference_inverse_phi5(y, t, b->prec);
    arb_div(y, y, b->h, b->prec);
    arb_zero(res);
    for (slong k = -b->n; k <= b->n; k++) {
        arb_sub_si(term, y, k, b->prec);
        arb_sinc_pi(term, term, b->prec);
        arb_addmul(res, term, b->samples + k + b->n, b->prec);
    }
    arb_clear(y);
    arb_clear(term);
}

desinc_options *paper_options(int which, slong digits) {
    desinc_options *options = desinc_options_new();
    desinc_options_set_digits(options, digits);
    if (which == 1)
        desinc_options_set_hypotheses(options, "1.17", "1", "1.5", "34", "3.39");
    else if (which == 2)
        desinc_options_set_hypotheses(options, "1.17", "1", "1", "11.3", "1.9");
    return options;
}

desinc_status build_from_text(desinc_approx **res, const char *text, desinc_options *options) {
    desinc_function *f = NULL;
    *res = NULL;
    desinc_status status = desinc_function_parse(&f, text);
    if (status == DESINC_OK)
        status = desinc_approx_build(res, f, options);
    desinc_function_free(f);
    desinc_options_free(options);
    return status;
}

slong sample_count(const desinc_approx *a) {
    arb_t h;
    slong M = 0, N = 0;
    arb_init(h);
    desinc_approx_mesh(h, &M, &N, a, 0);
    arb_clear(h);
    return M + N + 1;
}
