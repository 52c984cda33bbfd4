/* How a call ended, and what a result is worth. */
#ifndef DESINC_STATUS_H
#define DESINC_STATUS_H

#include "desinc/compat.h"

/* The first four, and the last, are the program's exit statuses. */
typedef enum {
    DESINC_OK = 0,
    DESINC_REFUTED = 1,   /* a claim is false, or an integral diverges */
    DESINC_INVALID = 2,   /* bad input */
    DESINC_UNDECIDED = 3, /* could not be certified within the limits */
    DESINC_CANCELLED = 4, /* the progress callback asked to stop */
    DESINC_IO_ERROR = 5,  /* a file could not be read or written */
    /* A second opinion found the answer false, so it was withheld. This is a fault in desinc. */
    DESINC_CONTRADICTED = 70
} desinc_status;

typedef enum {
    DESINC_NONE = 0,        /* an approximation with no bound */
    DESINC_CONDITIONAL = 1, /* true if the listed assumptions hold */
    DESINC_PROVED = 2       /* nothing is assumed */
} desinc_guarantee;

/* Why this thread's last failing call failed. Valid until its next call into the library. */
DESINC_API const char *desinc_message(void);

/* "none", "conditional" or "proved". */
DESINC_API const char *desinc_guarantee_name(desinc_guarantee guarantee);

/* The library's version, such as "0.2.0". */
DESINC_API const char *desinc_version(void);

#endif
