/* The exit statuses, and messages that are about no place in a program. */
#ifndef L5C_CLI_REPORT_H
#define L5C_CLI_REPORT_H

#include "base/attributes.h"

/* Of several, the greatest is the command's. */
typedef enum Status {
    STATUS_OK = 0,
    STATUS_ERRORS = 1,
    STATUS_FAILURE = 2,
} Status;

/* Prints "l5c: error: ..." and returns STATUS_FAILURE. */
Status report_failure(const char *format, ...) PRINTF_LIKE(1);

/* Prints nothing, but hands each later message to `listener`. */
typedef void FailureListener(const char *message);
void divert_failures(FailureListener *listener);

#endif
