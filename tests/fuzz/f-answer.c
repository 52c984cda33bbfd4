/* Any bytes are refused with a message, or verified with a statement that holds no control code. */
#include <stdint.h>
#include <stdlib.h>

#include "check/certificate/answers.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Keeps each check short. */
static int impatient(const char *stage, slong done, slong total, void *calls) {
    (void)stage;
    (void)done;
    (void)total;
    return ++*(int *)calls > 12;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    json_t *root = NULL;
    desinc_answer *a = NULL;
    int calls = 0;
    desinc_options *options = desinc_options_new();
    desinc_options_set_progress(options, impatient, &calls);
    desinc_status status = ds_json_parse(&root, (const char *)data, size);
    if (status == DESINC_OK)
        status = ds_verify_json(&a, root, options);
    if ((status == DESINC_OK) != (a != NULL) || (!a && !*desinc_message()))
        abort();
    for (const char *c = a ? desinc_answer_statement(a) : ""; *c; c++)
        if ((unsigned char)*c < ' ' && *c != '\n')
            abort();
    desinc_answer_free(a);
    desinc_options_free(options);
    json_decref(root);
    return 0;
}
