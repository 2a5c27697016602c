#include "lsp/client.h"

#include <stdint.h>

#include "lsp/transport/wire.h"

// The place of `value` in a list that is in order of preference, or SIZE_MAX. Takes over `value`.
static size_t rank(const json_t *capabilities, const char *path, json_t *value) {
    const json_t *list = wire_get(capabilities, path);
    size_t index = 0;
    while (index < json_array_size(list) && !json_equal(json_array_get(list, index), value))
        index++;
    json_decref(value);
    return index < json_array_size(list) ? index : SIZE_MAX;
}

static bool lists(const json_t *capabilities, const char *path, json_t *value) {
    return rank(capabilities, path, value) != SIZE_MAX;
}

static bool has(const json_t *capabilities, const char *path) {
    return json_is_true(wire_get(capabilities, path));
}

static bool prefers_markdown(const json_t *capabilities, const char *path) {
    return rank(capabilities, path, json_string("markdown")) <
           rank(capabilities, path, json_string("plaintext"));
}

Client client_read(json_t *capabilities) {
    const json_t *diagnostics = wire_get(capabilities, "textDocument.publishDiagnostics");
    const json_t *workspace = wire_get(capabilities, "workspace");
    return (Client){
        .capabilities = json_incref(capabilities),
        .utf8 = lists(capabilities, "general.positionEncodings", json_string("utf-8")),
        .markdown_hover = prefers_markdown(capabilities, "textDocument.hover.contentFormat"),
        .related_information = has(diagnostics, "relatedInformation"),
        .diagnostic_versions = has(diagnostics, "versionSupport"),
        .unnecessary_tag = lists(diagnostics, "tagSupport.valueSet", json_integer(TAG_UNNECESSARY)),
        .deprecated_tag = lists(diagnostics, "tagSupport.valueSet", json_integer(TAG_DEPRECATED)),
        .configuration = has(workspace, "configuration"),
        .configuration_registration = has(workspace, "didChangeConfiguration.dynamicRegistration"),
    };
}

void client_free(Client *self) {
    json_decref(self->capabilities);
}

const json_t *client_get(const Client *self, const char *path) {
    return wire_get(self->capabilities, path);
}

bool client_has(const Client *self, const char *path) {
    return has(self->capabilities, path);
}

bool client_prefers_markdown(const Client *self, const char *path) {
    return prefers_markdown(self->capabilities, path);
}
