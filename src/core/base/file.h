/* Whole files. */
#ifndef DS_CORE_BASE_FILE_H
#define DS_CORE_BASE_FILE_H

#include <stdio.h>

#include "desinc/status.h"

/* Returns 1 on success. */
typedef int (*ds_writer)(FILE *file, const void *context);

/* Writes beside path and renames, so that a failure leaves an existing file whole. */
desinc_status ds_file_write(const char *path, ds_writer writer, const void *context);

/* Reads at most `limit` bytes. Release *res with free. */
desinc_status ds_file_read(char **res, size_t *size, const char *path, size_t limit);

#endif
