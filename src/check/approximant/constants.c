#include "desinc/theorem.h"

#include "check/question/options.h"
#include "core/base/status.h"
#include "desinc/number.h"

desinc_status desinc_theorem_constant(arb_t res, const char *name, const desinc_options *options,
                                      slong prec) {
    arb_indeterminate(res);
    if (!name || !options || prec < 2 || prec > 4L * DESINC_MAX_DIGITS)
        return ds_fail(DESINC_INVALID, "a constant needs a name, hypotheses and 2 to %ld bits",
                       4L * DESINC_MAX_DIGITS);
    ds_theorem theorem = {.pool = NULL};
    desinc_status status =
        ds_options_check(options, DS_WITH_MAP | DS_WITH_HYPOTHESES, "a theorem's constant");
    if (status == DESINC_OK)
        status = ds_options_theorem(&theorem, options);
    /* c_d cancels as d nears d_L. */
    for (slong extra = 32; status == DESINC_OK && arb_rel_accuracy_bits(res) < prec; extra *= 4)
        status = extra > 1 << 16 ? ds_fail(DESINC_UNDECIDED, "%s cancels too much to enclose", name)
                                 : ds_theorem_constant(res, &theorem, name, prec + extra);
    ds_theorem_clear(&theorem);
    return status;
}
