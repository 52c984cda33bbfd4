#include "check/certificate/file.h"

#include <stdlib.h>
#include <string.h>

#include "check/certificate/version.h"
#include "check/contour/plan.h"
#include "core/base/file.h"
#include "core/base/memory.h"
#include "core/base/meter.h"
#include "core/base/status.h"
#include "desinc/options.h"

enum { MAX_FILE_MIB = 2047 };

double ds_json_values(const char *text, size_t size) {
    double values = 0;
    for (size_t i = 0; i < size; i++)
        values += text[i] == ',' || text[i] == '[' || text[i] == '{';
    return values;
}

/* Jansson builds every value before any limit can be checked, so they are counted first. */
static desinc_status check_size(const char *text, size_t size) {
    double values = ds_json_values(text, size);
    if (values > 2.0 * DESINC_MAX_SAMPLES + 10.0 * DS_MAX_COLUMNS)
        return ds_fail(DESINC_INVALID, "the file holds more than the limit of %d samples",
                       DESINC_MAX_SAMPLES);
    return ds_reserve(1.5 * (double)size + 100 * values, "reading the file");
}

const char *ds_json_kind(const json_t *root) {
    return json_integer_value(json_object_get(root, "version")) == 1 ? "approximant"
                                                                     : ds_json_text(root, "kind");
}

static desinc_status check_format(const json_t *root) {
    const char *format = ds_json_text(root, "format");
    slong version = 0;
    if (!format || strcmp(format, DS_FORMAT_NAME) != 0)
        return ds_fail(DESINC_INVALID,
                       "not a certificate: \"format\" must be \"" DS_FORMAT_NAME "\"");
    if (!ds_read_count(&version, root, "version", 1000000))
        return DESINC_INVALID;
    if (version < 1 || version > DS_NEWEST_FORMAT)
        return ds_fail(DESINC_INVALID,
                       "the file has format version %ld; this release reads versions 1 to %d",
                       (long)version, DS_NEWEST_FORMAT);
    return ds_json_kind(root) || ds_json_bad("kind", "a string") ? DESINC_OK : DESINC_INVALID;
}

desinc_status ds_json_parse(json_t **res, const char *text, size_t size) {
    *res = NULL;
    if (size >= 2 && (memcmp(text, "\xff\xfe", 2) == 0 || memcmp(text, "\xfe\xff", 2) == 0 ||
                      !text[0] || !text[1]))
        return ds_fail(DESINC_INVALID, "the file is not UTF-8; if it is UTF-16, save it as UTF-8");
    size_t mark = size >= 3 && memcmp(text, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;
    desinc_status status = check_size(text, size);
    if (status != DESINC_OK)
        return status;
    /* A longer proof is allowed more work, in proportion. */
    ds_meter_extend((double)size / DS_BYTES_PER_EFFORT);
    json_error_t error;
    json_t *root = json_loadb(text + mark, size - mark, JSON_REJECT_DUPLICATES, &error);
    if (!root)
        return ds_fail(DESINC_INVALID, "line %d, column %d: not valid JSON: %s", error.line,
                       error.column, error.text);
    status = check_format(root);
    if (status == DESINC_OK)
        *res = root;
    else
        json_decref(root);
    return status;
}

desinc_status ds_json_load(json_t **res, const char *path) {
    char *text = NULL;
    size_t size = 0;
    *res = NULL;
    desinc_status status = ds_file_read(&text, &size, path, (size_t)MAX_FILE_MIB << 20);
    if (status == DESINC_OK && (status = ds_json_parse(res, text, size)) != DESINC_OK)
        ds_set_message("%s: %s", path, desinc_message());
    free(text);
    return status;
}

static int write_json(FILE *file, const void *json) {
    return json_dumpf(json, file, JSON_INDENT(1)) == 0 && fputc('\n', file) != EOF;
}

desinc_status ds_json_save(json_t *root, const char *path) {
    if (!root)
        return ds_fail(DESINC_IO_ERROR, "there is not enough memory to write %s", path);
    desinc_status status = ds_file_write(path, write_json, root);
    json_decref(root);
    return status;
}

desinc_status ds_save_body(json_t *body, const char *kind, const char *path) {
    json_t *root = json_pack("{s:s,s:i,s:s}", "format", DS_FORMAT_NAME, "version",
                             ds_fits_format_2(body, kind) ? 2 : 3, "kind", kind);
    if (json_object_update(root, body) != 0) {
        json_decref(root);
        root = NULL;
    }
    json_decref(body);
    return ds_json_save(root, path);
}
