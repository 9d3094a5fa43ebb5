/* A run. The instance is thrown away after it, so nothing is freed. */
#include <stdio.h>

#include "base/guard.h"
#include "cli/report.h"
#include "diag/render.h"
#include "interpreter/interpreter.h"
#include "page.h"

typedef struct Run {
    Arena arena;
    Input input;
    Image *image; /* NULL if the program has errors */
} Run;

/* Warnings are left out, since the editor shows them. */
static void translate(void *context) {
    Run *run = context;
    Diagnostics diagnostics = {.arena = &run->arena};
    Program *program = check_input(&run->arena, &run->input, &diagnostics, NULL);
    Image *image = new_image(&run->arena, (CompileOptions){.optimize = true});
    if (diagnostics.error_count == 0 && translate_program(image, program, &diagnostics)) {
        run->image = image;
    }
    diag_finish(&diagnostics);
    Buffer messages = {.arena = &run->arena};
    for (uint32_t i = 0; i < diagnostics.all.count; i++) {
        render_diagnostic(&messages, program->source, diagnostics.all.items[i],
                          &(RenderOptions){0});
    }
    (void)fputs(buffer_text(&messages), stderr);
}

int page_run(const char *dialect, const char *text, size_t size) {
    Run run = {.input = page_input(dialect, text, size)};
    if (!guard_run(&run.arena, translate, &run)) {
        (void)fputs("error: out of memory\n", stderr);
        return STATUS_FAILURE;
    }
    if (run.image != NULL) {
        interpret(run.image, (char *[]){NULL});
    }
    return STATUS_ERRORS;
}
