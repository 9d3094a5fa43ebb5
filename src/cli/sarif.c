#include "cli/sarif.h"

#include <ctype.h>
#include <jansson.h>
#include <stdlib.h>
#include <string.h>

#include "cli/report.h"
#include "diag/render.h"

/* What befell the tool, as against what it found. */
static json_t *notifications;
static bool has_failed;

static json_t *artifact(const Source *source) {
    Buffer uri = {.arena = source->arena};
    buffer_puts(&uri, source->path[0] == '/' ? "file://" : "");
    for (const char *at = source->path; *at != '\0'; at++) {
        unsigned char byte = (unsigned char)*at;
        buffer_printf(
            &uri, (byte < 0x80 && isalnum(byte)) || strchr("/-._~", byte) != NULL ? "%c" : "%%%02X",
            byte);
    }
    return json_pack("{ss}", "uri", buffer_text(&uri));
}

static json_t *region(Source *source, Span span) {
    Position start = source_position(source, span.start);
    Position end = source_position(source, span.end);
    return json_pack("{sisisisi}", "startLine", (int)start.line, "startColumn",
                     (int)start.utf16_column, "endLine", (int)end.line, "endColumn",
                     (int)end.utf16_column);
}

static json_t *location(Source *source, Span span) {
    return json_pack("{s{soso}}", "physicalLocation", "artifactLocation",
                     artifact(source_at(source, span.start)), "region", region(source, span));
}

/* A single brace would start a placeholder. It takes no arena, since that may have run out. */
static json_t *plain_message(const char *bytes, size_t size) {
    char *text = malloc(2 * size + 1);
    size_t length = 0;
    for (size_t at = 0; text != NULL && at < size;) {
        Character character = utf8_read(bytes + at, size - at);
        bool is_brace = bytes[at] == '{' || bytes[at] == '}';
        for (int copies = 1 + is_brace; copies > 0; copies--) {
            memcpy(text + length, character.is_valid ? bytes + at : "?",
                   character.is_valid ? character.size : 1);
            length += character.is_valid ? character.size : 1;
        }
        at += character.size;
    }
    json_t *message = json_pack("{ss%}", "text", text != NULL ? text : "", length);
    free(text);
    return message;
}

static json_t *message(const Source *source, const char *text) {
    text = utf8_printable(source->arena, text);
    return plain_message(text, strlen(text));
}

static void notify(const char *level, const char *bytes, size_t size) {
    json_array_append_new(
        notifications, json_pack("{ssso}", "level", level, "message", plain_message(bytes, size)));
}

static void add_failure(const char *text) {
    has_failed = true;
    notify("error", text, strlen(text));
}

void sarif_start(void) {
    notifications = json_array();
    divert_failures(add_failure);
}

void sarif_add_tool_output(const char *bytes, size_t size) {
    notify("note", bytes, size);
}

static json_t *related_locations(Source *source, const Diagnostic *diagnostic) {
    json_t *locations = json_array();
    for (uint32_t i = 0; i < diagnostic->notes.count; i++) {
        json_t *note = location(source, diagnostic->notes.items[i].span);
        json_object_set_new(note, "message", message(source, diagnostic->notes.items[i].message));
        json_array_append_new(locations, note);
    }
    return locations;
}

static json_t *fixes(Source *source, EditList edits) {
    json_t *replacements = json_array();
    for (uint32_t i = 0; i < edits.count; i++) {
        json_array_append_new(replacements,
                              json_pack("{sos{ss}}", "deletedRegion",
                                        region(source, edits.items[i].span), "insertedContent",
                                        "text", edits.items[i].replacement));
    }
    return json_pack("[{s[{soso}]}]", "artifactChanges", "artifactLocation",
                     artifact(source_at(source, edits.items[0].span.start)), "replacements",
                     replacements);
}

void sarif_add(SarifResults **results, Source *source, const Diagnostic *diagnostic) {
    const char *code = diagnostic_code(source->arena, diagnostic);
    json_t *result = json_pack("{sssssos[o]so}", "ruleId", code != NULL ? code : "error", "level",
                               diagnostic->severity == SEVERITY_ERROR ? "error" : "warning",
                               "message", message(source, diagnostic->message), "locations",
                               location(source, diagnostic->span), "relatedLocations",
                               related_locations(source, diagnostic));
    if (diagnostic->fix.count > 0) {
        json_object_set_new(result, "fixes", fixes(source, diagnostic->fix));
    }
    *results = *results != NULL ? *results : json_array();
    json_array_append_new(*results, result);
}

/* Lists each rule that a result names, and gives the result its place in that list. */
static json_t *list_rules(json_t *results) {
    json_t *rules = json_array();
    json_t *places = json_object();
    for (size_t i = 0; i < json_array_size(results); i++) {
        json_t *result = json_array_get(results, i);
        const char *id = json_string_value(json_object_get(result, "ruleId"));
        if (json_object_get(places, id) == NULL) {
            json_object_set_new(places, id, json_integer((json_int_t)json_array_size(rules)));
            json_array_append_new(rules, json_pack("{ss}", "id", id));
        }
        json_object_set(result, "ruleIndex", json_object_get(places, id));
    }
    json_decref(places);
    return rules;
}

void sarif_finish(SarifResults *results) {
    divert_failures(NULL);
    json_t *tool = json_pack("{s{ssssso}}", "driver", "name", "l5c", "version", PACKAGE_VERSION,
                             "rules", list_rules(results));
    json_t *invocation = json_pack("{sbso}", "executionSuccessful", !has_failed,
                                   "toolExecutionNotifications", notifications);
    json_t *log =
        json_pack("{sssss[{sos[o]ssso}]}", "$schema",
                  "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/"
                  "sarif-schema-2.1.0.json",
                  "version", "2.1.0", "runs", "tool", tool, "invocations", invocation, "columnKind",
                  "utf16CodeUnits", "results", results != NULL ? results : json_array());
    (void)json_dumpf(log, stderr, JSON_COMPACT);
    (void)fputc('\n', stderr);
    json_decref(log);
}
