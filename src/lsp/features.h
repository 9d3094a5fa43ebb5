/* The answers to requests about one document. */
#ifndef L5C_LSP_FEATURES_H
#define L5C_LSP_FEATURES_H

#include "lsp/document.h"

/* What the client has said that it understands. */
typedef struct Client {
    bool shows_related_information;
    bool takes_action_literals;
    bool applies_edits;
    bool shows_symbol_trees;
} Client;

/* The command whose argument is a WorkspaceEdit, for a client that takes no action literals. */
#define FIX_COMMAND "l5.fix"

typedef struct Request {
    Client client;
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
