#include "lsp/transport.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/limits.h"
#include "base/utf8.h"

enum {
    LONGEST_HEADER = 1024,
    LONGEST_MESSAGE = 4 * LIMIT_FILE_BYTES,
};

static void send_message(json_t *message) {
    char *text = json_dumps(message, JSON_COMPACT);
    if (text != NULL) {
        printf("Content-Length: %zu\r\n\r\n%s", strlen(text), text);
        (void)fflush(stdout);
    }
    free(text);
    json_decref(message);
}

void send_result(json_t *id, json_t *result) {
    send_message(json_pack("{sssO?so?}", "jsonrpc", "2.0", "id", id, "result", result));
}

void send_error(json_t *id, RpcError code, const char *message) {
    send_message(json_pack("{sssO?s{siss}}", "jsonrpc", "2.0", "id", id, "error", "code", code,
                           "message", message));
}

void send_request(const char *method, json_t *params) {
    static json_int_t count;
    send_message(json_pack("{sssIssso}", "jsonrpc", "2.0", "id", ++count, "method", method,
                           "params", params));
}

void send_notification(const char *method, json_t *params) {
    send_message(json_pack("{ssssso}", "jsonrpc", "2.0", "method", method, "params", params));
}

/* Returns the length of the content, or -1 if the headers do not give one. The field is looked for
 * anywhere in a line, to find the way back after content of an unknown length. */
static long long read_headers(void) {
    static const char field[] = "Content-Length:";
    char line[LONGEST_HEADER];
    long long length = -1;
    bool has_header = false;
    while (fgets(line, sizeof line, stdin) != NULL) {
        if (line[strspn(line, "\r\n")] == '\0' && has_header) {
            break;
        }
        for (const char *at = line; *at != '\0'; at++) {
            has_header |= *at != '\r' && *at != '\n';
            if (strncasecmp(at, field, strlen(field)) == 0) {
                char *end = NULL;
                length = strtoll(at + strlen(field), &end, 10);
                length = end == at + strlen(field) ? -1 : length;
            }
        }
    }
    return length;
}

/* Whether the text starts with the escape of a surrogate whose second digit is among `digits`. */
static bool is_surrogate(const char *text, const char *digits) {
    return strncmp(text, "\\u", 2) == 0 && strspn(text + 2, "dD") > 0 &&
           strspn(text + 3, digits) > 0 && strspn(text + 2, "0123456789abcdefABCDEF") >= 4;
}

/* An editor may hold what is not Unicode, which Jansson would refuse along with the whole change.
 * A lone surrogate or a stray byte becomes one UTF-16 unit, so later positions still agree. */
static void mend_unicode(char *text, size_t length) {
    enum {
        ESCAPE = sizeof "\\uD800" - 1
    };
    for (char *at = text; at < text + length;) {
        if (is_surrogate(at, "89abAB") && is_surrogate(at + ESCAPE, "cdefCDEF")) {
            at += ESCAPE + ESCAPE;
        } else if (is_surrogate(at, "89abcdefABCDEF")) {
            /* NOLINTNEXTLINE(bugprone-not-null-terminated-result) */
            at = (char *)memcpy(at, "\\uFFFD", ESCAPE) + ESCAPE;
        } else if (at[0] == '\xED' && (at[1] & 0xE0) == 0xA0 && (at[2] & 0xC0) == 0x80) {
            /* NOLINTNEXTLINE(bugprone-not-null-terminated-result) */
            at = (char *)memcpy(at, "\xEF\xBF\xBD", 3) + 3;
        } else {
            Character character = utf8_read(at, (size_t)(text + length - at));
            if (!character.is_valid) {
                memset(at, '?', character.size);
            }
            at += at[0] == '\\' && at[1] == '\\' ? 2 : character.size;
        }
    }
}

static json_t *read_content(size_t length) {
    char *text = malloc(length + 1);
    json_t *message = NULL;
    json_error_t error;
    if (text == NULL) {
        send_error(NULL, RPC_INTERNAL_ERROR, "out of memory");
    } else if (fread(text, 1, length, stdin) == length) {
        text[length] = '\0';
        mend_unicode(text, length);
        message = json_loadb(text, length, JSON_DECODE_ANY | JSON_ALLOW_NUL, &error);
        if (message == NULL) {
            send_error(NULL, RPC_PARSE_ERROR, "the message is not valid JSON");
        }
    }
    free(text);
    return message;
}

json_t *receive_message(void) {
    json_t *message = NULL;
    while (message == NULL) {
        long long length = read_headers();
        if (feof(stdin) || ferror(stdin) || ferror(stdout)) {
            break;
        }
        if (length < 0 || length > LONGEST_MESSAGE) {
            send_error(NULL, RPC_PARSE_ERROR,
                       "the message has no Content-Length, or too great a one");
        } else {
            message = read_content((size_t)length);
        }
    }
    return message;
}
