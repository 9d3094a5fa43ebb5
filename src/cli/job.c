#include "cli/job.h"

#include <stdio.h>
#include <string.h>

#include "syntax/print.h"

enum {
    BYTES_BETWEEN_WRITES = 1 << 16
};

static void flush_messages(Buffer *messages) {
    (void)fwrite(buffer_text(messages), 1, messages->length, stderr);
    messages->length = 0;
}

static void show_diagnostic(Job *job, Buffer *messages, Source *source,
                            const Diagnostic *diagnostic) {
#ifdef HAVE_JANSSON
    if (job->options->wants_sarif) {
        sarif_add(job->sarif, source, diagnostic);
        return;
    }
#endif
    render_diagnostic(messages, source, diagnostic, &job->options->render);
    if (messages->length > BYTES_BETWEEN_WRITES) {
        flush_messages(messages);
    }
}

static void show_diagnostics(Job *job, Source *source, const Diagnostics *diagnostics) {
    unsigned long most = job->options->stops_at_first_error ? 1 : job->options->most_errors;
    Buffer messages = {.arena = &job->arena};
    uint32_t shown = 0;
    for (unsigned long errors = 0; shown < diagnostics->all.count && (most == 0 || errors < most);
         shown++) {
        show_diagnostic(job, &messages, source, diagnostics->all.items[shown]);
        errors += diagnostics->all.items[shown]->severity == SEVERITY_ERROR;
    }
    if (job->options->stops_at_first_error && diagnostics->error_count > 0 &&
        !job->options->wants_sarif) {
        buffer_puts(&messages, "compilation terminated due to -Wfatal-errors.\n");
    } else if (shown < diagnostics->all.count && !job->options->wants_sarif) {
        buffer_printf(&messages, "compilation terminated due to -fmax-errors=%lu.\n", most);
    }
    flush_messages(&messages);
}

static void make_output(Job *job, const Program *program, Diagnostics *diagnostics) {
    Buffer *out = &job->output;
    switch (job->options->action) {
    case ACTION_CHECK:
        break;
    case ACTION_TYPE:
        print_program_type(out, program);
        break;
    case ACTION_TYPES:
        print_definition_types(out, program);
        break;
    case ACTION_ANNOTATE:
        print_annotated(out, program, diagnostics);
        break;
    case ACTION_INTERPRET:
        job->image = new_image(&job->arena, job->options->compile);
        translate_program(job->image, program, diagnostics);
        break;
    case ACTION_DUMP_IR:
        compile_to_ir_text(out, program, job->options->compile);
        break;
    default:
        compile_to_c(out, program, job->options->compile);
    }
}

void run_job(void *context) {
    Job *job = context;
    const Options *options = job->options;
    Arena *arena = job->output.arena = &job->arena;
    if (options->action == ACTION_RULES) {
        print_rules(&job->output, job->input.language);
        return;
    }
    Diagnostics diagnostics = {.arena = arena, .levels = warning_levels(&options->warnings)};
    Step derivation = {0};
    Program *program = options->action == ACTION_DUMP_AST
                           ? parse_program(arena, &job->input, &diagnostics)
                           : check_input(arena, &job->input, &diagnostics,
                                         options->action == ACTION_DERIVE ? &derivation : NULL);
    if (options->action == ACTION_DERIVE) {
        print_derivation(&job->output, program, &derivation, &diagnostics, options->format,
                         options->definition);
    } else if (diagnostics.error_count == 0 && options->action == ACTION_DUMP_AST) {
        print_program(&job->output, program);
    } else if (diagnostics.error_count == 0) {
        make_output(job, program, &diagnostics);
    } else if (options->action == ACTION_TYPES &&
               (options->output == NULL || strcmp(options->output, "-") == 0)) {
        print_known_types(&job->output, program);
    }
    job->program = program;
    diag_finish(&diagnostics);
    show_diagnostics(job, program->source, &diagnostics);
    job->has_errors = diagnostics.error_count > 0;
}
