/* The machine as a whole: it tells the runtime of an image, as a compiled program's main does of
 * that program, and runs it. */
#include "interpreter/execute.h"
#include "interpreter/session.h"

enum {
    /* Above the last frame, for the roots of a primitive and the frame by which it calls back. */
    SPARE_WORDS = 256,
    /* Only calls through a primitive take C stack. This much is left for the message. */
    SPARE_C_BYTES = 1 << 16,
};

/* Lays the frame to which the routine returns, and gives the start of the routine's own. */
static L5Value *frame_for_c(L5Value *roots) {
    roots[0] = L5_UNSET;
    roots[1] = code_of_pointer(machine.frame);
    L5Value *frame = end_frame(roots, leaving);
    frame[-1] = L5_FRAME;
    return frame;
}

L5Value enter_closure(L5Value *roots, L5Value closure) {

    L5Value *frame = frame_for_c(roots);
    check_depth(frame);
    if ((uintptr_t)&frame - (uintptr_t)l5_stacks.calls < SPARE_C_BYTES) {
        run_out_of_stack();
    }
    return execute(frame, open_closure(frame, closure));
}

static void load_globals(Image *image) {
    while (image->globals.count > 0) {
        l5_push(&machine.roots, code_of_pointer(VECTOR_POP(&image->globals)));
    }
    L5Stack roots = machine.roots;
    L5Value **globals = l5_resize((void *)l5_program.globals, roots.count + 1, sizeof *globals);
    for (size_t i = 0; i <= roots.count; i++) {
        globals[i] = i < roots.count ? pointer_of_code(roots.items[i]) : NULL;
    }
    l5_program.globals = globals;
}

static void load_tables(const Image *image) {
    L5Variant *variants =
        l5_resize((void *)l5_program.variants, image->variants.count + 1, sizeof *variants);
    for (uint32_t i = 0; i < image->variants.count; i++) {
        VariantRow row = image->variants.items[i];
        variants[i] = (L5Variant){row.name, row.field_count, 0};
    }
    l5_program.variants = variants;
    L5Signature *signatures =
        l5_resize((void *)l5_dialect.signatures, image->signatures.count + 1, sizeof *signatures);
    for (uint32_t i = 0; i < image->signatures.count; i++) {
        Signature row = image->signatures.items[i];
        signatures[i] = (L5Signature){row.name, row.least, row.most};
    }
    l5_dialect.signatures = signatures;
}

/* In a REPL, an earlier entry may have made a symbol in the heap, which will move. */
static void load_symbols(Image *image) {
    L5Move all = move_of_all(NULL);
    while (image->symbols.count > 0) {
        L5Value *word = VECTOR_POP(&image->symbols);
        *word = l5_string_to_symbol(*word);
        if (l5_is_condemned(&all, *word)) {
            l5_push(&machine.roots, code_of_pointer(word));
        }
    }
}

static void run_image(void) {
    Image *image = machine.image;
    l5_program.path = image->path;
    l5_program.true_text = image->language->true_text;
    l5_program.false_text = image->language->false_text;
    l5_program.procedure_text = image->language->procedure_text;
    l5_dialect.is_racket = image->language->is_racket;
    load_tables(image);
    load_symbols(image);
    load_globals(image);
    size_t margin = (2 * (size_t)image->widest_frame + SPARE_WORDS) * sizeof(L5Value);
    machine.limit = (uintptr_t)l5_stacks.guard - margin;
    if (machine.is_interrupted) {
        machine.limit = 0;
    }
    execute(frame_for_c(l5_stacks.roots), image->main->code);
}

static _Noreturn void start(Image *image, void (*run)(void)) {
    static const void *const no_symbols[] = {NULL};
    machine.image = image;
    l5_program.path = image->path != NULL ? image->path : "l5c";
    l5_program.symbols = no_symbols;
    l5_output.is_terminal = l5_open_output();
    l5_run_on_stacks(run, run_out_of_stack);
    l5_program.after_failure = NULL;
    l5_out_of_memory();
}

static void free_arena(void) {
    arena_free(machine.arena);
}

void free_at_exit(Arena *arena) {
    machine.arena = arena;
    (void)atexit(free_arena);
}

static void run_program(void) {
    run_image();
    l5_finish(EXIT_SUCCESS);
}

void interpret(Image *image, char **arguments) {
    l5_program.arguments = arguments;
    l5_program.after_failure = list_callers;
    start(image, run_program);
}

static void run_session(void) {
    load_globals(machine.image);
    machine.serve(machine.context);
    l5_finish(EXIT_SUCCESS);
}

void machine_serve(Image *image, void (*serve)(void *context), void *context) {
    static char *no_arguments[] = {NULL};
    memory_held_back = l5_memory_limit() / 4;
    machine.serve = serve;
    machine.context = context;
    l5_program.arguments = no_arguments;
    l5_program.after_failure = list_callers_and_abandon_run;
    start(image, run_session);
}

static void run_entry(void) {
    *machine.image->result = L5_VOID;
    run_image();
    if (l5_output.count > 0 && l5_output.bytes[l5_output.count - 1] != '\n') {
        l5_newline();
    }
    l5_flush();
}

bool machine_run(void) {
    return survive(run_entry);
}

static void print_result(void) {
    l5_print_within(*machine.image->result, L5_AS_RESULT, UINT64_MAX);
}

void machine_print_result(const char *suffix) {
    if (*machine.image->result != L5_VOID && survive(print_result)) {
        l5_put(suffix);
        l5_flush();
    }
    *machine.image->result = L5_VOID;
}

/* Leaves the line in l5_text, and not in the heap, which may be full. */
static void read_line(void) {
    l5_text.count = 0;
    for (char byte = 0; byte != '\n' && !l5_end_of_input();) {
        byte = l5_input.bytes[l5_input.start++];
        l5_add_text(&byte, 1);
    }
}

Reading machine_read_line(Text *line) {
    if (!survive(read_line)) {
        return machine.is_interrupted ? READ_INTERRUPTED : READ_END;
    }
    *line = (Text){l5_text.bytes, (uint32_t)l5_text.count};
    return line->length > 0 ? READ_LINE : READ_END;
}

void machine_interrupt(void) {
    machine.is_interrupted = true;
    machine.limit = 0;
    l5_output.begin_caught = fail_as_interrupted;
}

void machine_resume(void) {
    machine.is_interrupted = false;
    l5_output.begin_caught = NULL;
    l5_input.has_ended = false;
}
