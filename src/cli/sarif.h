/* Diagnostics as one SARIF 2.1.0 log. */
#ifndef L5C_CLI_SARIF_H
#define L5C_CLI_SARIF_H

#include "diag/diagnostic.h"

typedef struct json_t SarifResults;

#ifdef HAVE_JANSSON
/* Adds to `*results`, which starts as NULL. */
void sarif_add(SarifResults **results, Source *source, const Diagnostic *diagnostic);
/* Writes the log to standard error, and frees the results. */
void sarif_finish(SarifResults *results, bool has_succeeded);
#endif

#endif
