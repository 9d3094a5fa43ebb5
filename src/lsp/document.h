/* The files that the editor has open, each checked anew at every change. */
#ifndef L5C_LSP_DOCUMENT_H
#define L5C_LSP_DOCUMENT_H

#include <jansson.h>

#include "sema/check.h"

/* All of one version of a file is in its arena, which goes when the next version is checked. */
typedef struct Document {
    Arena arena;
    Arena *scratch; /* for one request */
    const char *uri;
    const char *identity;    /* of its file; its URI, if it has none */
    const char **identities; /* of the modules of its program */
    struct Document **all;
    FileReader reader;
    const Language *language;
    Source *source;     /* just as the editor has it, whatever the checker made of it */
    uint32_t mark_size; /* of the byte-order mark that the checker dropped */
    Program *program;
    Diagnostics diagnostics;
    struct Document *next;
} Document;

Document *find_document(Document *documents, const char *uri);

/* Each takes the params of its notification. They return false if those are malformed, or memory
 * runs out; the documents are then as they were. */
bool open_document(Document **documents, json_t *params, WarningLevels levels);
bool change_document(Document **documents, json_t *params);
void close_document(Document **documents, const char *uri);
/* Checks the same text again, as a file that it requires has changed. Returns its new version. */
Document *recheck_document(Document *document);

const char *uri_in(json_t *params);

/* Positions count from 0, in UTF-16 units. */
bool offset_of(const Document *document, json_t *position, uint32_t *offset);
/* An offset may be in any file of the document's program. */
const char *uri_at(const Document *document, uint32_t offset);
json_t *position_at(const Document *document, uint32_t offset);
json_t *range_of(const Document *document, Span span);
json_t *location_of(const Document *document, Span span);

#endif
