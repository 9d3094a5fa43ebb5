#include "cli/toolchain.h"

#include <ctype.h>
#include <errno.h>
#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cli/files.h"
#include "cli/process.h"
#include "cli/sarif.h"

enum {
    OPEN_DIRECTORIES = 8,
    KILLED_BY_SIGNAL = 128,
    FIXED_WORDS = 9,
    LONGEST_LOG = 1 << 20,
};

typedef struct Workshop {
    char directory[PATH_MAX];
    char source[PATH_MAX + sizeof "/program.c"];
    char executable[PATH_MAX + sizeof "/program"];
    char log[PATH_MAX + sizeof "/log"];
} Workshop;

static const char *setting(const char *variable, const char *otherwise) {
    const char *value = getenv(variable);
    return value != NULL && value[strspn(value, " \t")] != '\0' ? value : otherwise;
}

/* Splits `text` in place at spaces. Quotes and backslashes keep words whole, as in a shell, but
 * nothing is expanded. Returns the end of the list. */
static char **split_words(char *text, char **words) {
    char *to = text;
    while (*(text += strspn(text, " \t\n")) != '\0') {
        *words++ = to;
        for (char quote = '\0'; *text != '\0' && (quote != '\0' || !isspace((unsigned char)*text));
             text++) {
            if (*text == quote || (quote == '\0' && (*text == '"' || *text == '\''))) {
                quote = (char)(quote == '\0' ? *text : '\0');
            } else {
                text += *text == '\\' && quote == '\0' && text[1] != '\0';
                *to++ = *text;
            }
        }
        text += *text != '\0';
        *to++ = '\0';
    }
    return words;
}

static void pass_on_log(const char *log) {
    Contents said;
    if (read_file(log, LONGEST_LOG, &said) == 0 && said.size > 0) {
#ifdef HAVE_JANSSON
        sarif_add_tool_output(said.bytes, said.size);
#endif
    }
    free_contents(&said);
}

/* With a `log`, the compiler's messages go through that file into the SARIF log. */
static Status run_compiler(char *const *command, const char *log) {
    int error = start_child(command, true, log);
    if (error != 0) {
        return report_failure("cannot run the C compiler '%s': %s; install one, name it in CC, or "
                              "run the program without one by --interpret",
                              command[0], strerror(error));
    }
    int status = wait_for_child();
    if (log != NULL) {
        pass_on_log(log);
    }
    if (was_interrupted()) {
        return STATUS_FAILURE;
    }
    if (WIFSIGNALED(status)) {
        return report_failure("the C compiler '%s' was killed: %s", command[0],
                              strsignal(WTERMSIG(status)));
    }
    return WEXITSTATUS(status) == 0 ? STATUS_OK
                                    : report_failure("the C compiler '%s' failed with status %d",
                                                     command[0], WEXITSTATUS(status));
}

static Status compile_in(Workshop *workshop, const Options *options) {
    char *compiler = strdup(setting("CC", "cc"));
    char *flags = strdup(setting("CFLAGS", ""));
    char **command =
        compiler != NULL && flags != NULL
            ? calloc(strlen(compiler) + strlen(flags) + FIXED_WORDS + (size_t)options->c_word_count,
                     sizeof *command)
            : NULL;
    Status status = STATUS_FAILURE;
    if (command == NULL) {
        report_failure("out of memory");
    } else {
        char **end = split_words(compiler, command);
        *end++ = (char *)options->c_level;
        if (options->compile.line_directives) {
            *end++ = "-g";
        }
        if (strstr(setting("CC", ""), "-flto") == NULL && strstr(flags, "-flto") == NULL) {
            *end++ = "-DL5_OWN_REGISTER";
        }
        char *rest[] = {"-o", workshop->executable, workshop->source};
        end = split_words(flags, end);
        memcpy(end, rest, sizeof rest);
        end += COUNT_OF(rest);
        memcpy(end, options->c_words, (size_t)options->c_word_count * sizeof *end);
        end[options->c_word_count] = "-lm";
        status = run_compiler(command, options->wants_sarif ? workshop->log : NULL);
    }
    free(command);
    free(flags);
    free(compiler);
    return status;
}

static Status open_workshop(Workshop *workshop, const Options *options, const Buffer *c) {
    const char *parent = setting("TMPDIR", "/tmp");
    defer_interrupts();
    (void)snprintf(workshop->directory, sizeof workshop->directory, "%s%s/l5c-XXXXXX",
                   *parent == '/' ? "" : "./", parent);
    if (mkdtemp(workshop->directory) == NULL) {
        workshop->directory[0] = '\0';
        return report_failure("cannot make a temporary directory in %s: %s", parent,
                              strerror(errno));
    }
    (void)snprintf(workshop->source, sizeof workshop->source, "%s/program.c", workshop->directory);
    (void)snprintf(workshop->executable, sizeof workshop->executable, "%s/program",
                   workshop->directory);
    (void)snprintf(workshop->log, sizeof workshop->log, "%s/log", workshop->directory);
    Status status = write_file(workshop->source, c->bytes, c->length, false);
    return status == STATUS_OK ? compile_in(workshop, options) : status;
}

static int remove_entry(const char *path, const struct stat *facts, int kind, struct FTW *place) {
    (void)facts, (void)kind, (void)place;
    return remove(path);
}

static void remove_workshop(const Workshop *workshop) {
    if (workshop->directory[0] != '\0') {
        nftw(workshop->directory, remove_entry, OPEN_DIRECTORIES, FTW_DEPTH | FTW_PHYS);
    }
}

static Status report_no_executable(int error) {
    return report_failure("the C compiler left no executable that works: %s", strerror(error));
}

Status build_executable(const Options *options, const Buffer *c, const char *output) {
    for (int i = 0; i < options->c_word_count; i++) {
        if (is_same_file(output, options->c_words[i])) {
            return report_failure("the output '%s' is also an input", output);
        }
    }
    Workshop workshop;
    Contents executable = {0};
    Status status = open_workshop(&workshop, options, c);
    int error = status == STATUS_OK ? read_file(workshop.executable, SIZE_MAX / 8, &executable) : 0;
    remove_workshop(&workshop);
    resume_interrupts();
    if (status == STATUS_OK) {
        status = error == 0 ? write_file(output, executable.bytes, executable.size, true)
                            : report_no_executable(error);
    }
    free_contents(&executable);
    return status;
}

/* The directory goes as soon as the program has started, so that even a kill leaves nothing. */
int build_and_run(const Options *options, const Buffer *c) {
    Workshop workshop;
    int status = open_workshop(&workshop, options, c);
    char **command = options->program_arguments - 1;
    *command = workshop.executable;
    int error = status == STATUS_OK ? start_child(command, false, NULL) : 0;
    *command = NULL;
    remove_workshop(&workshop);
    if (error != 0) {
        status = report_no_executable(error);
    } else if (status == STATUS_OK) {
        status = wait_for_child();
        status = WIFSIGNALED(status) ? KILLED_BY_SIGNAL + WTERMSIG(status) : WEXITSTATUS(status);
    }
    resume_interrupts();
    return status;
}
