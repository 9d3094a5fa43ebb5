#include "syntax/encoding.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>

#include "base/limits.h"

/* A byte of any encoding becomes at most this many bytes of UTF-8. */
enum {
    GREATEST_GROWTH = 4
};

static bool starts_with(Text text, const char *mark, size_t size) {
    return text.length >= size && memcmp(text.bytes, mark, size) == 0;
}

static Text without_utf8_mark(Text text) {
    return starts_with(text, "\xEF\xBB\xBF", 3) ? (Text){text.bytes + 3, text.length - 3} : text;
}

/* Without a mark, UTF-16 shows by the NULs beside the ASCII that any program starts with. */
static const char *evident_charset(Text text) {
    if (starts_with(text, "\xFF\xFE\0\0", 4) || starts_with(text, "\0\0\xFE\xFF", 4)) {
        return text.bytes[0] == '\0' ? "UTF-32BE" : "UTF-32LE";
    }
    if (starts_with(text, "\xFF\xFE", 2) || starts_with(text, "\xFE\xFF", 2)) {
        return text.bytes[0] == '\xFE' ? "UTF-16BE" : "UTF-16LE";
    }
    if (text.length < 2 || text.length % 2 != 0 ||
        (text.bytes[0] == '\0') == (text.bytes[1] == '\0')) {
        return NULL;
    }
    return text.bytes[0] == '\0' ? "UTF-16BE" : "UTF-16LE";
}

static bool open_converter(const char *charset, iconv_t *converter) {
    *converter = iconv_open("UTF-8", charset);
    return (intptr_t)*converter != -1;
}

bool is_known_charset(const char *charset) {
    iconv_t converter;
    return open_converter(charset, &converter) && iconv_close(converter) == 0;
}

/* Converts as much of `*text` as is valid, and returns whether that is all of it. */
static bool convert(Arena *arena, const char *charset, Text *text) {
    size_t room = (size_t)text->length * GREATEST_GROWTH;
    size_t left = text->length;
    char *from = (char *)text->bytes;
    char *start = arena_alloc(arena, room + 1);
    char *to = start;
    iconv_t converter;
    if (open_converter(charset, &converter)) {
        (void)iconv(converter, &from, &left, &to, &room);
        (void)iconv(converter, NULL, NULL, &to, &room);
        iconv_close(converter);
    } else if (errno == ENOMEM) {
        arena_exhausted(arena);
    }
    *text = (Text){start, (uint32_t)(to - start)};
    return left == 0;
}

/* Returns NULL, or why it is no program at all. */
static const char *refusal_of(Text text) {
    static const char drracket_mark[] = "#reader(lib\"read.ss\"\"wxme\")";
    if (starts_with(text, drracket_mark, strlen(drracket_mark))) {
        return "this file is in DrRacket's WXME format; save it as text, with File > Save Other > "
               "Save Definitions as Text";
    }
    bool is_binary = text.length > 0 && memchr(text.bytes, '\0', text.length) != NULL;
    return is_binary ? "this is a binary file, not the text of a program" : NULL;
}

bool decode_input(Arena *arena, const Input *input, Source *main, Diagnostics *diagnostics,
                  Source **source) {
    bool is_too_large = input->size > LIMIT_FILE_BYTES;
    Text bytes = {input->bytes, is_too_large ? 0 : (uint32_t)input->size};
    Text text = without_utf8_mark(bytes);
    const char *charset = evident_charset(bytes);
    charset = charset != NULL || text.length < bytes.length ? charset : input->charset;
    bool is_whole = charset == NULL || convert(arena, charset, &text);
    text = without_utf8_mark(text);
    const char *refusal = is_too_large
                              ? arena_printf(arena, "the file is larger than the limit of %d MiB",
                                             LIMIT_FILE_BYTES >> 20)
                              : refusal_of(text);
    text = refusal != NULL ? (Text){"", 0} : text;
    *source = main != NULL ? source_append(main, input->path, text.bytes, text.length)
                           : source_new(arena, input->path, text.bytes, text.length);
    if (refusal != NULL) {
        diag_error(diagnostics, span_at((*source)->start), "%s", refusal);
    } else if (!is_whole) {
        diag_error(diagnostics, span_at((*source)->length),
                   "the text is not valid %s from here on; name its encoding with -finput-charset=",
                   charset);
    }
    return refusal == NULL && is_whole;
}

/* Accented Latin letters come one at a time, while other scripts make whole words of high bytes. */
static const char *likely_charset(const char *text) {
    size_t length = 0;
    bool is_hebrew = true;
    for (unsigned char byte; (byte = (unsigned char)text[length]) >= 0x80; length++) {
        is_hebrew &= byte >= 0xE0 && byte <= 0xFA;
    }
    return length < 3 ? "windows-1252" : is_hebrew ? "windows-1255" : "windows-1251";
}

void report_invalid_byte(Diagnostics *diagnostics, const Source *source, uint32_t offset) {
    const char *charset = likely_charset(source->text + offset);
    diag_error(diagnostics, (Span){offset, offset + 1},
               "byte 0x%02X is not valid UTF-8; save the file as UTF-8, or name its encoding, "
               "as in -finput-charset=%s",
               (unsigned char)source->text[offset], charset);
}
