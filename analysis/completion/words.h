// The words of the language that no other table lists: forms of terms, keywords and logics.
#pragma once

#include <stddef.h>

typedef struct {
    const char *name;
    const char *usage; // what follows the name, as in the table of commands
    const char *doc;
} FormInfo;

typedef struct {
    const char *owners; // the commands or forms that take it, between spaces
    const char *name;
    const char *values; // the usual ones, between spaces
    const char *doc;
} KeywordInfo;

// Both give NULL past the last.
const FormInfo *form_info(size_t index);
const KeywordInfo *keyword_info(size_t index);

extern const char LOGICS[]; // between spaces
