#include "cli/report.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/utf8.h"

enum {
    LONGEST_MESSAGE = 8192
};

static FailureListener *diversion;

void divert_failures(FailureListener *listener) {
    diversion = listener;
}

/* It takes no memory, since that may be what has run out. */
Status report_failure(const char *format, ...) {
    char message[LONGEST_MESSAGE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    size_t length = strlen(message);
    for (size_t at = 0; at < length;) {
        Character character = utf8_read(message + at, length - at);
        if (!character.is_valid || character_is_control(character)) {
            memset(message + at, '?', character.size);
        }
        at += character.size;
    }
    if (diversion != NULL) {
        diversion(message);
    } else {
        (void)fprintf(stderr, "l5c: error: %s\n", message);
    }
    return STATUS_FAILURE;
}
