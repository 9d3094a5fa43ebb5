#include "cli/dependencies.h"

#include <stdio.h>
#include <string.h>

#include "base/guard.h"
#include "cli/destination.h"
#include "cli/files.h"

typedef struct MakeRule {
    const Job *job;
    const InputName *input;
    char target[PATH_MAX];
    Buffer text;
    bool is_unwritable;
} MakeRule;

/* Make has no way to spell a line end or a semicolon in the name of a file. */
static void put_name(MakeRule *rule, const char *before, const char *name) {
    buffer_puts(&rule->text, before);
    for (size_t backslashes = 0; *name != '\0'; name++) {
        rule->is_unwritable |= strchr("\n\r;", *name) != NULL;
        for (size_t i = 0; strchr(" \t#:", *name) != NULL && i <= backslashes; i++) {
            buffer_putc(&rule->text, '\\');
        }
        buffer_puts(&rule->text, *name == '$' ? "$" : "");
        buffer_putc(&rule->text, *name);
        backslashes = *name == '\\' ? backslashes + 1 : 0;
    }
}

static void compose_rule(void *context) {
    MakeRule *rule = context;
    ProgramList modules = rule->job->program->modules;
    put_name(rule, "", rule->target);
    buffer_putc(&rule->text, ':');
    if (rule->input->path != NULL && strcmp(rule->input->path, "-") != 0) {
        put_name(rule, " ", rule->input->path);
    }
    for (uint32_t i = 0; i + 1 < modules.count; i++) {
        put_name(rule, " ", modules.items[i]->source->path);
    }
    for (uint32_t i = 0; rule->job->options->wants_phony_targets && i + 1 < modules.count; i++) {
        put_name(rule, "\n", modules.items[i]->source->path);
        buffer_putc(&rule->text, ':');
    }
    buffer_putc(&rule->text, '\n');
}

/* A file that starts as a rule does may be replaced; prog.d could also be a program in D. */
static bool is_rule_or_absent(const char *path) {
    Contents contents;
    bool is_rule = read_file(path, PATH_MAX, &contents) != 0 || contents.size == 0;
    for (size_t at = 0; at < contents.size && !is_rule && strchr(" \n", contents.bytes[at]) == NULL;
         at++) {
        is_rule = contents.bytes[at] == ':';
        at += contents.bytes[at] == '\\';
    }
    free_contents(&contents);
    return is_rule;
}

Status write_dependencies(Job *job, int input) {
    const Options *options = job->options;
    MakeRule rule = {.job = job, .input = &options->inputs[input], .text.arena = &job->arena};
    default_name(options, rule.input, rule.target);
    if (options->output != NULL && strcmp(options->output, "-") != 0) {
        (void)snprintf(rule.target, sizeof rule.target, "%s", options->output);
    }
    const char *dot = strrchr(rule.target, '.');
    int stem = (int)(dot != NULL && strchr(dot, '/') == NULL ? (size_t)(dot - rule.target)
                                                             : strlen(rule.target));
    char beside[PATH_MAX + sizeof ".d"];
    (void)snprintf(beside, sizeof beside, "%.*s.d", stem, rule.target);
    const char *path = options->dependency_file != NULL ? options->dependency_file : beside;
    if (!guard_run(&job->arena, compose_rule, &rule)) {
        return report_failure("out of memory");
    }
    if (rule.is_unwritable) {
        return report_failure(
            "make cannot read the name of a file that has a line end or ';' in it");
    }
    if (strcmp(path, rule.target) == 0) {
        return report_failure("the dependencies would overwrite the output %s", path);
    }
    if (path == beside && !is_rule_or_absent(path)) {
        return report_failure(
            "%s exists, and is not a list of dependencies; remove it, or name another with -MF",
            path);
    }
    return protect_sources(job, path) == STATUS_OK
               ? write_file(path, rule.text.bytes, rule.text.length, false)
               : STATUS_FAILURE;
}
