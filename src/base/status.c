#include "base/status.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static _Thread_local char message[DS_MESSAGE_SIZE];

void ds_set_message(const char *format, ...) {
    char text[DS_MESSAGE_SIZE];
    va_list args;
    va_start(args, format);
    vsnprintf(text, sizeof text, format, args);
    va_end(args);
    memcpy(message, text, strlen(text) + 1);
}

const char *desinc_message(void) {
    return message;
}

const char *desinc_guarantee_name(desinc_guarantee guarantee) {
    if (guarantee == DESINC_PROVED)
        return "proved";
    return guarantee == DESINC_CONDITIONAL ? "conditional" : "none";
}

const char *desinc_version(void) {
    return DESINC_VERSION_STRING;
}
