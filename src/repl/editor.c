#include "repl/editor.h"

#ifdef HAVE_LIBEDIT
#include <dlfcn.h>
#include <histedit.h>
#include <limits.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    HISTORY_LINES = 1000,
    LIST_WIDTH = 80,
};

/* libedit calls back with no context. */
static struct {
    EditLine *(*el_init)(const char *, FILE *, FILE *, FILE *);
    int (*el_set)(EditLine *, int, ...);
    int (*el_source)(EditLine *, const char *);
    const char *(*el_gets)(EditLine *, int *);
    const LineInfo *(*el_line)(EditLine *);
    int (*el_insertstr)(EditLine *, const char *);
    History *(*history_init)(void);
    int (*history)(History *, HistEvent *, int, ...);

    EditLine *line;
    History *lines;
    char history_path[PATH_MAX]; /* or empty */
    const char *prompt;
    Completer *complete;
    void *context;
} editor;

static bool find(void *library, const char *name, void *function) {
    void *address = dlsym(library, name);
    memcpy(function, &address, sizeof address);
    return address != NULL;
}

static bool load_library(void) {
    static const char *const names[] = {"libedit.so.2", "libedit.so.0", "libedit.3.dylib",
                                        "libedit.so"};
    void *library = NULL;
    for (size_t i = 0; i < COUNT_OF(names) && library == NULL; i++) {
        library = dlopen(names[i], RTLD_LAZY);
    }
#define FIND(name) find(library, #name, &editor.name)
    return library != NULL && FIND(el_init) && FIND(el_set) && FIND(el_source) && FIND(el_gets) &&
           FIND(el_line) && FIND(el_insertstr) && FIND(history_init) && FIND(history);
#undef FIND
}

static const char *current_prompt(EditLine *line) {
    (void)line;
    return editor.prompt;
}

static void list_words(WordList words) {
    for (size_t i = 0, column = LIST_WIDTH; i < words.count; i++) {
        size_t width = strlen(words.items[i]) + 2;
        bool wraps = column + width > LIST_WIDTH;
        (void)printf("%s%s", wraps ? "\n" : "  ", words.items[i]);
        column = wraps ? width : column + width;
    }
    (void)putchar('\n');
}

/* Adds what all the matches share, or else lists them. With no word begun, it indents. */
static unsigned char complete_word(EditLine *line, int key) {
    (void)key;
    const LineInfo *info = editor.el_line(line);
    const char *start = info->cursor;
    while (start > info->buffer && strchr(" \t()[]'`,\"", start[-1]) == NULL) {
        start--;
    }
    size_t typed = (size_t)(info->cursor - start);
    if (typed == 0) {
        return editor.el_insertstr(line, "  ") == 0 ? CC_REFRESH : CC_ERROR;
    }
    WordList words = editor.complete(editor.context, (Text){start, (uint32_t)typed});
    if (words.count == 0) {
        return CC_ERROR;
    }
    const char *first = words.items[0];
    size_t shared = typed;
    while (first[shared] != '\0' && first[shared] == VECTOR_LAST(&words)[shared]) {
        shared++;
    }
    while (shared > typed && utf8_is_continuation(first[shared])) {
        shared--;
    }
    if (shared == typed && words.count > 1) {
        list_words(words);
        return CC_REDISPLAY;
    }
    char rest[LINE_MAX];
    (void)snprintf(rest, sizeof rest, "%.*s%s", (int)(shared - typed), first + typed,
                   words.count == 1 ? " " : "");
    return editor.el_insertstr(line, rest) == 0 ? CC_REFRESH : CC_ERROR;
}

static void open_history(void) {
    const char *home = getenv("HOME");
    HistEvent event;
    editor.history(editor.lines, &event, H_SETSIZE, HISTORY_LINES);
    editor.history(editor.lines, &event, H_SETUNIQUE, 1);
    if (home != NULL && *home != '\0') {
        (void)snprintf(editor.history_path, sizeof editor.history_path, "%s/.l5c_history", home);
        editor.history(editor.lines, &event, H_LOAD, editor.history_path);
    }
    editor.el_set(editor.line, EL_HIST, editor.history, editor.lines);
}

bool editor_open(Completer *complete, void *context) {
    if (!load_library()) {
        return false;
    }
    /* Programs are UTF-8, whatever the user's locale says. */
    if (setlocale(LC_CTYPE, "C.UTF-8") == NULL) {
        (void)setlocale(LC_CTYPE, "");
    }
    editor.line = editor.el_init("l5c", stdin, stdout, stderr);
    editor.lines = editor.history_init();
    if (editor.line == NULL || editor.lines == NULL) {
        return false;
    }
    editor.complete = complete;
    editor.context = context;
    open_history();
    editor.el_set(editor.line, EL_EDITOR, "emacs");
    editor.el_set(editor.line, EL_SIGNAL, 1);
    editor.el_set(editor.line, EL_PROMPT, current_prompt);
    editor.el_set(editor.line, EL_ADDFN, "l5-complete", "Complete a name", complete_word);
    editor.el_set(editor.line, EL_BIND, "^I", "l5-complete", NULL);
    editor.el_set(editor.line, EL_BIND, "^R", "em-inc-search-prev", NULL);
    editor.el_set(editor.line, EL_BIND, "^W", "ed-delete-prev-word", NULL);
    editor.el_set(editor.line, EL_BIND, "\\e[3~", "ed-delete-next-char", NULL);
    editor.el_source(editor.line, NULL);
    return true;
}

/* The history is saved at once, since a program may end the process. */
Reading editor_read_line(const char *prompt, Text *line) {
    int count = 0;
    editor.prompt = prompt;
    const char *text = editor.el_gets(editor.line, &count);
    if (text == NULL) {
        return READ_END;
    }
    *line = (Text){text, (uint32_t)strlen(text)};
    HistEvent event;
    if (text[strspn(text, " \t\n")] != '\0') {
        editor.history(editor.lines, &event, H_ENTER, text);
        if (editor.history_path[0] != '\0') {
            editor.history(editor.lines, &event, H_SAVE, editor.history_path);
        }
    }
    return READ_LINE;
}

#else

bool editor_open(Completer *complete, void *context) {
    (void)complete, (void)context;
    return false;
}

Reading editor_read_line(const char *prompt, Text *line) {
    (void)prompt, (void)line;
    return READ_END;
}

#endif
