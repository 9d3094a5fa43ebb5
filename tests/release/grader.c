/* Grades a folder of submissions: each must be fully annotated core L5, of the type that is asked.
 *
 *     cc grader.c $(pkg-config --cflags --libs l5) -o grader
 *     ./grader submissions '(number -> number)'
 */
#include <glob.h>
#include <l5.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>

enum {
    LARGEST_SUBMISSION = 1 << 20
};

static l5_unit *check_file(const char *path) {
    static const char *const options[] = {"-pedantic-errors", "-Werror=missing-annotations", NULL};
    static char text[LARGEST_SUBMISSION];
    l5_unit *unit = NULL;
    FILE *file = fopen(path, "rb");
    if (file != NULL) {
        size_t size = fread(text, 1, sizeof text, file);
        if (feof(file)) {
            l5_check(path, text, size, options, &unit);
        }
        (void)fclose(file);
    }
    return unit;
}

static bool grade(const char *path, const char *wanted) {
    l5_unit *unit = check_file(path);
    const char *type = NULL;
    bool passes = false;
    if (unit == NULL) {
        printf("%s: fail: it is unreadable or too large\n", path);
    } else if (l5_program_type(unit, &type) == L5_OK) {
        passes = strcmp(type, wanted) == 0;
        printf("%s: %s%s\n", path, passes ? "pass" : "fail: its type is ", passes ? "" : type);
    } else {
        printf("%s: fail\n", path);
        for (const l5_diagnostic *d = l5_first_diagnostic(unit); d != NULL;
             d = l5_next_diagnostic(d)) {
            l5_range range = l5_diagnostic_range(d);
            printf("  %u:%u: %s\n", range.line, range.column, l5_diagnostic_message(d));
        }
    }
    l5_free(unit);
    return passes;
}

int main(int count, char **arguments) {
    char pattern[FILENAME_MAX];
    glob_t found;
    if (count != 3 || snprintf(pattern, sizeof pattern, "%s/*.l5", arguments[1]) >= FILENAME_MAX ||
        glob(pattern, 0, NULL, &found) != 0) {
        (void)fputs("usage: grader FOLDER-OF-L5-FILES TYPE\n", stderr);
        return 2;
    }
    bool all_pass = true;
    for (size_t i = 0; i < found.gl_pathc; i++) {
        all_pass &= grade(found.gl_pathv[i], arguments[2]);
    }
    globfree(&found);
    return all_pass ? 0 : 1;
}
