/* The public API. Each call that allocates runs under a guard, and so fails cleanly. */
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif
#include "l5.h"
#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#include <stdlib.h>
#include <string.h>

#include "backend/compile.h"
#include "base/guard.h"
#include "base/limits.h"
#include "diag/render.h"
#include "query/query.h"
#include "sema/types/print.h"

struct l5_diagnostic {
    l5_severity severity;
    l5_range range;
    const char *message;
    const char *file;
    const char *code;
    l5_diagnostic *first_note;
    l5_diagnostic *next;
};

struct l5_unit {
    Arena arena;
    Arena *scratch;
    NameTable answers; /* interned, so that asking again takes no more memory */
    Input input;
    Diagnostics diagnostics;
    Program *program;
    l5_diagnostic *first;
    unsigned line; /* of the question that is being answered */
    unsigned column;
    const char *answer;
};

const char *l5_version(void) {
    return PACKAGE_VERSION;
}

static l5_diagnostic *publish(l5_unit *unit, l5_severity severity, Note note, l5_diagnostic *next) {
    Position start = source_position(unit->program->source, note.span.start);
    Position end = source_position(unit->program->source, note.span.end);
    l5_diagnostic *published = ARENA_NEW(&unit->arena, l5_diagnostic);
    *published = (l5_diagnostic){severity,
                                 {start.line, start.column, end.line, end.column},
                                 utf8_printable(&unit->arena, note.message),
                                 source_at(unit->program->source, note.span.start)->path,
                                 "",
                                 NULL,
                                 next};
    return published;
}

static void check_unit(void *context) {
    l5_unit *unit = context;
    unit->scratch = arena_child(&unit->arena);
    unit->input.bytes = arena_copy(&unit->arena, unit->input.bytes,
                                   unit->input.size > LIMIT_FILE_BYTES ? 0 : unit->input.size);
    unit->program = check_input(&unit->arena, &unit->input, &unit->diagnostics, NULL);
    for (uint32_t i = unit->diagnostics.all.count; i > 0; i--) {
        const Diagnostic *found = unit->diagnostics.all.items[i - 1];
        const char *code = diagnostic_code(&unit->arena, found);
        unit->first = publish(unit, found->severity == SEVERITY_ERROR ? L5_ERROR : L5_WARNING,
                              (Note){found->span, found->message}, unit->first);
        unit->first->code = code != NULL ? code : "";
        for (uint32_t j = found->notes.count; j > 0; j--) {
            unit->first->first_note =
                publish(unit, L5_NOTE, found->notes.items[j - 1], unit->first->first_note);
        }
    }
}

l5_status l5_check(const char *name, const char *text, size_t size, const char *const *options,
                   l5_unit **unit) {
    WarningOptions warnings = {0};
    const FileReader *reader = NULL;
    *unit = NULL;
    for (; options != NULL && *options != NULL; options++) {
        if (strcmp(*options, "-fallow-require") == 0) {
            reader = &disk_reader;
        } else if (!warning_option(&warnings, *options)) {
            return L5_BAD_OPTION;
        }
    }
    l5_unit *made = calloc(1, sizeof *made);
    if (made == NULL) {
        return L5_NO_MEMORY;
    }
    made->answers.arena = &made->arena;
    made->input = (Input){.language = language_of_path(name),
                          .path = name,
                          .bytes = text,
                          .size = size,
                          .reader = reader,
                          .headers = headers_of_path(name)};
    made->diagnostics = (Diagnostics){.arena = &made->arena, .levels = warning_levels(&warnings)};
    if (!guard_run(&made->arena, check_unit, made)) {
        l5_free(made);
        return L5_NO_MEMORY;
    }
    *unit = made;
    return L5_OK;
}

void l5_free(l5_unit *unit) {
    if (unit != NULL) {
        arena_free(&unit->arena);
        free(unit);
    }
}

size_t l5_error_count(const l5_unit *unit) {
    return unit->diagnostics.error_count;
}

const l5_diagnostic *l5_first_diagnostic(const l5_unit *unit) {
    return unit->first;
}

const l5_diagnostic *l5_first_note(const l5_diagnostic *diagnostic) {
    return diagnostic->first_note;
}

const l5_diagnostic *l5_next_diagnostic(const l5_diagnostic *diagnostic) {
    return diagnostic->next;
}

l5_severity l5_diagnostic_severity(const l5_diagnostic *diagnostic) {
    return diagnostic->severity;
}

l5_range l5_diagnostic_range(const l5_diagnostic *diagnostic) {
    return diagnostic->range;
}

const char *l5_diagnostic_message(const l5_diagnostic *diagnostic) {
    return diagnostic->message;
}

const char *l5_diagnostic_file(const l5_diagnostic *diagnostic) {
    return diagnostic->file;
}

const char *l5_diagnostic_code(const l5_diagnostic *diagnostic) {
    return diagnostic->code;
}

static void keep_answer(l5_unit *unit, const char *text) {
    unit->answer = text != NULL ? name_of(&unit->answers, text)->text : NULL;
}

static l5_status ask(l5_unit *unit, void (*question)(void *unit), bool needs_no_errors,
                     const char **answer) {
    *answer = unit->answer = NULL;
    if (needs_no_errors && unit->diagnostics.error_count > 0) {
        return L5_HAS_ERRORS;
    }
    bool is_answered = guard_run(&unit->arena, question, unit);
    arena_free(unit->scratch);
    *answer = unit->answer;
    return !is_answered ? L5_NO_MEMORY : unit->answer == NULL ? L5_NOT_FOUND : L5_OK;
}

static void find_program_type(void *context) {
    l5_unit *unit = context;
    TypePrinter printer = type_printer(unit->scratch, unit->program->language);
    Type *type = unit->program->body->type;
    keep_answer(unit, type != NULL ? type_text(&printer, type) : NULL);
}

l5_status l5_program_type(l5_unit *unit, const char **type) {
    return ask(unit, find_program_type, true, type);
}

static void find_type_at(void *context) {
    l5_unit *unit = context;
    Source *source = unit->program->source;
    uint32_t offset = source_offset(source, unit->line, unit->column, UNIT_DISPLAY);
    bool is_on_line = unit->column > 0 && offset < source_line(source, unit->line).end;
    keep_answer(unit, is_on_line ? type_at(unit->scratch, unit->program, offset).type : NULL);
}

l5_status l5_type_at(l5_unit *unit, unsigned line, unsigned column, const char **type) {
    unit->line = line;
    unit->column = column;
    return ask(unit, find_type_at, false, type);
}

static void emit_c(void *context) {
    l5_unit *unit = context;
    Buffer c = {.arena = unit->scratch};
    compile_to_c(&c, unit->program, (CompileOptions){.optimize = true});
    keep_answer(unit, buffer_text(&c));
}

l5_status l5_emit_c(l5_unit *unit, const char **c) {
    return ask(unit, emit_c, true, c);
}
