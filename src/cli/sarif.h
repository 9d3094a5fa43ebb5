/* Diagnostics as one SARIF 2.1.0 log. */
#ifndef L5C_CLI_SARIF_H
#define L5C_CLI_SARIF_H

#include "diag/diagnostic.h"

typedef struct json_t SarifResults;

#ifdef HAVE_JANSSON
/* From now on, failures go into the log. */
void sarif_start(void);
/* What the C compiler wrote. */
void sarif_add_tool_output(const char *bytes, size_t size);
/* Adds to `*results`, which starts as NULL. */
void sarif_add(SarifResults **results, Source *source, const Diagnostic *diagnostic);
/* Writes the log to standard error, and frees the results. */
void sarif_finish(SarifResults *results);
#endif

#endif
