#include "analysis/check/signature.h"

#include <assert.h>
#include <string.h>

enum { MOST_PARTS = 6 };

Signature signature_fixed(const Sort *const *parameters, uint32_t count, const Sort *result) {
    return (Signature){parameters, count, count, count, count, result, NULL};
}

const Sort *signature_variable(SortStore *store, char letter) {
    return sort_make(store, &(Sort){.name = (char[]){letter, 0}, .kind = SORT_VARIABLE}, NULL, 0);
}

static bool skip(const char **at, const char *text) {
    size_t length = strlen(text);
    bool found = strncmp(*at, text, length) == 0;
    if (found) *at += length;
    return found;
}

// sort: word | "(" ["_ "] word (" " sort)* ")"
static const Sort *read_sort(SortStore *store, const char **at, bool is_inner) {
    bool is_list = skip(at, "(_ ") || skip(at, "(");
    const char *word = *at;
    size_t length = strcspn(word, is_inner || is_list ? " )" : " +*?");
    *at += length;
    const BuiltinSort *builtin = builtin_sort_find(word, length);
    if (is_list) {
        const Sort *args[MOST_PARTS];
        uint32_t count = 0;
        while (skip(at, " ")) args[count++] = read_sort(store, at, true);
        skip(at, ")");
        assert(builtin);
        return sort_builtin(store, builtin->kind, args, count);
    }
    if (builtin) return builtin->basic;
    if (length == 1) return *word == '1' ? sort_number(store, 1) : signature_variable(store, *word);
    return skip(&word, "Num") ? &sort_numeric : &sort_any;
}

// signature: [(sort ["+" | "*" | "?"] " ")+ "-> "] sort [" | " signature]
const Signature *signature_read(SortStore *store, const char *text) {
    const Sort *parts[MOST_PARTS];
    uint32_t count = 0, repeated = MOST_PARTS;
    char repetition = 0;
    for (;; count++) {
        parts[count] = read_sort(store, &text, false);
        if (!*text || strncmp(text, " |", 2) == 0) break;
        if (*text != ' ') repeated = count, repetition = *text++;
        if (!skip(&text, " -> ")) text++;
    }
    Arena *arena = store->keys.arena;
    Signature *self = arena_new(arena, Signature, 1);
    *self = signature_fixed(arena_copy(arena, (const void *)parts, count * sizeof *parts), count,
                            parts[count]);
    if (repetition) self->repeated = repeated;
    if (repetition == '*' || repetition == '?') self->least--;
    if (repetition == '*' || repetition == '+') self->most = UINT32_MAX;
    if (skip(&text, " | ")) self->alternative = signature_read(store, text);
    return self;
}

const Sort *signature_parameter(const Signature *self, uint32_t index, uint32_t count) {
    if (index < self->repeated) return self->parameters[index];
    uint32_t after = self->count - self->repeated - 1, left = count - index;
    return self->parameters[left > after ? self->repeated : self->count - left];
}

// Parameters with structure go first, since they fix their variables exactly.
uint32_t signature_fit(const Signature *self, Unifier *unifier, const Term *const *args,
                       uint32_t count, Conversion conversion) {
    for (int variables = 0; variables <= 1; variables++) {
        for (uint32_t i = 0; i < count; i++) {
            const Sort *parameter = signature_parameter(self, i, count);
            if ((parameter->kind == SORT_VARIABLE) == variables &&
                !unifier_match_argument(unifier, parameter, args[i]->sort, conversion))
                return i;
        }
    }
    return count;
}
