/* The loop: it gathers lines until they make whole forms, and knows the commands. */
#include "repl/repl.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/limits.h"
#include "repl/forms.h"
#include "repl/terminal.h"

typedef struct Repl Repl;

typedef struct Command {
    const char *name;
    const char *operand; /* or empty */
    const char *summary;
    void (*perform)(Repl *repl, Text operand);
    bool takes_form; /* which may go on for more lines */
} Command;

struct Repl {
    Session session;
    const Input *first_file;
    bool has_quit;
    /* What is being typed. */
    Arena *arena;
    Text line;
    Buffer text;
    const Command *command; /* or NULL */
    Text operand;           /* the text, less any command */
    Division division;
    /* For work that guard_run does. */
    Input file;
    Text word;
    WordList matches;
};

static const char blanks[] = " \t\r\n";

static void show_types(Repl *repl, Text form, Purpose purpose) {
    if (repl->session.language->is_untyped) {
        (void)fputs("l5c: error: this session is untyped, so it has no types to show\n", stderr);
    } else {
        submit_text(&repl->session, form, purpose);
    }
}

static void show_type(Repl *repl, Text form) {
    show_types(repl, form, TO_SHOW_TYPE);
}

static void derive(Repl *repl, Text form) {
    show_types(repl, form, TO_DERIVE);
}

static void read_named_file(void *context) {
    Repl *repl = context;
    const ReplOptions *options = repl->session.options;
    const char *path = arena_copy(repl->arena, repl->word.bytes, repl->word.length);
    Buffer bytes = {.arena = repl->arena};
    const char *failure =
        disk_reader.read(disk_reader.context, path, (size_t)LIMIT_FILE_BYTES + 1, &bytes);
    if (failure != NULL) {
        (void)fprintf(stderr, "l5c: error: cannot read %s: %s\n", utf8_printable(repl->arena, path),
                      failure);
        return;
    }
    const Language *chosen = options->language;
    repl->file = (Input){.language = chosen != NULL ? chosen : language_of_path(path),
                         .path = path,
                         .bytes = buffer_text(&bytes),
                         .size = bytes.length,
                         .charset = options->charset,
                         .headers = chosen != NULL ? headers_for(chosen) : headers_of_path(path)};
}

static void load(Repl *repl, Text path) {
    bool is_quoted = path.length > 2 && path.bytes[0] == '"' && path.bytes[path.length - 1] == '"';
    repl->word = is_quoted ? (Text){path.bytes + 1, path.length - 2} : path;
    repl->file.path = NULL;
    if (guarded(&repl->session, read_named_file, repl) && repl->file.path != NULL) {
        submit_file(&repl->session, repl->file);
    }
}

static void quit(Repl *repl, Text nothing) {
    (void)nothing;
    repl->has_quit = true;
}

static void show_help(Repl *repl, Text nothing);

static const Command commands[] = {
    {":type", "FORM", "show its type, without running it", show_type, true},
    {":derive", "FORM", "show the derivation of its type", derive, true},
    {":load", "FILE", "run a file, and keep all that it defines", load, false},
    {":help", "", "show this list", show_help, false},
    {":quit", "", "leave, as Ctrl-D does", quit, false},
};

static void show_help(Repl *repl, Text nothing) {
    (void)repl, (void)nothing;
    (void)puts("Type an expression or a definition, over as many lines as it takes.");
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        (void)printf("  %-7s %-4s  %s\n", commands[i].name, commands[i].operand,
                     commands[i].summary);
    }
    (void)puts("A command may be cut short, as in :t. Ctrl-C stops a run, or drops what is typed.");
    (void)fflush(stdout);
}

static Text trimmed(const char *start, const char *end) {
    start += strspn(start, blanks);
    while (end > start && end[-1] != '\0' && strchr(blanks, end[-1]) != NULL) {
        end--;
    }
    return (Text){start, (uint32_t)(end > start ? end - start : 0)};
}

/* Returns false, with an error, if the text starts with no command but looks as if it does. */
static bool find_command(Repl *repl) {
    const char *end = buffer_text(&repl->text) + repl->text.length;
    const char *start = trimmed(repl->text.bytes, end).bytes;
    size_t length = *start == ':' ? strcspn(start, blanks) : 0;
    repl->command = NULL;
    for (size_t i = 0; length > 1 && i < COUNT_OF(commands); i++) {
        repl->command =
            strncmp(commands[i].name, start, length) == 0 ? commands + i : repl->command;
    }
    repl->operand = length > 0 ? trimmed(start + length, end)
                               : (Text){repl->text.bytes, (uint32_t)repl->text.length};
    if (length > 0 && repl->command == NULL) {
        (void)fprintf(stderr, "l5c: error: there is no command '%s'; try :help\n",
                      utf8_printable(repl->arena, arena_copy(repl->arena, start, length)));
        return false;
    }
    if (length > 0 && (repl->operand.length == 0) != (repl->command->operand[0] == '\0')) {
        (void)fprintf(stderr, "l5c: error: '%s' takes %s%s\n", repl->command->name,
                      repl->operand.length == 0 ? "a " : "nothing", repl->command->operand);
        return false;
    }
    return true;
}

static void take_line(void *context) {
    Repl *repl = context;
    Session *session = &repl->session;
    buffer_append(&repl->text, repl->line.bytes, repl->line.length);
    repl->division = (Division){0};
    if (!find_command(repl)) {
        repl->command = NULL;
    } else if (repl->command == NULL || repl->command->takes_form) {
        Division division = divide(session->scratch, session->language, repl->operand);
        repl->division.is_unfinished = division.is_unfinished;
        for (uint32_t i = 0; i < division.entries.count; i++) {
            VECTOR_PUSH(repl->arena, &repl->division.entries, division.entries.items[i]);
        }
        if (is_fresh(session) && headers_for(session->options->language) == HEADERS_CHOOSE) {
            session->language = division.language;
        }
    }
}

/* The forms of one line stop at the first that fails. */
static void perform(Repl *repl) {
    if (repl->command != NULL) {
        repl->command->perform(repl, repl->operand);
        return;
    }
    bool goes_on = true;
    for (uint32_t i = 0; goes_on && i < repl->division.entries.count; i++) {
        Span span = repl->division.entries.items[i];
        goes_on = submit_text(&repl->session,
                              (Text){repl->operand.bytes + span.start, span.end - span.start},
                              TO_EVALUATE);
    }
}

static int compare_words(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static void find_matches(void *context) {
    Repl *repl = context;
    Arena *arena = repl->session.scratch;
    WordList words = known_words(&repl->session);
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        VECTOR_PUSH(arena, &words, commands[i].name);
    }
    qsort(words.items, words.count, sizeof *words.items, compare_words);
    for (uint32_t i = 0; i < words.count; i++) {
        if (strncmp(words.items[i], repl->word.bytes, repl->word.length) == 0 &&
            (i == 0 || strcmp(words.items[i], words.items[i - 1]) != 0)) {
            VECTOR_PUSH(arena, &repl->matches, words.items[i]);
        }
    }
}

static WordList complete(void *context, Text start) {
    Repl *repl = context;
    arena_free(repl->session.scratch);
    repl->word = start;
    repl->matches = (WordList){0};
    return guarded(&repl->session, find_matches, repl) ? repl->matches : (WordList){0};
}

static void serve(void *context) {
    Repl *repl = context;
    Session *session = &repl->session;
    if (terminal_open(complete, repl)) {
        (void)puts("l5c " PACKAGE_VERSION ". Type :help for help, and Ctrl-D to leave.");
        (void)fflush(stdout);
    }
    if (repl->first_file != NULL) {
        submit_file(session, *repl->first_file);
    }
    while (!repl->has_quit) {
        bool is_begun = repl->text.length > 0;
        Reading reading = terminal_read_line(is_begun, &repl->line);
        bool is_taken = reading == READ_LINE && guarded(session, take_line, repl);
        arena_free(session->scratch);
        if (is_taken && repl->division.is_unfinished) {
            continue;
        }
        if (is_taken || (reading == READ_END && is_begun)) {
            perform(repl);
        }
        repl->has_quit |= reading == READ_END && !is_begun;
        arena_free(repl->arena);
        repl->text = (Buffer){.arena = repl->arena};
    }
}

static void begin(void *context) {
    Repl *repl = context;
    Session *session = &repl->session;
    session->scratch = arena_child(&session->arena);
    session->image = new_image(&session->arena, session->options->compile);
    repl->text.arena = repl->arena = arena_child(&session->arena);
}

void run_repl(const ReplOptions *options, const Input *file) {
    const Language *language = file != NULL ? file->language : options->language;
    Repl repl = {
        .session = {.options = options, .language = language != NULL ? language : &language_l5},
        .first_file = file};
    if (guarded(&repl.session, begin, &repl)) {
        pass_on_signals();
        free_at_exit(&repl.session.arena);
        machine_serve(repl.session.image, serve, &repl);
    }
    arena_free(&repl.session.arena);
}
