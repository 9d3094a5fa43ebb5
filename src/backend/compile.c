/* The C file as a whole: the runtime that it needs, its data, its functions and main. */
#include "backend/compile.h"

#include "backend/c_text.h"
#include "backend/emitter.h"
#include "backend/runtime_parts.h"
#include "ir/dump.h"
#include "ir/lower/lower.h"
#include "ir/passes/passes.h"
#include "syntax/language.h"

static const char heading[] =
    GENERATED_MARK ". Build it with: cc -O2 FILE.c -lm */\n\n"
                   "/* These warnings would be about the source program, not about the C. */\n"
                   "#ifdef __GNUC__\n"
                   "#pragma GCC diagnostic ignored \"-Wpragmas\"\n"
                   "#ifdef __clang__\n"
                   "#pragma GCC diagnostic ignored \"-Wunknown-warning-option\"\n"
                   "#pragma GCC diagnostic ignored \"-Wconstant-logical-operand\"\n"
                   "#pragma GCC diagnostic ignored \"-Wparentheses-equality\"\n"
                   "#endif\n"
                   "#pragma GCC diagnostic ignored \"-Warray-bounds\"\n"
                   "#pragma GCC diagnostic ignored \"-Wdiv-by-zero\"\n"
                   "#pragma GCC diagnostic ignored \"-Winfinite-recursion\"\n"
                   "#pragma GCC diagnostic ignored \"-Woverlength-strings\"\n"
                   "#pragma GCC diagnostic ignored \"-Wtautological-compare\"\n"
                   "#pragma GCC diagnostic ignored \"-Wunused-but-set-parameter\"\n"
                   "#pragma GCC diagnostic ignored \"-Wunused-but-set-variable\"\n"
                   "#pragma GCC diagnostic ignored \"-Wunused-label\"\n"
                   "#pragma GCC diagnostic ignored \"-Wunused-parameter\"\n"
                   "#pragma GCC diagnostic ignored \"-Wunused-variable\"\n"
                   "#endif\n\n";

/* Clang's form of the prologue's pragma against the x87 has to be closed. */
#define IF_CLANG_ON_X87(pragma)                                                                    \
    "#if defined(__clang__) && defined(__i386__) && !defined(__SSE2_MATH__)\n"                     \
    "#pragma clang attribute " pragma "\n#endif\n"

static Module *build_module(Arena *arena, const Program *program, CompileOptions options) {
    Module *module = lower_program(arena, program);
    module->keeps_calls = options.line_directives;
    module->is_verified = options.verify;
    run_passes(module, options.optimize);
    return module;
}

static void emit_functions(Emitter *emitter) {
    FunctionList functions = emitter->module->functions;
    const Specifiers *specifiers = choose_specifiers(emitter->module);
    for (uint32_t i = 0; i < functions.count; i++) {
        emit_function(emitter, functions.items[i], specifiers[i]);
    }
}

/* The top level prints its result or ends in void, so it makes no tail call and cannot bounce. */
static void emit_main(Emitter *emitter) {
    Arena *arena = emitter->arena;
    const Program *program = emitter->module->program;
    const Function *top_level = emitter->module->main;
    const char *dialect = declare_dialect(emitter);
    buffer_printf(&emitter->sections[SECTION_STUBS],
                  "\nstatic void start(L5Value *roots) {\n"
                  "%s    (void)%s(%s);\n"
                  "}\n\n"
                  "int main(int count, char **command) {\n"
                  "    static const L5Program program = {\n"
                  "        \"\\%03o%s\",\n"
                  "        %s, start, %s, %s, %s, variants, globals, symbols, procedures,\n"
                  "        NULL, %s, NULL,\n"
                  "    };\n"
                  "    l5_start(&program, command);\n"
                  "}\n",
                  dialect, function_name(emitter, top_level), top_level->collects ? "roots" : "",
                  EXECUTABLE_MARK_LEAD, EXECUTABLE_MARK, c_string(arena, program->source->path),
                  c_string(arena, program->language->true_text),
                  c_string(arena, program->language->false_text),
                  c_string(arena, program->language->procedure_text),
                  emitter->has_line_directives ? "l5_list_callers" : "NULL");
}

void compile_to_c(Buffer *out, const Program *program, CompileOptions options) {
    Arena *arena = out->arena;
    Module *module = build_module(arena, program, options);
    Emitter emitter = {
        .module = module,
        .arena = arena,
        .counts_bytes = options.counts_bytes,
        .has_line_directives = options.line_directives,
        .texts = table_new(module),
        .procedure_numbers = table_new(module),
        .label_numbers = table_new(module),
        .symbol_names.arena = arena,
        .signatures.arena = arena,
        .foreign_stubs.arena = arena,
        .conventions.arena = arena,
    };
    for (int i = 0; i < SECTION_COUNT; i++) {
        emitter.sections[i].arena = arena;
    }
    declare_variants(&emitter);
    declare_globals(&emitter);
    emit_functions(&emitter);
    emit_main(&emitter);
    declare_procedures(&emitter);
    declare_strings(&emitter);
    declare_sites(&emitter);
    if (emitter.most_pending > 0) {
        buffer_printf(&emitter.sections[SECTION_DATA], "static L5Value pending[%u];\n",
                      emitter.most_pending);
    }
    buffer_putc(&emitter.sections[SECTION_DATA], '\n');
    buffer_puts(out, heading);
    buffer_puts(out,
                IF_CLANG_ON_X87("push(__attribute__((target(\"sse2\"))), apply_to = function)"));
    write_runtime(out, emitter.sections, SECTION_COUNT);
    for (int i = 0; i < SECTION_COUNT; i++) {
        buffer_append(out, emitter.sections[i].bytes, emitter.sections[i].length);
    }
    buffer_puts(out, IF_CLANG_ON_X87("pop"));
}

void compile_to_ir_text(Buffer *out, const Program *program, CompileOptions options) {
    dump_module(out, build_module(out->arena, program, options));
}
