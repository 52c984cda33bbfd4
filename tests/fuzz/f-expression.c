/* Any text is refused with a message, or parses; and then it can be printed and expanded. */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "check/maps/probe.h"
#include "core/expr/print.h"
#include "desinc.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Wherever both are finite, a side's formula must agree with the expression as typed. */
static void compare_formulas(const desinc_function *f) {
    static const ds_span span = {{"0", "inf"}};
    const ds_map *map = ds_map_find("psi2");
    ds_model model;
    ds_probe probe;
    arb_ptr x = _arb_vec_init(3), expanded = x + 1, direct = x + 2;
    if (ds_model_init(&model, f, &span, DS_THEOREM, map, "0", "1") != DESINC_OK)
        abort();
    ds_probe_init(&probe, &model, map);
    for (int side = 0; side < 2; side++) {
        arb_set_si(x, side ? 2 : -2);
        arb_exp(direct, x, 64);
        desinc_function_eval(direct, f, direct, 64);
        if (ds_probe_real(expanded, &probe, side, side, x, 64) && arb_is_finite(direct) &&
            !arb_overlaps(expanded, direct))
            abort();
    }
    ds_probe_clear(&probe);
    ds_model_clear(&model);
    _arb_vec_clear(x, 3);
}

/* What is printed must parse back to the same node. */
static void print_and_parse(const desinc_function *f) {
    ds_expr x = f->typed->side[0];
    if (!ds_is_printable(x))
        return;
    char *text = ds_print(x, NULL);
    ds_text back;
    if (ds_parse_text(&back, f->pool, text, DS_AS_FUNCTION) != DESINC_OK || back.side[0] != x)
        abort();
    ds_text_clear(&back);
    flint_free(text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = memcpy(flint_calloc(size + 1, 1), data, size);
    desinc_function *f = NULL;
    arb_t x;
    arb_init(x);
    if (desinc_number_parse(x, text, 64) != DESINC_OK && !*desinc_message())
        abort();
    if (desinc_function_parse(&f, text) == DESINC_OK && size < 100) {
        print_and_parse(f);
        if (!f->node->imaginary)
            compare_formulas(f);
    }
    desinc_function_free(f);
    arb_clear(x);
    flint_free(text);
    return 0;
}
