/* The page's questions. Each checks the program anew, so no answer can be stale. */
#include <string.h>

#include "backend/compile.h"
#include "base/guard.h"
#include "diag/render.h"
#include "explain/explain.h"
#include "page.h"
#include "query/query.h"

enum {
    MOST_PROBLEMS = 100
};

typedef struct Question {
    const char *topic;
    Input input;
    uint32_t line;
    uint32_t column;
    Buffer json;
    const char *answer;
    Diagnostics diagnostics;
    Program *program;
    Step derivation;
} Question;

static void put_string(Buffer *json, const char *text) {
    if (text == NULL) {
        buffer_puts(json, "null");
        return;
    }
    buffer_putc(json, '"');
    for (; *text != '\0'; text++) {
        if ((unsigned char)*text < ' ' || *text == '"' || *text == '\\') {
            buffer_printf(json, "\\u%04x", (unsigned)*text);
        } else {
            buffer_putc(json, *text);
        }
    }
    buffer_putc(json, '"');
}

/* Leaves the object open, for more members. `index` is its place in an array. */
static void open_span(Question *question, uint32_t index, Span span, const char *key,
                      const char *text) {
    Position from = source_position(question->program->source, span.start);
    Position to = source_position(question->program->source, span.end);
    buffer_printf(&question->json,
                  "%s{\"from\":[%u,%u],\"to\":[%u,%u],\"%s\":", index > 0 ? "," : "", from.line,
                  from.utf16_column, to.line, to.utf16_column, key);
    put_string(&question->json, text);
}

static void put_problem(Question *question, uint32_t index, const Diagnostic *problem) {
    Buffer *json = &question->json;
    open_span(question, index, problem->span, "message",
              utf8_printable(json->arena, problem->message));
    buffer_printf(json, ",\"severity\":\"%s\",\"code\":",
                  problem->severity == SEVERITY_ERROR ? "error" : "warning");
    put_string(json, diagnostic_code(json->arena, problem));
    buffer_puts(json, ",\"notes\":[");
    for (uint32_t i = 0; i < problem->notes.count; i++) {
        Note note = problem->notes.items[i];
        open_span(question, i, note.span, "message", utf8_printable(json->arena, note.message));
        buffer_putc(json, '}');
    }
    buffer_puts(json, "],\"fix\":[");
    for (uint32_t i = 0; i < problem->fix.count; i++) {
        Edit edit = problem->fix.items[i];
        open_span(question, i, edit.span, "insert", edit.replacement);
        buffer_putc(json, '}');
    }
    buffer_puts(json, "]}");
}

/* An editor that has just been emptied is not yet wrong. */
static void put_problems(Question *question) {
    uint32_t count = question->input.size > 0 ? question->diagnostics.all.count : 0;
    buffer_putc(&question->json, '[');
    for (uint32_t i = 0; i < count && i < MOST_PROBLEMS; i++) {
        put_problem(question, i, question->diagnostics.all.items[i]);
    }
    buffer_putc(&question->json, ']');
}

static void put_type(Question *question) {
    uint32_t offset =
        source_offset(question->program->source, question->line, question->column, UNIT_UTF16);
    TypedSpan found = type_at(question->json.arena, question->program, offset);
    if (found.type == NULL) {
        put_string(&question->json, NULL);
        return;
    }
    open_span(question, 0, found.span, "type", found.type);
    buffer_putc(&question->json, '}');
}

static const char *derivation_of(Question *question) {
    if (question->program->language->is_untyped) {
        return NULL;
    }
    Buffer html = {.arena = question->json.arena};
    print_derivation(&html, question->program, &question->derivation, &question->diagnostics,
                     DERIVATION_HTML, NULL);
    return buffer_text(&html);
}

static const char *c_of(const Question *question) {
    if (question->diagnostics.error_count > 0) {
        return NULL;
    }
    Buffer c = {.arena = question->json.arena};
    compile_to_c(&c, question->program, (CompileOptions){.optimize = true});
    return buffer_text(&c);
}

static void answer(void *context) {
    Question *question = context;
    bool derives = strcmp(question->topic, "derivation") == 0;
    question->program = check_input(question->json.arena, &question->input, &question->diagnostics,
                                    derives ? &question->derivation : NULL);
    if (strcmp(question->topic, "problems") == 0) {
        put_problems(question);
    } else if (strcmp(question->topic, "type") == 0) {
        put_type(question);
    } else {
        put_string(&question->json, derives ? derivation_of(question) : c_of(question));
    }
    question->answer = buffer_text(&question->json);
}

const char *page_ask(const char *topic, const char *dialect, const char *text, size_t size,
                     uint32_t line, uint32_t column) {
    static Arena arena;
    arena_free(&arena);
    Question question = {.topic = topic,
                         .input = page_input(dialect, text, size),
                         .line = line,
                         .column = column,
                         .json = {.arena = &arena},
                         .diagnostics = page_diagnostics(&arena)};
    return guard_run(&arena, answer, &question) ? question.answer : NULL;
}
