#include "solver/engines/z3/reply.h"

#include <stdlib.h>
#include <string.h>

#include "analysis/base/hash.h"
#include "analysis/syntax/literal.h"
#include "solver/engines/z3/sorts.h"

enum { DEEPEST_INLINING = 200, MOST_EXPANDED_BYTES = 1 << 29 };

static const char *atom_end(const char *at) {
    if (*at == '(' || *at == ')') return at + 1;
    if (*at != '"') return at + strcspn(at, " \t\r\n()");
    while (*at == '"') { // a doubled quote goes on
        at += 1 + strcspn(at + 1, "\"");
        if (!*at++) return NULL;
    }
    return at;
}

const Token *reply_parse(Fallback *self, const char *text) {
    Array(Token) tokens = {0};
    Ids open = {0};
    while (text && *(text += strspn(text, " \t\r\n"))) {
        if (*text == ';') {
            text += strcspn(text, "\n");
            continue;
        }
        const char *end = atom_end(text);
        if (!end) break;
        array_push(&self->arena, &tokens, (Token){{text, (uint32_t)(end - text)}, 1});
        if (*text == '(') {
            array_push(&self->arena, &open, tokens.count - 1);
        } else if (*text == ')') {
            if (!open.count) break;
            uint32_t start = array_pop(&open);
            tokens.items[start].size = tokens.count - start;
        }
        if (!open.count) return tokens.items;
        text = end;
    }
    fallback_fail(self, NULL, "Z3 gave an answer that could not be read");
    return NULL;
}

static bool is_call(const Token *term, const char *head) {
    return term->size > 2 && slice_is(term[1].text, head);
}

static uint64_t key_of(Slice name) {
    return hash_bytes(0, name.bytes, name.length) >> 1;
}

// (define-fun name (parameter …) sort body)
typedef struct {
    Slice name;
    const Token *parameters, *body;
} Definition;

void reply_fetch_model(Fallback *self) {
    const Token *model = reply_parse(self, fallback_ask(self, "(get-model)"));
    if (!model || model->size == 1) return;
    for (const Token *item = model + 1; !token_closes(item); item += item->size) {
        if (!is_call(item, "define-fun")) continue;
        const Token *parameters = item + 3, *sort = parameters + parameters->size;
        Definition definition = {item[2].text, parameters, sort + sort->size};
        map_put(&self->definitions, key_of(definition.name),
                arena_copy(&self->arena, &definition, sizeof definition));
    }
}

static const Definition *definition_of(const Fallback *self, Slice name) {
    const Definition *found = map_get(&self->definitions, key_of(name));
    bool same = found && found->name.length == name.length &&
                memcmp(found->name.bytes, name.bytes, name.length) == 0;
    return same ? found : NULL;
}

// Of a function that Z3 has made up, such as k!0.
static const Definition *auxiliary_of(const Fallback *self, const Token *atom) {
    bool made_up = atom->text.bytes[0] != '"' && memchr(atom->text.bytes, '!', atom->text.length);
    return made_up ? definition_of(self, atom->text) : NULL;
}

// The name that the atom starts with, or NULL. `rest` is what follows it.
static const Name *name_of(const Fallback *self, const Token *atom, char **rest) {
    const char *text = atom->text.bytes;
    if (text[0] != 'n' || text[1] < '0' || text[1] > '9') return NULL;
    unsigned long number = strtoul(text + 1, rest, 10);
    return number < self->names.count ? &self->names.items[number] : NULL;
}

static bool is_boxing(const Fallback *self, const Token *term) {
    const Name *head = term->size > 3 ? name_of(self, term + 1, NULL) : NULL;
    return head && head->is_box;
}

// A literal, or (seq.unit (_ Char 97)).
static bool is_string(const Token *term) {
    return term->text.bytes[0] == '"' ||
           (is_call(term, "seq.unit") && is_call(term + 2, "_") && slice_is(term[4].text, "Char"));
}

static Word read_string(Fallback *self, const Token *term, Certainty *certainty) {
    if (term->size == 1)
        return escapes_read(&self->survey.escapes, &self->arena, term->text, certainty);
    uint32_t letter = (uint32_t)strtoul(term[5].text.bytes, NULL, 10);
    return word_copy(&self->arena, (Word){&letter, 1});
}

static Value read_integer(Fallback *self, const Token *term) {
    bool negative = is_call(term, "-") && term->size == 4;
    Slice digits = term[negative ? 2 : 0].text;
    if (!literal_is_number(digits) || memchr(digits.bytes, '.', digits.length)) return (Value){0};
    Integer number = literal_integer(&self->arena, digits);
    return value_int(negative ? integer_negate(number) : number);
}

// (str.power "ab" 3) is "ababab". A current Z3 prints long values so, but no other reader knows it.
static bool is_power(const Token *term) {
    return is_call(term, "str.power") || is_call(term, "seq.power");
}

// 0 if it is no positive numeral.
static size_t rounds_of(Fallback *self, const Token *power) {
    Value rounds = read_integer(self, power + 2 + power[2].size);
    return rounds.kind == VALUE_INT && rounds.integer.small > 0 ? (size_t)rounds.integer.small : 0;
}

typedef Array(Word) Pieces;

static Value read_words(Fallback *self, const Token *term, bool is_sequence, Certainty *certainty);

// Gives false if the power cannot be read, or would take too much memory.
static bool add_repeated(Fallback *self, Pieces *pieces, const Token *power, bool is_sequence,
                         Certainty *certainty) {
    Value base = read_words(self, power + 2, is_sequence, certainty);
    if (base.kind == VALUE_UNKNOWN) return false;
    Sequence round = is_sequence ? base.sequence : (Sequence){&base.word, 1};
    size_t rounds = rounds_of(self, power), bytes = sizeof(Word);
    for (size_t i = 0; i < round.count; i++)
        bytes += sizeof(Word) + round.items[i].length * sizeof(uint32_t);
    size_t room = self->options.memory_bytes ? self->options.memory_bytes / 2 : MOST_EXPANDED_BYTES;
    if (room > MOST_EXPANDED_BYTES) room = MOST_EXPANDED_BYTES;
    if (!rounds || self->arena.size > room || rounds > (room - self->arena.size) / bytes)
        return false;
    while (rounds-- > 0)
        for (size_t i = 0; i < round.count; i++) array_push(&self->arena, pieces, round.items[i]);
    return true;
}

// Literals under any nest of concatenations, powers, units and boxes.
static Value read_words(Fallback *self, const Token *term, bool is_sequence, Certainty *certainty) {
    Pieces words = {0};
    for (const Token *token = term; token < term + term->size; token++) {
        if (is_string(token)) {
            array_push(&self->arena, &words, read_string(self, token, certainty));
            token += token->size - 1;
        } else if (is_call(token, "as") && slice_is(token[2].text, "seq.empty")) {
            token += token->size - 1;
        } else if (is_sequence && is_call(token, "seq.unit")) {
            Value element = read_words(self, token + 2, false, certainty);
            if (element.kind == VALUE_UNKNOWN) return element;
            array_push(&self->arena, &words, element.word);
            token += token->size - 1;
        } else if (is_power(token)) {
            if (!add_repeated(self, &words, token, is_sequence, certainty)) return (Value){0};
            token += token->size - 1;
        } else if (is_call(token, "seq.++") || is_call(token, "str.++") || is_boxing(self, token)) {
            token++;
        } else if (!token_closes(token)) {
            return (Value){0};
        }
    }
    return is_sequence ? value_sequence((Sequence){words.items, words.count})
                       : value_string(word_join(&self->arena, words.items, words.count, (Word){0}));
}

typedef struct {
    Fallback *fallback;
    Buffer text;
    uint32_t depth;
    bool failed;
} Printer;

static void add_atom(Printer *self, const char *text, size_t length) {
    Buffer *out = &self->text;
    if (out->count && array_last(out) != '(' && *text != ')') buffer_add_char(out, ' ');
    buffer_append(out, text, length);
}

static void add_word(Printer *self, const char *text) {
    add_atom(self, text, strlen(text));
}

// Gives false if the atom is no name of ours, nor an element of a sort with one: n3!val!0.
static bool add_name(Printer *self, const Token *atom, bool is_tested) {
    Fallback *fallback = self->fallback;
    const char *end = atom->text.bytes + atom->text.length;
    char *rest;
    const Name *found = name_of(fallback, atom, &rest);
    if (!found) return false;
    Name name = *found;
    self->failed |= name.symbol && name.symbol->kind == SYMBOL_RECURSIVE; // so it is no value yet
    Buffer sort = {.arena = &fallback->arena};
    if (rest < end) {
        if (!name.sort || !name.sort->symbol || strncmp(rest, "!val!", 5) != 0) return false;
        name.text =
            names_quote(fallback, arena_format(sort.arena, "@%s_%.*s", name.sort->symbol->name,
                                               (int)(end - rest - 5), rest + 5));
    }
    if (rest < end || (name.is_constructor && name.sort->count && !is_tested &&
                       (name.sort->symbol || strcmp(name.text, "nil") == 0)))
        sort_print(&sort, name.sort);
    add_word(self, sort.count ? arena_format(sort.arena, "(as %s %s)", name.text, sort.items)
                              : name.text);
    return true;
}

static void add_term(Printer *self, const Token *term);

// The user's model has no such function, so a call becomes a `let`, and an array a `lambda`.
static bool add_auxiliary(Printer *self, const Token *term) {
    bool is_array = is_call(term, "_") && slice_is(term[2].text, "as-array");
    const Definition *function = is_array         ? definition_of(self->fallback, term[3].text)
                                 : term->size > 2 ? auxiliary_of(self->fallback, term + 1)
                                                  : auxiliary_of(self->fallback, term);
    self->failed |= is_array && !function;
    if (!function) return false;
    if (term->size > 1) add_word(self, is_array ? "(lambda" : "(let (");
    if (is_array) add_term(self, function->parameters);
    if (!is_array && term->size > 1) {
        const Token *parameter = function->parameters + 1, *arg = term + 2;
        for (; !token_closes(parameter) && !token_closes(arg); parameter += parameter->size) {
            add_word(self, "(");
            add_term(self, parameter + 1);
            add_term(self, arg);
            add_word(self, ")");
            arg += arg->size;
        }
        add_word(self, ")");
    }
    add_term(self, function->body);
    if (term->size > 1) add_word(self, ")");
    return true;
}

// The evaluator checks no value that is kept as text, so a string in one must be read for sure.
static void add_string(Printer *self, const Token *term) {
    Certainty certainty = CERTAINTY_SURE;
    Value string = read_words(self->fallback, term, false, &certainty);
    self->failed |= string.kind == VALUE_UNKNOWN || certainty != CERTAINTY_SURE;
    add_word(self, "");
    if (!self->failed) word_print(&self->text, string.word);
}

static void add_power(Printer *self, const Token *power) {
    size_t rounds = rounds_of(self->fallback, power);
    self->failed |= !rounds;
    if (rounds > 1) add_word(self, "(seq.++");
    for (size_t i = 0; i < rounds && !self->failed && self->text.count <= MODEL_MAX_BYTES; i++)
        add_term(self, power + 2);
    if (rounds > 1) add_word(self, ")");
}

static void add_term(Printer *self, const Token *term) {
    self->failed |= ++self->depth > DEEPEST_INLINING;
    for (const Token *token = term; token < term + term->size; token++) {
        if (self->failed || self->text.count > MODEL_MAX_BYTES) break;
        if (is_boxing(self->fallback, token)) {
            add_term(self, token + 2);
            token += token->size - 1;
        } else if (add_auxiliary(self, token)) {
            token += token->size - 1;
        } else if (is_string(token) || is_call(token, "str.power")) {
            add_string(self, token);
            token += token->size - 1;
        } else if (is_power(token)) {
            add_power(self, token);
            token += token->size - 1;
        } else if (!add_name(self, token, token > term && slice_is(token[-1].text, "is"))) {
            add_atom(self, token->text.bytes, token->text.length);
        }
    }
    self->depth--;
}

// Z3 has an array for a function.
static void add_function(Printer *self, const Token *array, const Sort *sort) {
    Buffer *out = &self->text;
    buffer_add(out, "(lambda (");
    for (uint32_t i = 0; i + 1 < sort->count; i++) {
        buffer_format(out, i ? " (y!%u " : "(y!%u ", i);
        sort_print(out, sort->args[i]);
        buffer_add(out, ")");
    }
    buffer_add(out, ") (select");
    add_term(self, array);
    for (uint32_t i = 0; i + 1 < sort->count; i++) buffer_format(out, " y!%u", i);
    buffer_add(out, "))");
}

static Value read_text(Fallback *self, const Token *term, const Sort *sort) {
    Printer printer = {self, .text = {.arena = &self->arena}};
    if (sort->kind == SORT_FUNCTION)
        add_function(&printer, term, sort);
    else
        add_term(&printer, term);
    return (Value){printer.failed ? VALUE_UNKNOWN : VALUE_FOREIGN, .text = printer.text.items};
}

Value reply_value(Fallback *self, const Token *term, const Sort *sort) {
    if (sort == &sort_int) return read_integer(self, term);
    if (sort == &sort_string || sort == &sort_sequence) {
        Certainty certainty = CERTAINTY_SURE;
        Value words = read_words(self, term, sort == &sort_sequence, &certainty);
        return certainty == CERTAINTY_AMBIGUOUS ? (Value){0} : words;
    }
    if (sort != &sort_bool) return read_text(self, term, sort);
    bool truth = slice_is(term->text, "true");
    return truth || slice_is(term->text, "false") ? value_bool(truth) : (Value){0};
}

Value reply_symbol(Fallback *self, uint32_t name) {
    const Symbol *symbol = self->names.items[name].symbol;
    const char *text = arena_format(&self->arena, "n%u", name);
    const Definition *definition = definition_of(self, (Slice){text, (uint32_t)strlen(text)});
    if (!definition) return (Value){0};
    return symbol->arity ? read_text(self, definition->body, symbol->sort)
                         : reply_value(self, definition->body, symbol->sort);
}
