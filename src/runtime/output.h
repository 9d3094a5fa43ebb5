/* Buffered output, and the ways in which a program ends.
 *
 * The buffer is our own because a signal handler must flush it when the stack runs out. A failure
 * points the same buffer at standard error, so any printing function can help to word it. */
#ifndef L5C_RUNTIME_OUTPUT_H
#define L5C_RUNTIME_OUTPUT_H

#include "runtime/program.h"
#include "runtime/system.h"

enum {
    L5_FAILURE_STATUS = 70
};

static struct {
    char bytes[1 << 14];
    volatile size_t count;
    bool is_failing;
    bool is_terminal;
    bool is_shared; /* with foreign code, whose text in stdout is older than any here */
    void (*divert)(const char *bytes, size_t count); /* if set, it takes all that is put */
    void (*begin_caught)(L5Site site); /* set while there is a handler; see handlers.h */
    void (*end_caught)(void);
    bool (*close_files)(void); /* set once one is open for writing; see ports.h */
} l5_output;

/* Returns false if something that was written to a file is lost. */
L5_PLAIN static bool l5_save_files(void) {
    return l5_output.close_files == NULL || l5_output.close_files();
}

/* Empties the buffer, and returns 0 or the error that lost its text. */
L5_PLAIN static int l5_drain(void) {
    if (l5_output.is_shared) {
        (void)fflush(stdout);
    }
    size_t count = l5_output.count;
    l5_output.count = 0;
    return l5_write(l5_output.is_failing, l5_output.bytes, count);
}

L5_PLAIN static void l5_flush(void) {
    int error = l5_drain();
    if (error != 0 && !l5_output.is_failing) {
        (void)fprintf(stderr, "%s: runtime error: cannot write to standard output: %s\n",
                      l5_program.path, strerror(error));
        (void)l5_save_files();
        _Exit(L5_FAILURE_STATUS);
    }
}

L5_OUT_OF_LINE static void l5_put_bytes(const char *bytes, size_t count) {
    if (l5_output.divert != NULL) {
        l5_output.divert(bytes, count);
        return;
    }
    for (size_t i = 0; i < count; i++) {
        size_t used = l5_output.count;
        l5_output.bytes[used] = bytes[i];
        l5_output.count = ++used;
        if (used == sizeof l5_output.bytes || (bytes[i] == '\n' && l5_output.is_terminal)) {
            l5_flush();
        }
    }
}

L5_OUT_OF_LINE static void l5_put(const char *text) {
    l5_put_bytes(text, strlen(text));
}

static inline void l5_newline(void) {
    l5_put_bytes("\n", 1);
}

/* `site` is NULL for a failure that has no one place. */
L5_PLAIN static void l5_begin_failure(L5Site site, const char *text) {
    if (l5_output.begin_caught != NULL) {
        l5_output.begin_caught(site);
        l5_put(text);
        return;
    }
    (void)l5_drain();
    l5_output.is_failing = true;
    l5_output.divert = NULL;
    l5_put(site != NULL ? site : l5_program.path);
    l5_put(": runtime error: ");
    l5_put(text);
}

L5_PLAIN static _Noreturn void l5_end_failure(const char *text) {
    l5_put(text);
    if (l5_output.begin_caught != NULL) {
        l5_output.end_caught();
    }
    l5_put("\n");
    l5_flush();
    if (l5_program.after_failure != NULL) {
        l5_program.after_failure();
    }
    (void)l5_save_files();
    _Exit(L5_FAILURE_STATUS);
}

L5_PLAIN static _Noreturn void l5_fail(L5Site site, const char *text) {
    l5_begin_failure(site, text);
    l5_end_failure("");
}

/* `procedure` is NULL if it is not known. */
L5_PLAIN static _Noreturn void l5_fail_recursion(const char *what, const L5Procedure *procedure) {
    l5_output.begin_caught = NULL;
    l5_begin_failure(procedure != NULL ? procedure->site : NULL, what);
    l5_put(": the recursion");
    if (procedure != NULL) {
        l5_put(" of '");
        l5_put(procedure->name);
        l5_put("'");
    }
    l5_end_failure(" is too deep, or never ends");
}

L5_PLAIN static _Noreturn void l5_out_of_stack(const L5Procedure *procedure) {
    l5_fail_recursion("out of stack", procedure);
}

L5_PLAIN static _Noreturn void l5_out_of_memory(void) {
    l5_output.begin_caught = NULL;
    l5_fail(NULL, "out of memory");
}

L5_PLAIN static _Noreturn void l5_finish(int status) {
    l5_flush();
    exit(l5_save_files() ? status : L5_FAILURE_STATUS);
}

#endif
