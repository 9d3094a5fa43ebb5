#include "repl/session.h"

#include <stdio.h>
#include <string.h>

#include "base/guard.h"
#include "explain/explain.h"
#include "repl/replies.h"
#include "repl/snapshot.h"

typedef struct Submission {
    Session *session;
    Input input;
    Purpose purpose;
    bool is_file;
    /* What comes of it. */
    Program *program; /* NULL unless it is ready to run */
    bool *is_lost;
    Buffer messages;
    Buffer reply;
    Buffer suffix; /* of the value */
} Submission;

bool guarded(Session *session, void (*work)(void *context), void *context) {
    bool has_finished = guard_run(&session->arena, work, context);
    if (!has_finished) {
        (void)fputs("l5c: error: out of memory\n", stderr);
    }
    return has_finished;
}

Program *check_entry(Session *session, Input input, Entry entry, Diagnostics *diagnostics,
                     Step *derivation) {
    entry.earlier = session->entries.items;
    entry.earlier_count = session->entries.count;
    input.entry = arena_copy(session->scratch, &entry, sizeof entry);
    return check_input(session->scratch, &input, diagnostics, derivation);
}

/* In a language with no definitions, an entry leaves nothing behind. */
static void keep(Submission *submission, Program *program) {
    Session *session = submission->session;
    Arena *arena = &session->arena;
    Input input = submission->input;
    Entry *entry = ARENA_NEW(arena, Entry);
    entry->is_file = submission->is_file;
    entry->is_lost = submission->is_lost =
        ARENA_ARRAY(arena, bool, program->body->scope.forms.count);
    input.entry = entry;
    input.path = arena_copy(arena, input.path, strlen(input.path));
    input.bytes = arena_copy(arena, input.bytes, input.size);
    if (program->language->has_library) {
        VECTOR_PUSH(arena, &session->entries, input);
        keep_entry(session->image, program);
    }
    session->language = program->language;
    submission->program = program;
}

static void evaluate(Submission *submission, Program *program, Diagnostics *diagnostics) {
    describe_definitions(&submission->reply, program);
    describe_value(&submission->suffix, program);
    describe_replacements(&submission->messages, program);
    if (translate_entry(submission->session->image, program, diagnostics)) {
        keep(submission, program);
    }
}

static void prepare(void *context) {
    Submission *submission = context;
    Session *session = submission->session;
    submission->messages.arena = submission->reply.arena = submission->suffix.arena =
        session->scratch;
    Input *input = &submission->input;
    input->bytes = arena_copy(session->scratch, input->bytes, input->size);
    input->reader = new_snapshot(&session->arena);
    Diagnostics diagnostics = {.arena = session->scratch, .levels = session->options->levels};
    Step derivation = {0};
    Program *program = check_entry(session, *input, (Entry){.is_file = submission->is_file},
                                   &diagnostics, &derivation);
    if (is_fresh(session) && submission->is_file) {
        session->language = program->language; /* even if the file has errors */
    }
    if (!is_fresh(session) && program->language != session->language) {
        diag_take_back(&diagnostics, 0);
        diag_error(&diagnostics, span_at(0),
                   "this is in the language '%s', but the session is in '%s'",
                   program->language->name, session->language->name);
    } else if (submission->purpose == TO_DERIVE) {
        print_derivation(&submission->reply, program, &derivation, &diagnostics, DERIVATION_TEXT,
                         NULL);
    } else if (diagnostics.error_count == 0 && submission->purpose == TO_SHOW_TYPE) {
        describe_types(&submission->reply, program);
    } else if (diagnostics.error_count == 0) {
        evaluate(submission, program, &diagnostics);
    }
    Buffer messages = {.arena = session->scratch};
    describe_diagnostics(&messages, program, &diagnostics, &session->options->render);
    (void)fputs(buffer_text(&messages), stderr);
    if (submission->purpose != TO_EVALUATE) {
        (void)fputs(buffer_text(&submission->reply), stdout);
    }
    buffer_text(&submission->reply);
    buffer_text(&submission->messages);
    buffer_text(&submission->suffix);
}

static bool submit(Submission *submission) {
    Session *session = submission->session;
    bool has_run = guarded(session, prepare, submission) && submission->program != NULL;
    bool has_succeeded = has_run && machine_run();
    if (has_succeeded) {
        (void)fputs(submission->reply.bytes, stdout);
        (void)fflush(stdout);
        (void)fputs(submission->messages.bytes, stderr);
        machine_print_result(submission->suffix.bytes);
    } else if (has_run) {
        find_lost_definitions(session->image, submission->program, submission->is_lost);
    }
    (void)fflush(stdout);
    arena_free(session->scratch);
    return has_succeeded;
}

bool submit_text(Session *session, Text text, Purpose purpose) {
    char path[sizeof "<entry >" + 3 * sizeof session->serial];
    (void)snprintf(path, sizeof path, "<entry %u>", ++session->serial);
    Input input = {.language = session->language,
                   .path = path,
                   .bytes = text.bytes,
                   .size = text.length,
                   .headers = headers_for(session->options->language)};
    return submit(&(Submission){.session = session, .input = input, .purpose = purpose});
}

/* One whose name says nothing else is read in the language of the session. */
bool submit_file(Session *session, Input file) {
    if (file.language->has_library && session->language->has_library) {
        file.language = session->language;
    }
    return submit(&(Submission){.session = session, .input = file, .is_file = true});
}
