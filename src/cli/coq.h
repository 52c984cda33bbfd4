/* The flag --coq. */
#ifndef DESINC_CLI_COQ_H
#define DESINC_CLI_COQ_H

#include "desinc.h"

/* Each returns an exit status. */
int save_coq(const desinc_coq *coq, const char *path);
int write_coq(const desinc_answer *proved, const char *path, const desinc_options *options);

#endif
