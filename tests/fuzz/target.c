/* The libFuzzer target: any bytes, through every pass and printer, in each language.
 * Inputs are too short to need the stack of guard_run, whose thread would take most of the time. */
#include <stdlib.h>
#include <string.h>

#include "backend/compile.h"
#include "diag/render.h"
#include "explain/explain.h"
#include "query/query.h"
#include "syntax/print.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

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
    if (program->language == &language_l5) {
        check_round_trip(out->arena, program);
    }
}

static void try_input(Arena *arena, Input input) {
    input.bytes = arena_copy(arena, input.bytes, input.size);
    Diagnostics diagnostics = {
        .arena = arena, .levels = warning_levels(&(WarningOptions){.all = true, .extra = true})};
    Step derivation = {0};
    Buffer out = {.arena = arena};
    bool is_typed = !input.language->is_untyped;
    const Program *program =
        check_input(arena, &input, &diagnostics, is_typed ? &derivation : NULL);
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
    if (is_typed) {
        print_derivation(&out, program, &derivation, &diagnostics,
                         (DerivationFormat)(input.size % 3), NULL);
    }
}

/* The length chooses among the dialects of L5, so that the same seeds serve them all. */
static const char *language_for(const uint8_t *bytes, size_t size) {
    static const char *const dialects[] = {"l5", "l5", "l52", "scheme"};
    return size > 0 && bytes[0] == '{'   ? "tfae"
           : size > 0 && bytes[0] == 'l' ? "simpl"
                                         : dialects[size % 4];
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    Arena arena = {0};
    try_input(&arena, (Input){.language = language_named(language_for(bytes, size)),
                              .path = "fuzz",
                              .bytes = (const char *)bytes,
                              .size = size});
    arena_free(&arena);
    return 0;
}
