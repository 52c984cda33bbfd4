#include "core/base/status.h"

#include "core/base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static _Thread_local char message[DS_MESSAGE_SIZE];

/* The bytes of a control character or a mark of direction at p, in UTF-8; else 0. */
static size_t control_length(const unsigned char *p) {
    if (p[0] < ' ' || p[0] == 0x7f)
        return 1;
    if (p[0] == 0xc2 && p[1] >= 0x80 && p[1] < 0xa0)
        return 2;
    if (p[0] == 0xe2 && p[1] == 0x80 &&
        (p[2] == 0x8e || p[2] == 0x8f || (p[2] >= 0xa8 && p[2] <= 0xae)))
        return 3;
    return p[0] == 0xe2 && p[1] == 0x81 && p[2] >= 0xa6 && p[2] <= 0xa9 ? 3 : 0;
}

int ds_has_control(const char *text) {
    while (*text && !control_length((const unsigned char *)text))
        text++;
    return *text != '\0';
}

void ds_set_message(const char *format, ...) {
    char text[DS_MESSAGE_SIZE];
    va_list args;
    va_start(args, format);
    vsnprintf(text, sizeof text, format, args);
    va_end(args);
    /* A message may quote a file, whose text must not steer a terminal. */
    char *next = message;
    for (const char *p = text; *p; next++) {
        size_t length = control_length((const unsigned char *)p);
        *next = (char)(length ? '?' : *p);
        p += length ? length : 1;
    }
    *next = '\0';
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

void ds_rename_in_message(const char *name) {
    char *text = ds_copy("");
    const char *rest = desinc_message();
    for (const char *t; (t = strstr(rest, " t ")); rest = t + 2) {
        int is_variable = t[3] == '=' || strncmp(t + 3, "tends", strlen("tends")) == 0;
        ds_append(&text, "%.*s %s", (int)(t - rest), rest, is_variable ? name : "t");
    }
    ds_set_message("%s%s", text, rest);
    flint_free(text);
}
