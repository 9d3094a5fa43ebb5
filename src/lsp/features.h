/* The answers to requests about one document. */
#ifndef L5C_LSP_FEATURES_H
#define L5C_LSP_FEATURES_H

#include "lsp/document.h"

typedef struct Request {
    const Document *document;
    Arena *arena;
    json_t *params;
    Span span;           /* its position, or its range */
    const char *refusal; /* set instead of answering */
} Request;

/* Returns a new reference, or NULL for JSON's null. */
typedef json_t *Feature(Request *request);

/* problems.c */
Feature list_diagnostics, list_code_actions;

/* navigation.c */
Feature find_definition, find_references, prepare_rename, rename_symbol, list_symbols;

/* assistance.c */
Feature hover, complete, list_inlay_hints;

/* A WorkspaceEdit. */
json_t *workspace_edit(const Document *document, EditList edits);
json_t *printable_string(const Request *request, const char *text);

#endif
