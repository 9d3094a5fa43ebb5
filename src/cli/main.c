/* l5c: for each input, read it, do the job, and deliver the output. */
#include <stdlib.h>
#include <string.h>

#include "base/guard.h"
#include "base/limits.h"
#include "cli/dependencies.h"
#include "cli/destination.h"
#include "cli/files.h"
#include "cli/job.h"
#include "cli/process.h"
#include "cli/toolchain.h"
#include "repl/repl.h"

static int deliver(Job *job, int input) {
    const Options *options = job->options;
    if (options->wants_dependencies && job->program != NULL && !job->has_errors &&
        write_dependencies(job, input) != STATUS_OK) {
        return STATUS_FAILURE;
    }
    if (options->action == ACTION_CHECK || (job->has_errors && job->output.length == 0)) {
        return STATUS_OK;
    }
    if (options->action == ACTION_RUN) {
        return build_and_run(options, &job->output);
    }
    if (options->action == ACTION_INTERPRET) {
#ifdef HAVE_JANSSON
        if (options->wants_sarif) {
            sarif_finish(*job->sarif);
        }
#endif
        free_at_exit(&job->arena);
        interpret(job->image, options->program_arguments);
    }
    char path[PATH_MAX];
    if (choose_destination(job, input, path) != STATUS_OK) {
        return STATUS_FAILURE;
    }
    if (options->action == ACTION_EXE) {
        return build_executable(options, &job->output, path);
    }
    return write_file(path, job->output.bytes, job->output.length, false);
}

static int start_repl(const Options *options, const Input *file) {
    run_repl(&(ReplOptions){.language = options->language,
                            .charset = options->charset,
                            .compile = options->compile,
                            .levels = warning_levels(&options->warnings),
                            .render = options->render},
             file);
    return STATUS_FAILURE;
}

static int work_on(const Options *options, Input input, int index, SarifResults **sarif) {
    if (options->action == ACTION_REPL) {
        return start_repl(options, &input);
    }
    Job job = {.options = options, .input = input, .sarif = sarif};
    int status = guard_run(&job.arena, run_job, &job) ? deliver(&job, index)
                                                      : (int)report_failure("out of memory");
    arena_free(&job.arena);
    return status == STATUS_OK && job.has_errors ? STATUS_ERRORS : status;
}

static bool shows_types(const Options *options) {
    return options->action >= ACTION_TYPE && options->action <= ACTION_DERIVE;
}

/* `language` is as -x chose it, or NULL. */
static Input input_named(const Options *options, const char *path, const Language *language) {
    bool is_typed = shows_types(options) || (language != NULL && !language->is_untyped);
    return (Input){.language = language != NULL ? language : language_of_path(path),
                   .path = path,
                   .charset = options->charset,
                   .reader = &disk_reader,
                   .headers = is_typed           ? HEADERS_IGNORED
                              : language != NULL ? HEADERS_CHOOSE
                                                 : headers_of_path(path)};
}

/* A -x after the last input still counts, since it could mean nothing else. */
static int process_input(const Options *options, int index, SarifResults **sarif) {
    InputName name = options->inputs[index];
    const Language *language =
        name.language != NULL || options->input_count > 1 ? name.language : options->language;
    if (language != NULL && language->is_untyped && shows_types(options)) {
        return report_failure("'-x scheme' has no types to show; leave it out to infer them");
    }
    const char *shown = name.path == NULL             ? "<command-line>"
                        : strcmp(name.path, "-") == 0 ? "<stdin>"
                                                      : name.path;
    Input input = input_named(options, shown, language);
    if (name.path == NULL) {
        input.bytes = name.text;
        input.size = strlen(name.text);
        return work_on(options, input, index, sarif);
    }
    Contents contents;
    int error = read_file(name.path, (size_t)LIMIT_FILE_BYTES + 1, &contents);
    input.bytes = contents.bytes;
    input.size = contents.size;
    int status = error == 0 ? work_on(options, input, index, sarif)
                            : (int)report_failure("cannot read %s: %s", shown, strerror(error));
    free_contents(&contents);
    return status;
}

static int perform(const Options *options) {
    SarifResults *sarif = NULL;
    if (options->action == ACTION_HELP || options->action == ACTION_VERSION) {
        const char *text = options->action == ACTION_HELP ? help_text : version_text;
        return write_file("-", text, strlen(text), false);
    }
    if (options->action == ACTION_REPL && options->input_count == 0) {
        return start_repl(options, NULL);
    }
    if (options->action == ACTION_RULES) {
        const char *path = options->input_count > 0 && options->inputs[0].path != NULL
                               ? options->inputs[0].path
                               : "";
        return work_on(options,
                       (Input){.language = options->language != NULL ? options->language
                                                                     : language_of_path(path)},
                       0, &sarif);
    }
#ifdef HAVE_JANSSON
    if (options->wants_sarif) {
        sarif_start();
    }
#endif
    int worst = STATUS_OK;
    for (int i = 0; i < options->input_count; i++) {
        int status = process_input(options, i, &sarif);
        worst = status > worst ? status : worst;
    }
#ifdef HAVE_JANSSON
    if (options->wants_sarif) {
        sarif_finish(sarif);
    }
#endif
    return worst;
}

int main(int count, char **arguments) {
    survive_write_signals();
    guard_allow_small_stack("l5c: error: out of memory\n", STATUS_FAILURE);
    Options options = {.inputs = calloc((size_t)count + 1, sizeof(InputName)),
                       .c_words = calloc((size_t)count + 1, sizeof(char *))};
    bool has_memory = options.inputs != NULL && options.c_words != NULL;
    int status = (int)(has_memory ? parse_options(&options, arguments + (count > 0))
                                  : report_failure("out of memory"));
    options.compile.counts_bytes = options.render.counts_bytes;
    options.compile.verify = getenv("L5C_VERIFY_IR") != NULL;
    status = status == STATUS_OK ? perform(&options) : status;
    free(options.inputs);
    free(options.c_words);
    return status;
}
