#include "report.h"

#include <stdarg.h>
#include <stdio.h>

static int claims, failures;

void report(evidence kind, int holds, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    printf("%-5s %-6s ", kind == PROOF ? "PROOF" : "TEST", holds ? "ok" : "FAILED");
    vprintf(format, arguments);
    va_end(arguments);
    putchar('\n');
    claims++;
    failures += !holds;
}

int report_status(void) {
    return fflush(stdout) != 0 || claims == 0 || failures > 0;
}
