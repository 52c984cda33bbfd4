#include "check/question/options.h"

#include <math.h>

#include "core/base/text.h"
#include "core/eval/binder.h"
#include "core/expr/print.h"
#include "core/expr/rewrite.h"
#include "core/text/number.h"

desinc_options *ds_options_copy(const desinc_options *options) {
    static const desinc_options defaults = {
        .tolerance = "1e-15", .span = {{"-inf", "inf"}}, .memory = (size_t)512 << 20, .effort = 1};
    desinc_options *res = flint_malloc(sizeof *res);
    *res = options ? *options : defaults;
    ds_valuer_hold(res->valuer);
    res->tolerance = ds_copy(res->tolerance);
    for (int i = 0; i < 2; i++)
        res->span.end[i] = ds_copy(res->span.end[i]);
    for (int i = 0; i < DS_HYPOTHESES; i++)
        res->hypotheses.text[i] = ds_copy(res->hypotheses.text[i]);
    return res;
}

desinc_options *desinc_options_new(void) {
    return ds_options_copy(NULL);
}

void desinc_options_free(desinc_options *options) {
    if (!options)
        return;
    ds_valuer_release(options->valuer);
    flint_free(options->tolerance);
    for (int i = 0; i < 2; i++)
        flint_free(options->span.end[i]);
    for (int i = 0; i < DS_HYPOTHESES; i++)
        flint_free(options->hypotheses.text[i]);
    flint_free(options);
}

static desinc_status read_exact(arb_t res, const char *what, const char *text) {
    if (desinc_number_parse(res, text, 64) != DESINC_OK)
        return ds_fail(DESINC_INVALID, "%s: %s", what, desinc_message());
    if (ds_is_ball(text))
        return ds_fail(DESINC_INVALID, "%s must be an exact number, not a ball", what);
    return DESINC_OK;
}

/* Checks that 10^-range <= text <= 10^range. */
static desinc_status check_positive(const char *what, const char *text, slong range) {
    arb_t x;
    arb_init(x);
    desinc_status status = read_exact(x, what, text);
    if (status == DESINC_OK && !(arb_is_finite(x) && arb_is_positive(x)))
        status = ds_fail(DESINC_INVALID, "%s must be positive and finite, not %.60s", what, text);
    arb_log_base_ui(x, x, 10, 64);
    if (status == DESINC_OK && arf_cmpabs_d(arb_midref(x), (double)range + 1e-6) > 0)
        status =
            ds_fail(DESINC_INVALID, "%s is past the limit: it must lie between 1e-%ld and 1e%ld",
                    what, (long)range, (long)range);
    arb_clear(x);
    return status;
}

desinc_status desinc_options_set_digits(desinc_options *options, slong digits) {
    if (digits < 0 || digits > DESINC_MAX_DIGITS)
        return ds_fail(DESINC_INVALID, "digits must be from 0 to the limit of %d, not %ld",
                       DESINC_MAX_DIGITS, (long)digits);
    flint_free(options->tolerance);
    options->tolerance = ds_format("1e-%ld", (long)digits);
    return DESINC_OK;
}

desinc_status desinc_options_set_tolerance(desinc_options *options, const char *eps) {
    desinc_status status = check_positive("the tolerance", eps, DESINC_MAX_DIGITS);
    if (status == DESINC_OK)
        ds_replace(&options->tolerance, eps);
    return status;
}

static void set_mode(desinc_options *options, int mode, int on) {
    options->modes = on ? options->modes | mode : options->modes & ~mode;
}

void desinc_options_set_relative(desinc_options *options, int relative) {
    set_mode(options, DS_RELATIVE, relative);
}

void desinc_options_set_split(desinc_options *options, int split) {
    set_mode(options, DS_SPLIT, split);
}

void desinc_options_set_primitive(desinc_options *options, int primitive) {
    set_mode(options, DS_PRIMITIVE, primitive);
}

void desinc_options_set_principal(desinc_options *options, int principal) {
    set_mode(options, DS_PRINCIPAL, principal);
}

desinc_status desinc_options_set_interval(desinc_options *options, const char *a, const char *b) {
    arb_t x;
    arb_init(x);
    desinc_status status = read_exact(x, "the left end", a);
    if (status == DESINC_OK)
        status = read_exact(x, "the right end", b);
    arb_clear(x);
    if (status != DESINC_OK)
        return status;
    set_mode(options, DS_BACKWARD, ds_number_compare(a, b) != -1);
    const char *ends[] = {a, b};
    for (int i = 0; i < 2; i++) {
        int sign = ds_infinite_sign(ends[i]);
        ds_replace(options->span.end + i, sign ? (sign < 0 ? "-inf" : "inf") : ends[i]);
    }
    return DESINC_OK;
}

void desinc_options_set_closed(desinc_options *options, int left, int right) {
    options->closed[0] = left != 0;
    options->closed[1] = right != 0;
}

desinc_status desinc_options_set_only(desinc_options *options, desinc_extreme only) {
    if (only != DESINC_BOTH_EXTREMES && only != DESINC_INFIMUM && only != DESINC_SUPREMUM)
        return ds_fail(DESINC_INVALID, "only the infimum or the supremum can be asked for alone");
    options->only = only;
    return DESINC_OK;
}

desinc_status ds_options_take_for(desinc_options *options, const ds_text *text) {
    if (!text || !text->declared)
        return DESINC_OK;
    if (!ds_is_on_interval(text))
        return ds_fail(DESINC_INVALID, "this question takes one real variable, with no conditions");
    char *ends[2];
    for (int side = 0; side < 2; side++) {
        ds_pool *pool = ds_pool_new();
        ds_expr end = text->interval->end[side];
        ends[side] = end ? ds_print(ds_runnable(pool, end), NULL) : ds_copy(side ? "inf" : "-inf");
        options->closed[side] = text->interval->closed[side];
        ds_pool_free(pool);
    }
    char *const *given = options->span.end;
    int is_default = ds_infinite_sign(given[0]) < 0 && ds_infinite_sign(given[1]) > 0;
    desinc_status status =
        is_default || (ds_number_compare(given[0], ends[0]) == 0 &&
                       ds_number_compare(given[1], ends[1]) == 0)
            ? desinc_options_set_interval(options, ends[0], ends[1])
            : ds_fail(DESINC_INVALID, "the text has a for, so it takes no other interval");
    if (status == DESINC_OK && options->modes & DS_BACKWARD &&
        ds_number_compare(ends[0], ends[1]) != DS_UNDECIDED_ORDER)
        status = ds_fail(DESINC_INVALID,
                         "the left end, %.60s, is not less than the right, %.60s, so the interval "
                         "is empty or one point",
                         ends[0], ends[1]);
    flint_free(ends[0]);
    flint_free(ends[1]);
    return status;
}

desinc_status desinc_options_set_map(desinc_options *options, const char *name) {
    const ds_map *map = name ? ds_map_find(name) : NULL;
    if (name && !map)
        return DESINC_INVALID;
    options->map = map;
    return DESINC_OK;
}

desinc_status desinc_options_set_hypotheses(desinc_options *options, const char *d,
                                            const char *alpha, const char *beta,
                                            const char *k_minus, const char *k_plus) {
    static const char *const names[] = {"d", "alpha", "beta", "K-", "K+"};
    const char *texts[] = {d, alpha, beta, k_minus, k_plus};
    for (int i = 0; i < (k_minus || k_plus ? DS_HYPOTHESES : DS_K_MINUS); i++) {
        if (!texts[i])
            return ds_fail(DESINC_INVALID, "the hypothesis %s is missing", names[i]);
        if (check_positive(names[i], texts[i], i < DS_K_MINUS ? 9 : DESINC_MAX_DIGITS) != DESINC_OK)
            return DESINC_INVALID;
    }
    for (int i = 0; i < DS_HYPOTHESES; i++)
        ds_replace(options->hypotheses.text + i, texts[i]);
    return DESINC_OK;
}

desinc_status desinc_options_set_n(desinc_options *options, slong n) {
    if (n < 1 || n > DESINC_MAX_SAMPLES)
        return ds_fail(DESINC_INVALID, "n must be from 1 to the limit of %d samples, not %ld",
                       DESINC_MAX_SAMPLES, (long)n);
    options->n = n;
    return DESINC_OK;
}

desinc_status desinc_options_set_mesh(desinc_options *options, desinc_mesh mesh) {
    if (mesh != DESINC_MESH_TIGHT && mesh != DESINC_MESH_PAPER)
        return ds_fail(DESINC_INVALID, "the mesh must be DESINC_MESH_TIGHT or DESINC_MESH_PAPER");
    options->mesh = mesh;
    return DESINC_OK;
}

void desinc_options_set_prove(desinc_options *options, int prove) {
    options->prove = prove != 0;
}

void desinc_options_set_memory(desinc_options *options, size_t bytes) {
    options->memory = bytes;
}

desinc_status desinc_options_set_effort(desinc_options *options, slong effort) {
    if (effort < 1 || effort > DESINC_MAX_EFFORT)
        return ds_fail(DESINC_INVALID, "the effort must be from 1 to the limit of %d",
                       DESINC_MAX_EFFORT);
    options->effort = effort;
    return DESINC_OK;
}

void desinc_options_set_progress(desinc_options *options, desinc_progress progress, void *param) {
    options->progress = (ds_progress){.callback = progress, .param = param};
}

void desinc_options_tolerance(mag_t res, const desinc_options *options) {
    desinc_options *defaults = options ? NULL : ds_options_copy(NULL);
    arb_t x;
    arb_init(x);
    desinc_number_parse(x, (options ? options : defaults)->tolerance, 64);
    arb_get_mag_lower(res, x);
    arb_clear(x);
    desinc_options_free(defaults);
}

static desinc_status refuse_order(const char *left, const char *right) {
    if (ds_number_compare(left, right) == DS_UNDECIDED_ORDER)
        return ds_fail(DESINC_UNDECIDED,
                       "cannot tell whether the left end, %.60s, is less than the right, %.60s",
                       left, right);
    return ds_fail(DESINC_INVALID, "the left end, %.60s, must be less than the right, %.60s", left,
                   right);
}

desinc_status ds_options_check(const desinc_options *options, int allowed, const char *what) {
    static const char *const names[] = {"a relative tolerance",
                                        "splitting",
                                        "a primitive",
                                        "a principal value",
                                        NULL,
                                        "a map",
                                        "hypotheses"};
    int asked = options->modes | (options->map ? DS_WITH_MAP : 0) |
                (options->hypotheses.text[DS_D] || options->n > 0 ? DS_WITH_HYPOTHESES : 0);
    if (asked & ~allowed & DS_BACKWARD)
        return refuse_order(options->span.end[0], options->span.end[1]);
    for (int i = 0; i < (int)(sizeof names / sizeof *names); i++)
        if (asked & ~allowed & 1 << i)
            return ds_fail(DESINC_INVALID, "%s does not go with %s", what, names[i]);
    return DESINC_OK;
}

desinc_status ds_options_theorem(ds_theorem *res, const desinc_options *options) {
    desinc_status status = ds_theorem_init(res, options->map ? options->map : ds_map_find("phi5"),
                                           &options->hypotheses);
    if (status == DESINC_OK && ds_span_chart(&options->span) != &ds_chart_line)
        return ds_fail(DESINC_INVALID, "the hypotheses are about the whole line; for another "
                                       "interval leave them out, and the bound is proved");
    return status;
}

ds_problem ds_options_problem(desinc_options *options, const desinc_function *f, ds_purpose purpose,
                              const mag_t goal) {
    double steps = (double)options->effort * DS_STEPS_PER_EFFORT;
    return (ds_problem){.f = f,
                        .span = &options->span,
                        .purpose = purpose,
                        .map = options->map,
                        .goal = goal,
                        .most = DESINC_MAX_SAMPLES,
                        .steps = (slong)FLINT_MIN(steps, (double)(WORD_MAX / 2))};
}

int ds_options_meter(ds_meter *meter, const desinc_options *options) {
    double steps = DS_STEPS_PER_CALL * (double)(options ? options->effort : 1);
    int opened =
        ds_meter_open(meter, steps, options ? options->progress : (ds_progress){NULL, NULL});
    meter->valuer = options ? options->valuer : NULL;
    return opened;
}

void ds_options_meter_for_digits(ds_meter *meter, const desinc_options *options) {
    mag_t tolerance;
    mag_init(tolerance);
    desinc_options_tolerance(tolerance, options);
    if (ds_options_meter(meter, options))
        ds_meter_extend(ds_effort_for_bits(ds_bits_below(tolerance)));
    mag_clear(tolerance);
}

/* The samples may grow as the square of the digits, and each costs more. */
double ds_effort_for_bits(slong bits) {
    double words = (double)bits / 400;
    return fmax(0, words * words * words - 1);
}

slong ds_bits_below(const mag_t x) {
    if (mag_cmp_2exp_si(x, -1) >= 0)
        return 1;
    return mag_cmp_2exp_si(x, -(1 << 24)) < 0 ? 1 << 24 : 1 - fmpz_get_si(MAG_EXPREF(x));
}
