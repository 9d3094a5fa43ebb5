/* Ports. One is an object of two fields: its path, and the address of its L5File as a number, which
 * is 0 once it is closed. A port that fails is closed, so no failure is reported twice. */
#ifndef L5C_RUNTIME_PORTS_H
#define L5C_RUNTIME_PORTS_H

#include "runtime/files.h"
#include "runtime/input.h"

typedef struct L5File {
    L5Reader stream; /* in writing, its bytes up to `end` are those that wait */
    struct L5File *next;
    struct L5File **link; /* what points to it in the list of those that are open */
    bool is_written;
    char path[];
} L5File;

enum {
    L5_WRITE_BUFFER = 1 << 14
};

static struct {
    L5File *open;
    L5Value port; /* the one in use, for a failure; nothing collects before that */
    L5Site site;
} l5_ports;

static inline L5File *l5_file_of(L5Value port) {
    L5_PROMISED(l5_is_input_port(port) || l5_is_output_port(port));
    return (L5File *)(uintptr_t)l5_number(l5_object(port)[2]);
}

/* It has no file, and so closing it does nothing. */
static _Alignas(8) L5Value l5_standard_error[3];

static inline L5Value l5_error_port(void) {
    l5_standard_error[0] = L5_HEADER(L5_OUTPUT_PORT, 2);
    l5_standard_error[2] = l5_box_number(0);
    return l5_tagged(l5_standard_error, L5_TAG_OBJECT);
}

/* This and the next return 0, or the number of the error. */
L5_PLAIN static int l5_drain_file(L5File *file) {
    size_t count = file->stream.end;
    file->stream.end = 0;
    return l5_write_to(file->stream.file, file->stream.bytes, count);
}

L5_PLAIN static int l5_end_file(L5File *file) {
    int error = file->is_written ? l5_drain_file(file) : 0;
    int closing = l5_close(file->stream.file);
    return error != 0 ? error : closing;
}

/* For the end of the program, which may be in a signal handler, so nothing is freed. */
L5_PLAIN static bool l5_close_files(void) {
    bool is_all_saved = true;
    l5_output.close_files = NULL;
    for (L5File *file = l5_ports.open; file != NULL; file = file->next) {
        int error = file->is_written ? l5_end_file(file) : 0;
        if (error != 0) {
            (void)fprintf(stderr, "%s: runtime error: cannot write \"%s\": %s\n", l5_program.path,
                          file->path, strerror(error));
            is_all_saved = false;
        }
    }
    return is_all_saved;
}

L5_PLAIN static int l5_release_port(L5Value port) {
    L5File *file = l5_file_of(port);
    int error = l5_end_file(file);
    *file->link = file->next;
    if (file->next != NULL) {
        file->next->link = file->link;
    }
    l5_object(port)[2] = l5_box_number(0);
    free(file->stream.bytes);
    free(file);
    return error;
}

L5_PLAIN static _Noreturn void l5_fail_port(L5Value port, const char *reason, L5Site site) {
    l5_fail_file(l5_is_input_port(port) ? "read" : "write", l5_object(port)[1], reason, site);
}

L5_PLAIN static void l5_abandon_port(int error) {
    (void)l5_release_port(l5_ports.port);
    l5_fail_port(l5_ports.port, strerror(error), l5_ports.site);
}

L5_PLAIN static void l5_close_port(L5Value port, L5Site site) {
    int error = l5_file_of(port) != NULL ? l5_release_port(port) : 0;
    if (error != 0) {
        l5_fail_port(port, strerror(error), site);
    }
}

L5_PLAIN static L5Value l5_open_port(L5Value *roots, L5Value path, L5Layout layout, L5Site site) {
    const char *name = l5_path("open", path, site);
    int opened = l5_open(name, layout == L5_OUTPUT_PORT);
    if (opened < 0) {
        l5_fail_file("open", path, strerror(errno), site);
    }
    L5File *file = l5_resize(NULL, sizeof *file + strlen(name) + 1, 1);
    file->stream = (L5Reader){.file = opened, .fail = l5_abandon_port};
    file->is_written = layout == L5_OUTPUT_PORT;
    file->next = l5_ports.open;
    if (file->next != NULL) {
        file->next->link = &file->next;
    }
    file->link = &l5_ports.open;
    l5_ports.open = file;
    memcpy(file->path, name, strlen(name) + 1);
    roots[0] = path;
    L5Value *port = l5_allocate(roots + 1, 3);
    port[0] = L5_HEADER(layout, 2);
    port[1] = roots[0];
    port[2] = l5_box_number((double)(uintptr_t)file);
    return l5_tagged(port, L5_TAG_OBJECT);
}

L5_PLAIN static L5Value l5_open_input_file(L5Value *roots, L5Value path, L5Site site) {
    return l5_open_port(roots, path, L5_INPUT_PORT, site);
}

L5_PLAIN static L5Value l5_open_output_file(L5Value *roots, L5Value path, L5Site site) {
    L5Value port = l5_open_port(roots, path, L5_OUTPUT_PORT, site);
    L5File *file = l5_file_of(port);
    file->stream.bytes = l5_resize(NULL, L5_WRITE_BUFFER, 1);
    l5_output.close_files = l5_close_files;
    return port;
}

L5_OUT_OF_LINE static L5File *l5_use_port(L5Value port, L5Site site) {
    if (l5_file_of(port) == NULL) {
        l5_fail_port(port, "the port is closed", site);
    }
    l5_ports.port = port;
    l5_ports.site = site;
    return l5_file_of(port);
}

static inline bool l5_port_has_ended(L5Value port, L5Site site) {
    return l5_is_exhausted(&l5_use_port(port, site)->stream);
}

L5_OUT_OF_LINE static L5Value l5_port_line(L5Value *roots, L5Value port, L5Site site) {
    if (l5_port_has_ended(port, site)) {
        l5_fail_port(port, "'read-line' is past the end of the file", site);
    }
    return l5_next_line(roots, &l5_file_of(port)->stream, site);
}

L5_PLAIN static L5Value l5_port_rest(L5Value *roots, L5Value port, L5Site site) {
    L5Reader *reader = &l5_use_port(port, site)->stream;
    while (!reader->has_ended) {
        l5_read_more(reader);
    }
    size_t start = reader->start;
    reader->start = reader->end;
    return l5_string_of_bytes(roots, reader->bytes + start, reader->end - start);
}

L5_PLAIN static void l5_send_to_standard_error(L5Site site) {
    l5_flush();
    int error = l5_write(true, l5_text.bytes, l5_text.count);
    if (error != 0) {
        l5_begin_failure(site, "cannot write to standard error: ");
        l5_end_failure(strerror(error));
    }
}

/* Ends the text that l5_begin_text began, and writes it to the port. */
L5_OUT_OF_LINE static void l5_send_text(L5Value port, L5Site site) {
    l5_output.divert = NULL;
    if (l5_object(port) == l5_standard_error) {
        l5_send_to_standard_error(site);
        return;
    }
    L5File *file = l5_use_port(port, site);
    int error = file->stream.end + l5_text.count > L5_WRITE_BUFFER ? l5_drain_file(file) : 0;
    if (error == 0 && l5_text.count > L5_WRITE_BUFFER) {
        error = l5_write_to(file->stream.file, l5_text.bytes, l5_text.count);
    } else if (error == 0) {
        memcpy(file->stream.bytes + file->stream.end, l5_text.bytes, l5_text.count);
        file->stream.end += l5_text.count;
    }
    if (error != 0) {
        l5_abandon_port(error);
    }
}

#endif
