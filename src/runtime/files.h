/* Files by name. */
#ifndef L5C_RUNTIME_FILES_H
#define L5C_RUNTIME_FILES_H

#include "runtime/atoms.h"
#include "runtime/text.h"

L5_PLAIN static _Noreturn void l5_fail_file(const char *verb, L5Value path, const char *reason,
                                            L5Site site) {
    l5_begin_failure(site, "cannot ");
    l5_put(verb);
    l5_put(" ");
    l5_write_string(path);
    l5_put(": ");
    l5_end_failure(reason);
}

/* The bytes last until the next text is begun. */
L5_PLAIN static const char *l5_path(const char *verb, L5Value path, L5Site site) {
    const char *bytes = l5_c_string(path);
    if (bytes == NULL) {
        l5_fail_file(verb, path, "a path cannot hold a NUL character", site);
    }
    return bytes;
}

L5_PLAIN static bool l5_file_exists(L5Value path, L5Site site) {
    return l5_is_file(l5_path("look for", path, site));
}

L5_PLAIN static void l5_delete_file(L5Value path, L5Site site) {
    int error = l5_unlink(l5_path("delete", path, site));
    if (error != 0) {
        l5_fail_file("delete", path, strerror(error), site);
    }
}

#endif
