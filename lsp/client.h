// What the client can do, as it said in `initialize`.
#pragma once

#include <jansson.h>
#include <stdbool.h>

enum { TAG_UNNECESSARY = 1, TAG_DEPRECATED = 2 }; // DiagnosticTag

typedef struct {
    json_t *capabilities;
    bool utf8;           // positions count bytes, not UTF-16 units
    bool markdown_hover; // it likes Markdown better than plain text
    bool related_information, diagnostic_versions;
    bool configuration, configuration_registration;
    bool unnecessary_tag, deprecated_tag;
} Client;

Client client_read(json_t *capabilities);
void client_free(Client *self);

// A path is such as "textDocument.completion.completionItem.snippetSupport".
const json_t *client_get(const Client *self, const char *path);     // NULL if it is missing
bool client_has(const Client *self, const char *path);              // whether it is `true`
bool client_prefers_markdown(const Client *self, const char *path); // of a list of MarkupKind
