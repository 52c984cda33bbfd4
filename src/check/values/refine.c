#include "check/values/refine.h"

#include <math.h>

#include "core/base/box.h"
#include "core/base/status.h"
#include "desinc/number.h"

enum { ROOM_BITS = 10, GUARD_BITS = 24, BRIEF_ROUNDS = 3 };

/* The most bits beyond twice those of the tolerance. A special function gets fewer, unless the last
   radius has shown how many are needed. */
enum { EXTRA_BITS = 1 << 17, COSTLY_EXTRA_BITS = 1 << 13 };

void ds_accuracy_init(ds_accuracy *res, const desinc_options *options) {
    mag_init(res->radius);
    desinc_options_tolerance(res->radius, options);
    res->relative = (options->modes & DS_RELATIVE) != 0;
    if (res->relative && mag_cmp_2exp_si(res->radius, 0) > 0)
        mag_one(res->radius);
    mag_mul_2exp_si(res->radius, res->radius, -ROOM_BITS);
}

void ds_accuracy_clear(ds_accuracy *accuracy) {
    mag_clear(accuracy->radius);
}

slong ds_first_prec(const ds_accuracy *accuracy) {
    return ds_bits_below(accuracy->radius) + GUARD_BITS;
}

/* The bits by which z misses the accuracy: 0 only if it meets it, and infinite if z tells nothing
   of how many more it would take. */
static double missing_bits(const acb_t z, const ds_accuracy *accuracy) {
    mag_t radius, allowed;
    mag_init(radius);
    mag_init(allowed);
    mag_max(radius, arb_radref(acb_realref(z)), arb_radref(acb_imagref(z)));
    mag_one(allowed);
    if (accuracy->relative)
        acb_get_mag_lower(allowed, z);
    mag_mul_lower(allowed, allowed, accuracy->radius);
    int meets = acb_is_finite(z) && mag_cmp(radius, allowed) <= 0;
    mag_div(radius, radius, allowed);
    double bits =
        acb_is_finite(z) && mag_is_finite(radius) ? fmax(1, ds_log_of(radius) / M_LN2) : INFINITY;
    mag_clear(radius);
    mag_clear(allowed);
    return meets ? 0 : bits;
}

static void run(acb_t res, ds_machine *m, const char *t, slong prec) {
    acb_zero(res);
    if (!t || desinc_number_parse(acb_realref(res), t, prec) == DESINC_OK)
        ds_machine_box(res, m, res, DS_VALUE, prec);
}

int ds_refine(acb_t res, ds_machine *m, const char *t, const ds_accuracy *accuracy, int patient) {
    slong first = ds_first_prec(accuracy), prec = first;
    int costly = m->program->steps[m->program->result].node->costly;
    for (int round = 1;; round++) {
        run(res, m, t, prec);
        double missing = missing_bits(res, accuracy);
        if (missing == 0 || ds_is_stopped() || (!patient && round == BRIEF_ROUNDS))
            return missing == 0 && !ds_is_stopped();
        /* Only a ball with some correct bits shows how many more are needed. */
        int known = missing < EXTRA_BITS && acb_rel_accuracy_bits(res) > 0;
        slong most = 2 * first + (costly && !known ? COSTLY_EXTRA_BITS : EXTRA_BITS);
        if (prec >= most || (!known && missing >= EXTRA_BITS && acb_rel_accuracy_bits(res) > 0))
            return 0;
        slong more = known ? (slong)missing + GUARD_BITS : 0;
        prec = FLINT_MIN(most, prec + FLINT_MAX(more, known && round == 1 ? 0 : prec));
    }
}

int ds_refine_constant(acb_t res, ds_expr x, const ds_accuracy *accuracy) {
    ds_program *program = ds_program_new(x, NULL, 0, DS_FOR_CONSTANT);
    ds_machine m;
    ds_machine_init(&m, program);
    int met = ds_refine(res, &m, NULL, accuracy, 1);
    ds_machine_clear(&m);
    ds_program_free(program);
    return met;
}

desinc_status ds_refuse_value(const acb_t value, const ds_accuracy *accuracy) {
    const char *why = "the tolerance was not met within the limit on precision";
    if (!acb_is_finite(value))
        why = "cannot enclose the value, nor show that there is none";
    else if (accuracy->relative && acb_contains_zero(value))
        why = "cannot tell the value from 0, so it needs an absolute tolerance";
    else if (!accuracy->relative && acb_rel_accuracy_bits(value) > GUARD_BITS)
        why = "the value is too large for an absolute tolerance; try --relative";
    return ds_fail(DESINC_UNDECIDED, "%s", why);
}
