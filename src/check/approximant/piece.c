#include "check/approximant/piece.h"

#include <assert.h>
#include <string.h>

#include "core/base/text.h"
#include "core/eval/constant.h"
#include "core/text/number.h"

/* Replaces a valid number or function by its printed form, unless that is too long to read back. */
static void make_plain(char **text, int is_function) {
    char *plain = is_function ? ds_function_text(*text, 0) : ds_number_text(*text);
    if (strlen(plain) <= DS_MAX_TEXT)
        ds_replace(text, plain);
    flint_free(plain);
}

void ds_piece_init(ds_piece *p, const char *left, const char *right) {
    *p = (ds_piece){.span = {{ds_copy(left), ds_copy(right)}}, .pool = ds_pool_new()};
    ds_plan_init(&p->plan);
    ds_errors_init(&p->errors);
    mag_init(p->bound);
    mag_init(p->least);
    mag_init(p->most);
    mag_init(p->narrow);
    arb_init(p->inverse_h);
    arb_init(p->jump);
    for (int i = 0; i < 2; i++) {
        arb_init(p->limit[i]);
        make_plain(p->span.end + i, 0);
    }
    ds_span_ends(p->end, p->pool, &p->span);
}

void ds_piece_forget(ds_piece *p) {
    if (p->series)
        ds_series_free(p->series);
    desinc_function_free(p->weight);
    ds_plan_clear(&p->plan);
    p->series = NULL;
    p->weight = NULL;
    ds_plan_init(&p->plan);
}

int ds_piece_is_forward(const ds_piece *p) {
    return ds_number_compare(p->span.end[0], p->span.end[1]) == -1;
}

void ds_piece_clear(ds_piece *p) {
    ds_piece_forget(p);
    ds_pool_free(p->pool);
    ds_recipe_clear(&p->recipe);
    ds_plan_clear(&p->plan);
    ds_errors_clear(&p->errors);
    mag_clear(p->bound);
    mag_clear(p->least);
    mag_clear(p->most);
    mag_clear(p->narrow);
    arb_clear(p->inverse_h);
    arb_clear(p->jump);
    for (int i = 0; i < 2; i++) {
        arb_clear(p->limit[i]);
        flint_free(p->span.end[i]);
    }
}

ds_plan ds_piece_checked_plan(const ds_piece *p, ds_purpose purpose) {
    ds_plan plan = p->plan;
    plan.h = ds_format(purpose == DS_INTEGRATE ? "2*(%s)" : "%s", plan.h);
    if (purpose == DS_INTEGRATE) {
        plan.M = p->trapezoid[0];
        plan.N = p->trapezoid[1];
    }
    return plan;
}

void ds_piece_tolerance(mag_t res, const desinc_options *options, const mag_t least) {
    desinc_options_tolerance(res, options);
    if (!(options->modes & DS_RELATIVE))
        return;
    /* An enclosure of radius least/8 or less stays above 3/4 of least. */
    if (mag_cmp_2exp_si(res, -3) > 0)
        mag_set_ui_2exp_si(res, 1, -3);
    mag_mul_lower(res, res, least);
    mag_mul_ui_lower(res, res, 3);
    mag_mul_2exp_si(res, res, -2);
}

slong ds_piece_count(const ds_piece *p) {
    return p->plan.M + p->plan.N + 1;
}

static desinc_status read_number(ds_piece *p, char **text, const char *what) {
    ds_expr x = NULL;
    if (ds_parse(&x, p->pool, *text) != DESINC_OK)
        return ds_fail(DESINC_INVALID, "%s: %s", what, desinc_message());
    make_plain(text, 0);
    return DESINC_OK;
}

desinc_status ds_piece_place(ds_piece *p) {
    ds_plan *plan = &p->plan;
    desinc_status status = read_number(p, &plan->shift, "the shift");
    if (status == DESINC_OK)
        status = read_number(p, &plan->scale, "the scale");
    if (status == DESINC_OK)
        status = read_number(p, &plan->h, "h");
    for (int i = 0; status == DESINC_OK && i < DS_MAX_REMOVABLE && plan->removable[i]; i++)
        status = read_number(p, plan->removable + i, "a removable singularity");
    if (status == DESINC_OK && p->recipe.branch)
        status = read_number(p, &p->recipe.branch, "the branch");
    if (status == DESINC_OK)
        status = ds_frame_set(&p->frame, p->pool, plan->map, plan->shift, plan->scale, &p->span);
    char **functions[] = {&p->recipe.weight, &p->recipe.part, &p->recipe.value};
    for (int i = 0; i < 3; i++)
        if (*functions[i])
            make_plain(functions[i], 1);
    if (status == DESINC_OK && p->recipe.weight)
        status = desinc_function_parse(&p->weight, p->recipe.weight);
    if (status != DESINC_OK)
        return status;
    p->h = ds_number(p->pool, plan->h);
    double h = ds_number_approx(p->h);
    if (!(h > 1e-100 && h < 1e10) || arb_rel_accuracy_bits(&p->h->value) < 40)
        return ds_fail(DESINC_INVALID, "h must lie between 1e-100 and 1e10");
    return DESINC_OK;
}

/* The least b >= 0 with x <= 2^b, up to a limit that no sample reaches. */
static slong bits_above(const mag_t x) {
    if (mag_cmp_2exp_si(x, 0) <= 0)
        return 0;
    return mag_cmp_2exp_si(x, 1 << 21) > 0 ? 1 << 21 : fmpz_get_si(MAG_EXPREF(x));
}

void ds_piece_set_samples(ds_piece *p, arb_srcptr samples, size_t memory) {
    assert(p->h && !p->series);
    p->series = ds_series_new(samples, p->plan.M, p->plan.N, p->accuracy - 3, memory);
    mag_t size, part;
    mag_init(size);
    mag_init(part);
    ds_series_norm(size, p->series);
    for (int side = 0; side < 2; side++) {
        arb_get_mag(part, p->limit[side]);
        mag_add(size, size, part);
    }
    p->prec = p->accuracy + bits_above(size) + 2;
    arb_sub(p->jump, p->limit[1], p->limit[0], p->prec + 8);
    /* An error in y counts at most slope times over, and one in x at most |jump| times. */
    ds_series_slope(size, p->series);
    arb_get_mag(part, p->jump);
    mag_add(size, size, part);
    mag_add_ui_2exp_si(size, size, 1, -p->accuracy);
    mag_set_ui_2exp_si(p->narrow, 1, 3 - p->accuracy);
    mag_div_lower(p->narrow, p->narrow, size);
    mag_set_d(part, (double)FLINT_MAX(p->plan.M, p->plan.N) + 4 / ds_number_approx(p->h));
    mag_div(size, part, p->narrow);
    p->position_prec = FLINT_MAX(bits_above(size) + 4, 30);
    ds_constant_eval(p->inverse_h, p->h, p->position_prec + 8);
    arb_inv(p->inverse_h, p->inverse_h, p->position_prec + 8);
    mag_clear(size);
    mag_clear(part);
}
