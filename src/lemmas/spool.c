#include "lemmas/spool.h"

#include <stdlib.h>
#include <string.h>

#include "check/certificate/body.h"
#include "check/certificate/file.h"
#include "core/base/file.h"
#include "core/base/text.h"

desinc_status ds_spool_open(ds_spool *res) {
    *res = (ds_spool){.file = tmpfile()};
    return res->file ? DESINC_OK
                     : ds_fail(DESINC_IO_ERROR, "cannot make a temporary file for the proofs");
}

/* No file is written that could not be read. */
static desinc_status put_line(ds_spool *spool, const char *line) {
    spool->values += ds_json_values(line, strlen(line)) + 1;
    if (spool->values > 2.0 * DESINC_MAX_SAMPLES)
        return ds_fail(DESINC_UNDECIDED, "the proofs are past the limit of one certificate; save "
                                         "the lemmas in several parts");
    if (fprintf(spool->file, "%s\n%s", spool->count++ ? "," : "", line) < 0)
        return ds_fail(DESINC_IO_ERROR, "cannot write the proof to a temporary file");
    return DESINC_OK;
}

static desinc_status put_lemma(ds_spool *spool, const char *name, const desinc_answer *proved) {
    json_t *body = NULL, *named = json_pack("{s:s}", "name", name);
    desinc_status status = ds_answer_body(&body, proved);
    char *line = status == DESINC_OK && json_object_update(named, body) == 0
                     ? json_dumps(named, JSON_COMPACT)
                     : NULL;
    if (status == DESINC_OK)
        status = line ? put_line(spool, line) : ds_fail(DESINC_IO_ERROR, "not enough memory");
    free(line);
    json_decref(named);
    json_decref(body);
    return status;
}

void ds_spool_add(ds_spool *spool, const char *name, const desinc_answer *proved) {
    if (!spool->file || spool->status != DESINC_OK)
        return;
    if ((spool->status = put_lemma(spool, name, proved)) != DESINC_OK)
        spool->message = ds_format("lemma %s: %s", name, desinc_message());
}

static int write_certificate(FILE *out, const void *spool) {
    FILE *in = ((const ds_spool *)spool)->file;
    char buffer[BUFSIZ];
    int ok = fflush(in) == 0 && fseek(in, 0, SEEK_SET) == 0 &&
             fprintf(out, "{\"format\":\"%s\",\"version\":%d,\"kind\":\"lemmas\",\"lemmas\":[",
                     DS_FORMAT_NAME, DS_NEWEST_FORMAT) > 0;
    for (size_t size; ok && (size = fread(buffer, 1, sizeof buffer, in)) > 0;)
        ok = fwrite(buffer, 1, size, out) == size;
    return fseek(in, 0, SEEK_END) == 0 && ok && !ferror(in) && fputs("\n]}\n", out) != EOF;
}

desinc_status ds_spool_save(const ds_spool *spool, const char *path) {
    if (!spool->file)
        return ds_fail(DESINC_INVALID, "the proofs were not kept; start with certify set");
    if (spool->status != DESINC_OK)
        return ds_fail(spool->status, "%s", spool->message);
    if (spool->count == 0)
        return ds_fail(DESINC_INVALID, "no lemma was proved, so no certificate is written");
    return ds_file_write(path, write_certificate, spool);
}

void ds_spool_clear(ds_spool *spool) {
    if (spool->file)
        fclose(spool->file);
    flint_free(spool->message);
}
