/* The files that a document requires: their URIs, and their text, which an open buffer overrides.
 */
#ifndef L5C_LSP_WORKSPACE_H
#define L5C_LSP_WORKSPACE_H

#include "lsp/document.h"

/* Returns NULL unless the URI names a local file. */
const char *path_of_uri(Arena *arena, const char *uri);
/* As the editor writes it, if it has the file open. */
const char *uri_of_path(Arena *arena, const Document *documents, const char *path);

FileReader workspace_reader(Document **documents);

/* The text of that file within the document's program, if it requires it; or else NULL. */
const Source *required_file(const Document *document, const char *identity);

/* Of the open documents whose programs hold `document`, the one with the most modules. Moves
 * `*offset` to the same place in that. */
const Document *widest_program(const Document *document, uint32_t *offset);

#endif
