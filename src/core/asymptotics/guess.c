#include "core/asymptotics/guess.h"

#include "core/eval/far.h"

int ds_guess_sign(ds_expr x) {
    if (x->constant)
        return arf_sgn(arb_midref(&x->value));
    ds_program *program = ds_program_new(x, NULL, 0, DS_FOR_TAILS);
    arb_t range;
    arb_init(range);
    ds_program_at_end(range, program, NULL);
    int sign = arb_is_positive(range) - arb_is_negative(range);
    ds_program_free(program);
    arb_clear(range);
    return sign;
}
