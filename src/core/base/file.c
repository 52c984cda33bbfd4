#include "core/base/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "core/base/text.h"

static desinc_status failure(const char *action, const char *path) {
    char reason[128] = "unknown error";
    strerror_r(errno, reason, sizeof reason);
    return ds_fail(DESINC_IO_ERROR, "cannot %s %s: %s", action, path, reason);
}

/* Closes the descriptor. errno tells of the first failure. */
static int fill(int descriptor, ds_writer writer, const void *context, int sync) {
    FILE *file = fdopen(descriptor, "w");
    int ok =
        file && writer(file, context) && fflush(file) == 0 && (!sync || fsync(descriptor) == 0);
    int cause = errno;
    int closed = (file ? fclose(file) : close(descriptor)) == 0;
    if (!ok)
        errno = cause;
    return ok && closed;
}

static desinc_status replace(const char *path, const char *target, const struct stat *old,
                             ds_writer writer, const void *context) {
    char *temporary = NULL;
    int descriptor = -1;
    for (int attempt = 0; descriptor < 0 && (attempt == 0 || errno == EEXIST); attempt++) {
        flint_free(temporary);
        temporary = ds_format("%s.%ld-%d.tmp", target, (long)getpid(), attempt);
        descriptor = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    }
    if (descriptor >= 0 && old)
        fchmod(descriptor, old->st_mode & 0777);
    int ok =
        descriptor >= 0 && fill(descriptor, writer, context, 1) && rename(temporary, target) == 0;
    desinc_status status = ok ? DESINC_OK : failure("write", path);
    if (!ok && descriptor >= 0)
        unlink(temporary);
    flint_free(temporary);
    return status;
}

desinc_status ds_file_write(const char *path, ds_writer writer, const void *context) {
    struct stat old;
    int exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {
        /* A device or a pipe is written to, never replaced. */
        int descriptor = open(path, O_WRONLY | O_CLOEXEC);
        return descriptor >= 0 && fill(descriptor, writer, context, 0) ? DESINC_OK
                                                                       : failure("write", path);
    }
    if (exists && access(path, W_OK) != 0)
        return failure("write", path);
    /* A symbolic link stays a link. */
    char *target = exists ? realpath(path, NULL) : NULL;
    desinc_status status =
        replace(path, target ? target : path, exists ? &old : NULL, writer, context);
    free(target);
    return status;
}

static desinc_status too_large(const char *path, size_t limit) {
    return ds_fail(DESINC_INVALID, "%s is too large: the limit is %zu MiB, or the memory available",
                   path, limit >> 20);
}

desinc_status ds_file_read(char **res, size_t *size, const char *path, size_t limit) {
    *res = NULL;
    *size = 0;
    FILE *file = fopen(path, "rb");
    if (!file)
        return failure("read", path);
    struct stat about;
    size_t known = fstat(fileno(file), &about) == 0 ? (size_t)about.st_size : 0;
    desinc_status status = DESINC_OK;
    for (size_t room = known + 65536; status == DESINC_OK && !feof(file); room *= 2) {
        char *grown = *size <= limit && known <= limit ? realloc(*res, room) : NULL;
        if (!grown) {
            status = too_large(path, limit);
            break;
        }
        *res = grown;
        *size += fread(*res + *size, 1, FLINT_MIN(room, limit + 1) - *size, file);
        if (ferror(file))
            status = failure("read", path);
    }
    fclose(file);
    if (status != DESINC_OK) {
        free(*res);
        *res = NULL;
    }
    return status;
}
