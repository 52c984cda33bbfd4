/* A certificate of any kind as a JSON file. The formats are in docs/certificates.md. */
#ifndef DS_CHECK_CERTIFICATE_FILE_H
#define DS_CHECK_CERTIFICATE_FILE_H

#include "check/certificate/values.h"

#define DS_FORMAT_NAME "desinc-certificate"

enum { DS_NEWEST_FORMAT = 3, DS_BYTES_PER_EFFORT = 1 << 20 };

/* At least the number of values in the text. Up to 2 * DESINC_MAX_SAMPLES can always be read. */
double ds_json_values(const char *text, size_t size);

/* Each checks the format's name and version. Release *res with json_decref. */
desinc_status ds_json_parse(json_t **res, const char *text, size_t size);
desinc_status ds_json_load(json_t **res, const char *path);

/* Of a root from those: "approximant" in format 1, and the key "kind" in later ones. */
const char *ds_json_kind(const json_t *root);

/* Takes the root over; NULL stands for a lack of memory. */
desinc_status ds_json_save(json_t *root, const char *path);

/* The same for a body, under the format's name, the kind, and the oldest version from 2 on that can
   hold it. */
desinc_status ds_save_body(json_t *body, const char *kind, const char *path);

#endif
