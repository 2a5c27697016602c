#pragma once

#include "analysis/format/edit.h"
#include "lsp/client.h"
#include "lsp/open_file.h"

json_t *text_edit_json(const OpenFile *file, Edit edit);
json_t *text_edits_json(const OpenFile *file, const Edits *edits);
json_t *workspace_edit_json(const OpenFile *file, const Client *client, const Edits *edits);
