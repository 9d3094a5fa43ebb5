#include "repl/completion.h"

#include "query/query.h"
#include "syntax/walk.h"

WordList known_words(Session *session) {
    Arena *arena = session->scratch;
    Diagnostics diagnostics = {.arena = arena};
    Input nothing = {
        .language = session->language, .path = "", .bytes = "0", .size = 1, .reader = &disk_reader};
    const Program *program = check_entry(session, nothing, (Entry){0}, &diagnostics, NULL);
    BindingList bindings = bindings_in_scope(arena, program, &diagnostics, 0);
    WordList words = {0};
    for (uint32_t i = 0; i < bindings.count; i++) {
        VECTOR_PUSH(arena, &words, bindings.items[i]->name->text);
    }
    for (int kind = 0; session->language->has_library && kind < NODE_KIND_COUNT; kind++) {
        const char *keyword = node_keyword(&(Node){.kind = kind});
        if (keyword != NULL) {
            VECTOR_PUSH(arena, &words, keyword);
        }
    }
    return words;
}
