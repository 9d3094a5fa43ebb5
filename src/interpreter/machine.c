/* The machine as a whole: it tells the runtime of an image, as a compiled program's main does of
 * that program, and runs it. */
#include "interpreter/execute.h"

enum {
    /* Above the last frame, for the roots of a primitive and the frame by which it calls back. */
    SPARE_WORDS = 256
};

/* Lays the frame to which the routine returns, and gives the start of the routine's own. */
static L5Value *frame_for_c(L5Value *roots) {
    roots[0] = L5_UNSET;
    roots[1] = code_of_pointer(machine.frame);
    L5Value *frame = end_frame(roots, leaving);
    frame[-1] = L5_FRAME;
    return frame;
}

L5Value enter_closure(L5Value *roots, int run, L5Value closure) {
    (void)run;
    L5Value *frame = frame_for_c(roots);
    check_depth(frame);
    return execute(frame, open_closure(frame, closure));
}

static void load_tables(const Image *image) {
    L5Variant *variants =
        l5_resize((void *)l5_program.variants, image->variants.count + 1, sizeof *variants);
    for (uint32_t i = 0; i < image->variants.count; i++) {
        VariantRow row = image->variants.items[i];
        variants[i] = (L5Variant){row.name, row.field_count};
    }
    l5_program.variants = variants;
    L5Signature *signatures =
        l5_resize((void *)l5_dialect.signatures, image->signatures.count + 1, sizeof *signatures);
    for (uint32_t i = 0; i < image->signatures.count; i++) {
        SignatureRow row = image->signatures.items[i];
        signatures[i] = (L5Signature){row.name, row.least, row.most};
    }
    l5_dialect.signatures = signatures;
    L5Value **globals =
        l5_resize((void *)l5_program.globals, image->globals.count + 1, sizeof *globals);
    for (uint32_t i = 0; i <= image->globals.count; i++) {
        globals[i] = i < image->globals.count ? image->globals.items[i] : NULL;
    }
    l5_program.globals = globals;
}

static void load(Image *image) {
    static const void *const no_symbols[] = {NULL};
    l5_program.path = image->path;
    l5_program.true_text = image->language->true_text;
    l5_program.false_text = image->language->false_text;
    l5_program.procedure_text = image->language->procedure_text;
    l5_program.symbols = no_symbols;
    l5_program.after_failure = list_callers;
    l5_dialect.is_racket = image->language->is_racket;
    load_tables(image);
    while (image->symbols.count > 0) {
        L5Value *word = VECTOR_POP(&image->symbols);
        *word = l5_string_to_symbol(*word);
    }
    size_t margin = (2 * (size_t)image->widest_frame + SPARE_WORDS) * sizeof(L5Value);
    machine.limit = (uintptr_t)l5_stacks.guard - margin;
}

static void run_image(void) {
    load(machine.image);
    execute(frame_for_c(l5_stacks.roots), machine.image->main->code);
    l5_finish(EXIT_SUCCESS);
}

void interpret(Image *image, char **arguments) {
    machine.image = image;
    l5_program.path = image->path;
    l5_program.arguments = arguments;
    l5_output.is_terminal = l5_open_output();
    l5_run_on_stacks(run_image, run_out_of_stack);
    l5_out_of_memory();
}
