/* JSON-RPC over standard input and output. */
#ifndef L5C_LSP_TRANSPORT_H
#define L5C_LSP_TRANSPORT_H

#include <jansson.h>
#include <stdbool.h>

typedef enum RpcError {
    RPC_PARSE_ERROR = -32700,
    RPC_INVALID_REQUEST = -32600,
    RPC_METHOD_NOT_FOUND = -32601,
    RPC_INVALID_PARAMS = -32602,
    RPC_INTERNAL_ERROR = -32603,
    RPC_NOT_INITIALIZED = -32002,
    RPC_REQUEST_FAILED = -32803,
} RpcError;

/* Answers whatever is not JSON with an error, and reads on. Returns NULL when the input ends. */
json_t *receive_message(void);

/* These take over the reference to `result` or `params`. A NULL id is JSON's null. */
void send_result(json_t *id, json_t *result);
void send_error(json_t *id, RpcError code, const char *message);
void send_request(const char *method, json_t *params);
void send_notification(const char *method, json_t *params);

#endif
