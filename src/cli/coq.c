#include "coq.h"

#include <string.h>

#include "output.h"

/* Coq makes a module's name of the file's. */
static int suits_coq(const char *path) {
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
    size_t length =
        strspn(name, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_0123456789'");
    return length > 0 && !strchr("0123456789'", *name) && strcmp(name + length, ".v") == 0;
}

int save_coq(const desinc_coq *coq, const char *path) {
    int status = outcome(NULL, desinc_coq_save(coq, path));
    if (status == 0 && !suits_coq(path))
        complain("warning: coqc may refuse this file's name; it takes a letter, then letters, "
                 "digits and _, then .v");
    return status;
}

int write_coq(const desinc_answer *proved, const char *path, const desinc_options *options) {
    desinc_coq *coq = desinc_coq_new();
    int status = outcome(NULL, desinc_coq_add(coq, proved, NULL, options));
    if (status == 0)
        status = save_coq(coq, path);
    desinc_coq_free(coq);
    return status;
}
