#include "cli/destination.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

#include "cli/files.h"

void default_name(const Options *options, const InputName *input, char path[PATH_MAX]) {
    bool is_executable = options->action == ACTION_EXE;
    if (input->path == NULL || strcmp(input->path, "-") == 0) {
        (void)snprintf(path, PATH_MAX, "%s", is_executable ? "a.out" : "a.c");
        return;
    }
    const char *slash = strrchr(input->path, '/');
    const char *name = slash != NULL ? slash + 1 : input->path;
    const char *dot = strrchr(name, '.');
    int stem = (int)(dot != NULL && dot > name ? (size_t)(dot - name) : strlen(name));
    (void)snprintf(path, PATH_MAX, "%s%.*s%s", *name == '-' ? "./" : "", stem, name,
                   is_executable ? "" : ".c");
}

static bool has_mark(Contents contents, size_t at, const char *mark) {
    return contents.size - at >= strlen(mark) &&
           memcmp(contents.bytes + at, mark, strlen(mark)) == 0;
}

static bool is_ours_or_absent(const char *path, bool is_executable) {
    struct stat facts;
    if (lstat(path, &facts) != 0) {
        return true;
    }
    Contents contents = {0};
    bool is_ours = false;
    if (stat(path, &facts) == 0 && S_ISREG(facts.st_mode) &&
        read_file(path, is_executable ? (size_t)facts.st_size : sizeof GENERATED_MARK, &contents) ==
            0) {
        is_ours = !is_executable && has_mark(contents, 0, GENERATED_MARK);
        for (size_t at = 1; is_executable && !is_ours && at < contents.size; at++) {
            is_ours = contents.bytes[at - 1] == EXECUTABLE_MARK_LEAD &&
                      has_mark(contents, at, EXECUTABLE_MARK);
        }
    }
    free_contents(&contents);
    return is_ours;
}

Status protect_sources(const Job *job, const char *path) {
    for (uint32_t i = 0; job->program != NULL && i < job->program->modules.count; i++) {
        if (is_same_file(path, job->program->modules.items[i]->source->path)) {
            return report_failure("the output %s would overwrite a file of the program", path);
        }
    }
    return STATUS_OK;
}

Status choose_destination(const Job *job, int input, char path[PATH_MAX]) {
    const Options *options = job->options;
    bool is_default = options->output == NULL && options->action <= ACTION_EXE;
    if (is_default) {
        default_name(options, &options->inputs[input], path);
    } else if (snprintf(path, PATH_MAX, "%s", options->output != NULL ? options->output : "-") >=
               PATH_MAX) {
        return report_failure("the name of the output is too long");
    }
    for (int i = 0; strcmp(path, "-") != 0 && i < options->input_count; i++) {
        const InputName *other = &options->inputs[i];
        char earlier[PATH_MAX];
        default_name(options, other, earlier);
        if (other->path != NULL && is_same_file(path, other->path)) {
            return report_failure("the output %s would overwrite an input; choose another with -o",
                                  path);
        }
        if (is_default && i < input && strcmp(path, earlier) == 0) {
            return report_failure(
                "two inputs would both be written to %s; compile them one at a time, with -o",
                path);
        }
    }
    if (protect_sources(job, path) != STATUS_OK) {
        return STATUS_FAILURE;
    }
    if (is_default && !is_ours_or_absent(path, options->action == ACTION_EXE)) {
        return report_failure(
            "%s exists, and l5c did not write it; remove it, or name the output with -o", path);
    }
    return STATUS_OK;
}
