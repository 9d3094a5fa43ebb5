/* l5-lsp: the life of a session, and the dispatch of its messages. */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/guard.h"
#include "lsp/features.h"
#include "lsp/transport.h"
#include "lsp/workspace.h"

typedef enum Phase {
    PHASE_STARTING,
    PHASE_RUNNING,
    PHASE_SHUT_DOWN,
} Phase;

typedef struct Server {
    Phase phase;
    Client client;
    WarningLevels levels;
    Document *documents;
} Server;

typedef enum Place {
    NO_PLACE,
    AT_POSITION,
    IN_RANGE,
} Place;

static const struct {
    const char *method;
    Feature *feature;
    Place place;
} features[] = {
    {"textDocument/hover", hover, AT_POSITION},
    {"textDocument/definition", find_definition, AT_POSITION},
    {"textDocument/references", find_references, AT_POSITION},
    {"textDocument/prepareRename", prepare_rename, AT_POSITION},
    {"textDocument/rename", rename_symbol, AT_POSITION},
    {"textDocument/completion", complete, AT_POSITION},
    {"textDocument/documentSymbol", list_symbols, NO_PLACE},
    {"textDocument/inlayHint", list_inlay_hints, IN_RANGE},
    {"textDocument/codeAction", list_code_actions, IN_RANGE},
};

static const char capabilities[] =
    "{\"capabilities\": {\"positionEncoding\": \"utf-16\","
    " \"textDocumentSync\": {\"openClose\": true, \"change\": 2},"
    " \"hoverProvider\": true, \"definitionProvider\": true, \"referencesProvider\": true,"
    " \"renameProvider\": {\"prepareProvider\": true}, \"documentSymbolProvider\": true,"
    " \"completionProvider\": {}, \"inlayHintProvider\": true, \"codeActionProvider\": true,"
    " \"executeCommandProvider\": {\"commands\": [\"" FIX_COMMAND "\"]}},"
    " \"serverInfo\": {\"name\": \"l5-lsp\", \"version\": \"" PACKAGE_VERSION "\"}}";

static const char usage[] =
    "Usage: l5-lsp [--stdio] [--clientProcessId=PID] [WARNING-OPTION]...\n"
    "Serve the Language Server Protocol for L5 on standard input and output.\n"
    "The warning options are those of l5c, such as -Wall.\n";

typedef struct Call {
    Feature *feature;
    Place place;
    Request request;
    bool has_place;
    json_t *result;
} Call;

static void run_call(void *context) {
    Call *call = context;
    Request *request = &call->request;
    json_t *position = json_object_get(request->params, "position");
    json_t *range = json_object_get(request->params, "range");
    bool is_range = call->place == IN_RANGE;
    call->has_place =
        call->place == NO_PLACE ||
        (offset_of(request->document, is_range ? json_object_get(range, "start") : position,
                   &request->span.start) &&
         offset_of(request->document, is_range ? json_object_get(range, "end") : position,
                   &request->span.end));
    call->result = call->has_place ? call->feature(request) : NULL;
}

static bool make_call(Document *document, Call *call) {
    call->request.document = document;
    call->request.arena = document->scratch;
    bool is_done = guard_run(&document->arena, run_call, call);
    arena_free(document->scratch);
    return is_done;
}

static void answer(Document *document, json_t *id, Call call) {
    if (document == NULL) {
        send_error(id, RPC_INVALID_PARAMS, "the request names no open document");
    } else if (!make_call(document, &call)) {
        send_error(id, RPC_INTERNAL_ERROR, "out of memory");
    } else if (!call.has_place) {
        send_error(id, RPC_INVALID_PARAMS, "the request has no valid position or range");
    } else if (call.request.refusal != NULL) {
        send_error(id, RPC_REQUEST_FAILED, call.request.refusal);
    } else {
        send_result(id, call.result);
    }
}

/* The member that a path such as "a.b" leads to, or NULL. */
static json_t *member_at(json_t *object, const char *path) {
    char key[64];
    for (int length = 0; sscanf(path, "%63[^.]%n", key, &length) == 1;
         path += length + (path[length] == '.')) {
        object = json_object_get(object, key);
    }
    return object;
}

static Client client_of(json_t *params) {
    json_t *text = member_at(params, "capabilities.textDocument");
    return (Client){
        .shows_related_information =
            json_is_true(member_at(text, "publishDiagnostics.relatedInformation")),
        .takes_action_literals =
            json_is_object(member_at(text, "codeAction.codeActionLiteralSupport")),
        .applies_edits = json_is_true(member_at(params, "capabilities.workspace.applyEdit")),
        .shows_symbol_trees =
            json_is_true(member_at(text, "documentSymbol.hierarchicalDocumentSymbolSupport")),
    };
}

static void execute_command(json_t *id, json_t *params) {
    const char *command = "";
    json_t *edit = NULL;
    if (json_unpack(params, "{sss[o]}", "command", &command, "arguments", &edit) != 0 ||
        strcmp(command, FIX_COMMAND) != 0) {
        send_error(id, RPC_INVALID_PARAMS, "this server has no such command");
        return;
    }
    send_request("workspace/applyEdit", json_pack("{sO}", "edit", edit));
    send_result(id, NULL);
}

static void handle_request(Server *server, json_t *id, const char *method, json_t *params) {
    bool is_initialize = strcmp(method, "initialize") == 0;
    if (server->phase == PHASE_STARTING && !is_initialize) {
        send_error(id, RPC_NOT_INITIALIZED, "the first request must be 'initialize'");
    } else if (server->phase == PHASE_SHUT_DOWN ||
               (server->phase == PHASE_RUNNING && is_initialize)) {
        send_error(id, RPC_INVALID_REQUEST, "the request comes too late in the session");
    } else if (is_initialize || strcmp(method, "shutdown") == 0) {
        server->phase++;
        server->client = client_of(params);
        send_result(id, is_initialize ? json_loads(capabilities, 0, NULL) : NULL);
    } else if (strcmp(method, "workspace/executeCommand") == 0) {
        execute_command(id, params);
    } else {
        for (size_t i = 0; i < COUNT_OF(features); i++) {
            if (strcmp(method, features[i].method) == 0) {
                answer(find_document(server->documents, uri_in(params)), id,
                       (Call){features[i].feature,
                              features[i].place,
                              {.client = server->client, .params = params},
                              false,
                              NULL});
                return;
            }
        }
        send_error(id, RPC_METHOD_NOT_FOUND, "this server has no such method");
    }
}

static void publish_diagnostics(Server *server, const char *uri, json_t *version) {
    Document *document = find_document(server->documents, uri);
    Call call = {.feature = list_diagnostics, .request.client = server->client};
    if (document == NULL || make_call(document, &call)) {
        send_notification("textDocument/publishDiagnostics",
                          json_pack("{sssO*so}", "uri", uri, "version", version, "diagnostics",
                                    document != NULL ? call.result : json_array()));
    }
}

/* One with a lost import may have been waiting for that file. */
static void recheck_requirers(Server *server, const char *uri) {
    const Document *changed = find_document(server->documents, uri);
    for (Document *next = server->documents; next != NULL;) {
        Document *document = next;
        next = next->next; /* its new version goes to the front */
        if (document != changed && document->program->has_requires &&
            (changed == NULL || document->program->has_lost_import ||
             required_file(document, changed->identity) != NULL)) {
            publish_diagnostics(server, recheck_document(document)->uri, NULL);
        }
    }
}

static void handle_notification(Server *server, const char *method, json_t *params) {
    bool is_done = uri_in(params) != NULL;
    if (strcmp(method, "textDocument/didOpen") == 0) {
        is_done = open_document(&server->documents, params, server->levels);
    } else if (strcmp(method, "textDocument/didChange") == 0) {
        is_done = change_document(&server->documents, params);
    } else if (strcmp(method, "textDocument/didClose") == 0) {
        close_document(&server->documents, uri_in(params));
    } else {
        return;
    }
    if (is_done) {
        publish_diagnostics(server, uri_in(params),
                            json_object_get(json_object_get(params, "textDocument"), "version"));
        recheck_requirers(server, uri_in(params));
    } else {
        send_notification("window/logMessage",
                          json_pack("{siss+}", "type", 1, "message", "could not act on ", method));
    }
}

/* Returns false when the client says to exit. */
static bool handle_message(Server *server, json_t *message) {
    const char *method = json_string_value(json_object_get(message, "method"));
    json_t *id = json_object_get(message, "id");
    json_t *params = json_object_get(message, "params");
    bool has_valid_id = json_is_integer(id) || json_is_string(id);
    bool is_response =
        json_object_get(message, "result") != NULL || json_object_get(message, "error") != NULL;
    if (method == NULL || (id != NULL && !has_valid_id)) {
        if (!is_response) {
            send_error(has_valid_id ? id : NULL, RPC_INVALID_REQUEST,
                       "the message is not a request");
        }
    } else if (id != NULL) {
        handle_request(server, id, method, params);
    } else if (server->phase == PHASE_RUNNING) {
        handle_notification(server, method, params);
    }
    return method == NULL || strcmp(method, "exit") != 0;
}

static int serve(WarningLevels levels) {
    Server server = {.levels = levels};
    (void)signal(SIGPIPE, SIG_IGN);
    guard_allow_small_stack("l5-lsp: out of memory\n", EXIT_FAILURE);
    for (bool goes_on = true; goes_on;) {
        json_t *message = receive_message();
        goes_on = message != NULL && handle_message(&server, message);
        json_decref(message);
    }
    while (server.documents != NULL) {
        close_document(&server.documents, server.documents->uri);
    }
    return server.phase == PHASE_SHUT_DOWN ? EXIT_SUCCESS : EXIT_FAILURE;
}

int main(int count, char **arguments) {
    WarningOptions warnings = {0};
    for (int i = 1; i < count; i++) {
        bool wants_help = strcmp(arguments[i], "--help") == 0;
        if (wants_help || strcmp(arguments[i], "--version") == 0) {
            return fputs(wants_help ? usage : "l5-lsp " PACKAGE_VERSION "\n", stdout) == EOF;
        }
        /* The end of its input already tells the server that the client has gone. */
        if (strcmp(arguments[i], "--clientProcessId") == 0 && i + 1 < count) {
            i++;
        } else if (strncmp(arguments[i], "--clientProcessId=", strlen("--clientProcessId=")) != 0 &&
                   strcmp(arguments[i], "--stdio") != 0 &&
                   !warning_option(&warnings, arguments[i])) {
            (void)fputs(usage, stderr);
            return 2;
        }
    }
    return serve(warning_levels(&warnings));
}
