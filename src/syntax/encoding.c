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

bool decode_input(Arena *arena, const Input *input, Diagnostics *diagnostics, Source **source) {
    *source = source_new(arena, input->path, "", 0);
    if (input->size > LIMIT_FILE_BYTES) {
        diag_error(diagnostics, span_at(0), "the file is larger than the limit of %d MiB",
                   LIMIT_FILE_BYTES >> 20);
        return false;
    }
    Text bytes = {input->bytes, (uint32_t)input->size};
    Text text = without_utf8_mark(bytes);
    const char *charset = evident_charset(bytes);
    charset = charset != NULL || text.length < bytes.length ? charset : input->charset;
    bool is_whole = charset == NULL || convert(arena, charset, &text);
    text = without_utf8_mark(text);
    if (text.length > 0 && memchr(text.bytes, '\0', text.length) != NULL) {
        diag_error(diagnostics, span_at(0), "this is a binary file, not the text of a program");
        return false;
    }
    *source = source_new(arena, input->path, text.bytes, text.length);
    if (!is_whole) {
        diag_error(diagnostics, span_at(text.length),
                   "the text is not valid %s from here on; name its encoding with -finput-charset=",
                   charset);
    }
    return is_whole;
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
