// What the client can do, as it said in `initialize`.
#pragma once

#include <jansson.h>
#include <stdbool.h>

enum { TAG_UNNECESSARY = 1, TAG_DEPRECATED = 2 }; // DiagnosticTag

typedef struct {
    bool utf8;           // positions count bytes, not UTF-16 units
    bool markdown_hover; // it likes Markdown better than plain text
    bool related_information, diagnostic_versions;
    bool configuration, configuration_registration;
    bool code_lens_refresh;
    bool unnecessary_tag, deprecated_tag;
} Client;

Client client_read(const json_t *capabilities);
