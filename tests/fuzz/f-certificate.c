/* Any bytes are refused with a message, or give an approximant that can be used. */
#include <stdint.h>
#include <stdlib.h>

#include "check/certificate/format.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Keeps each check short. */
static int impatient(const char *stage, slong done, slong total, void *calls) {
    (void)stage;
    (void)done;
    (void)total;
    return ++*(int *)calls > 5;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    desinc_approx *a = NULL;
    json_t *root = NULL;
    desinc_status status = ds_json_parse(&root, (const char *)data, size);
    if (status == DESINC_OK)
        status = ds_approx_from_json(&a, root, NULL);
    json_decref(root);
    if (status != DESINC_OK) {
        if (a || !*desinc_message())
            abort();
        return 0;
    }
    arb_t x;
    arb_init(x);
    desinc_approx_eval_str(x, a, "0.3");
    desinc_approx_eval_str(x, a, "[0.5 +/- 0.25]");
    flint_free(desinc_approx_statement(a));
    int calls = 0;
    desinc_options *options = desinc_options_new();
    desinc_options_set_progress(options, impatient, &calls);
    if (desinc_approx_prec(a) < 1000)
        desinc_approx_verify(a, options);
    desinc_options_free(options);
    desinc_approx_free(a);
    arb_clear(x);
    return 0;
}
