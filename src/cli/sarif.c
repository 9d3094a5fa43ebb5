#include "cli/sarif.h"

#include <ctype.h>
#include <jansson.h>
#include <string.h>

#include "diag/render.h"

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

static json_t *message(const Source *source, const char *text) {
    return json_pack("{ss}", "text", utf8_printable(source->arena, text));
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

void sarif_finish(SarifResults *results, bool has_succeeded) {
    json_t *log = json_pack("{sssss[{s{s{ssss}}s[{sb}]ssso}]}", "$schema",
                            "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/"
                            "sarif-schema-2.1.0.json",
                            "version", "2.1.0", "runs", "tool", "driver", "name", "l5c", "version",
                            PACKAGE_VERSION, "invocations", "executionSuccessful", has_succeeded,
                            "columnKind", "utf16CodeUnits", "results",
                            results != NULL ? results : json_array());
    (void)json_dumpf(log, stderr, JSON_COMPACT);
    (void)fputc('\n', stderr);
    json_decref(log);
}
