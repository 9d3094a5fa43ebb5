/* The libFuzzer target: any bytes, through every pass and printer, in each language.
 * Form feeds divide an input into the main file and those that it may require, so no file is read.
 * Inputs are too short to need the stack of guard_run, whose thread would take most of the time. */
#include <stdlib.h>
#include <string.h>

#include "backend/compile.h"
#include "diag/render.h"
#include "explain/explain.h"
#include "query/query.h"
#include "repl/forms.h"
#include "repl/replies.h"
#include "syntax/print.h"

enum {
    MOST_ENTRIES = 5
};

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static Text part_of(Text whole, uint32_t index) {
    const char *end = memchr(whole.bytes, '\f', whole.length);
    uint32_t length = end != NULL ? (uint32_t)(end - whole.bytes) : whole.length;
    uint32_t skipped = length + (end != NULL);
    return index == 0 ? (Text){whole.bytes, length}
                      : part_of((Text){whole.bytes + skipped, whole.length - skipped}, index - 1);
}

static const char *read_part(void *context, const char *path, size_t most, Buffer *bytes) {
    static const char *const paths[] = {"a.l5", "b.l5", "c.rkt"};
    for (uint32_t i = 0; i < COUNT_OF(paths); i++) {
        if (strcmp(path, paths[i]) == 0) {
            Text part = part_of(*(const Text *)context, i + 1);
            buffer_append(bytes, part.bytes, part.length < most ? part.length : most);
            return NULL;
        }
    }
    return "there is no such file";
}

static void check_round_trip(Arena *arena, const Program *program) {
    Buffer first = {.arena = arena};
    Buffer second = {.arena = arena};
    Diagnostics diagnostics = {.arena = arena};
    buffer_puts(&first, "(L5 ");
    print_program(&first, program);
    buffer_puts(&first, ")");
    Input input = {
        .language = &language_l5, .path = "", .bytes = buffer_text(&first), .size = first.length};
    buffer_puts(&second, "(L5 ");
    print_program(&second, parse_program(arena, &input, &diagnostics));
    buffer_puts(&second, ")");
    if (diagnostics.error_count > 0 || strcmp(buffer_text(&second), first.bytes) != 0) {
        abort();
    }
}

static void use_checked(Buffer *out, const Program *program, Diagnostics *diagnostics) {
    compile_to_c(out, program, (CompileOptions){.optimize = true, .verify = true});
    compile_to_ir_text(out, program, (CompileOptions){.optimize = false, .verify = true});
    if (!program->language->is_untyped) {
        print_program_type(out, program);
        print_definition_types(out, program);
        print_annotated(out, program, diagnostics);
    }
    /* A required file can make a keyword a plain name, and the printed text is parsed alone. */
    if (program->language == &language_l5 && program->modules.count == 1) {
        check_round_trip(out->arena, program);
    }
}

static void try_input(Arena *arena, Input input) {
    Diagnostics diagnostics = {
        .arena = arena, .levels = warning_levels(&(WarningOptions){.all = true, .extra = true})};
    Step derivation = {0};
    Buffer out = {.arena = arena};
    const Program *program =
        check_input(arena, &input, &diagnostics, input.language->is_untyped ? NULL : &derivation);
    for (uint32_t i = 0; i < diagnostics.all.count; i++) {
        render_diagnostic(&out, program->source, diagnostics.all.items[i],
                          &(RenderOptions){.has_parseable_fixits = true});
    }
    type_at(arena, program, program->source->length / 2);
    bindings_in_scope(arena, program, &diagnostics, program->source->length / 2);
    find_occurrences(arena, program);
    if (diagnostics.error_count == 0) {
        use_checked(&out, program, &diagnostics);
    }
    if (!program->language->is_untyped) {
        print_derivation(&out, program, &derivation, &diagnostics,
                         (DerivationFormat)(input.size % 3), NULL);
    }
}

/* Returns whether a REPL would keep the entry. */
static bool try_entry(Arena *arena, Input *input) {
    Diagnostics diagnostics = {.arena = arena, .levels = warning_levels(&(WarningOptions){0})};
    Buffer out = {.arena = arena};
    const Program *program = check_input(arena, input, &diagnostics, NULL);
    bool is_accepted = diagnostics.error_count == 0;
    if (is_accepted) {
        (program->language->is_untyped ? describe_definitions : describe_types)(&out, program);
        describe_value(&out, program);
        describe_replacements(&out, program);
    }
    describe_diagnostics(&out, program, &diagnostics, &(RenderOptions){0});
    return is_accepted && program->language->has_library;
}

/* Reads the text as the REPL does, and checks the first entries, each with those before it. */
static void try_session(Arena *arena, Input input) {
    Division division = divide(arena, input.language, (Text){input.bytes, (uint32_t)input.size});
    Input kept[MOST_ENTRIES];
    uint32_t count = 0;
    for (uint32_t i = 0, end = 0; i < division.entries.count; i++) {
        Span span = division.entries.items[i];
        if (span.start < end || span.end <= span.start || span.end > input.size) {
            abort();
        }
        end = span.end;
        if (i < MOST_ENTRIES) {
            Input *entry = &kept[count];
            *entry = input;
            entry->language = division.language;
            entry->size = span.end - span.start;
            entry->bytes = arena_copy(arena, input.bytes + span.start, entry->size);
            entry->entry =
                arena_copy(arena, &(Entry){.earlier = kept, .earlier_count = count}, sizeof(Entry));
            count += try_entry(arena, entry);
        }
    }
}

/* The length chooses among the dialects of L5, and whether it is typed into the REPL, so that the
 * same seeds serve them all. */
static const char *language_for(const uint8_t *bytes, size_t size) {
    static const char *const dialects[] = {"l5", "l5", "l52", "scheme"};
    return size > 0 && bytes[0] == '{'   ? "tfae"
           : size > 0 && bytes[0] == 'l' ? "simpl"
                                         : dialects[size % 4];
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    Arena arena = {0};
    Text whole = {(const char *)bytes, (uint32_t)size};
    Text first = part_of(whole, 0);
    Input input = {.language = language_named(language_for(bytes, size)),
                   .path = "fuzz",
                   .bytes = arena_copy(&arena, first.bytes, first.length),
                   .size = first.length,
                   .reader = &(FileReader){read_part, &whole},
                   .headers = HEADERS_CHOOSE};
    if (size % 5 == 0) {
        try_session(&arena, input);
    } else {
        try_input(&arena, input);
    }
    arena_free(&arena);
    return 0;
}
