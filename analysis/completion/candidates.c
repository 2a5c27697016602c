#include "analysis/completion/candidates.h"

#include <ctype.h>

#include "analysis/completion/ranking.h"
#include "analysis/completion/words.h"

static const Template call = {"(", " …", ")", false};

static Part part_at(const Ranking *self) {
    return self->probe->cursor.place.part;
}

// Whether the cursor is just after a `(`.
static bool is_at_head(const Ranking *self) {
    return self->probe->cursor.command && !self->probe->cursor.place.index;
}

// The rest of a command or a form, as far as it is not there yet.
static Template rest_of_list(const Ranking *self, const char *usage) {
    const Cursor *cursor = &self->probe->cursor;
    if (!is_at_head(self)) return (Template){"(", usage, ")", true};
    if (node_count(array_last(&cursor->path)) > (cursor->atom != NULL)) return (Template){0};
    return (Template){"", usage, cursor->is_closed ? "" : ")", false};
}

static void offer_commands(Ranking *self) {
    const CommandInfo *info;
    for (uint32_t i = 0; (info = command_info(i)); i++) {
        Origin origin = info->kind == COMMAND_EXTENSION ? ORIGIN_RARE : ORIGIN_LANGUAGE;
        if (origin == ORIGIN_RARE && !self->probe->cursor.typed.length) continue;
        Candidate *candidate = ranking_offer(self, CANDIDATE_WORD, info->name, FIT_EXACT, origin);
        if (!candidate) continue;
        candidate->detail = arena_format(self->probe->arena, "(%s%s)", info->name, info->usage);
        candidate->template = rest_of_list(self, info->usage);
    }
}

static void offer_forms(Ranking *self) {
    const FormInfo *info;
    for (uint32_t i = 0; (info = form_info(i)); i++) {
        bool is_formula = strcmp(info->name, "forall") == 0 || strcmp(info->name, "exists") == 0;
        Fit fit = strcmp(info->name, "let") == 0 ? FIT_EXACT : FIT_POSSIBLE;
        if (is_formula) fit = probe_fit(self->probe, &sort_bool);
        Candidate *candidate =
            ranking_offer(self, CANDIDATE_WORD, info->name, fit, ORIGIN_LANGUAGE);
        if (!candidate) continue;
        candidate->detail = arena_format(self->probe->arena, "(%s%s)", info->name, info->usage);
        candidate->doc = info->doc;
        candidate->template = rest_of_list(self, info->usage);
    }
}

static bool suits(Part part, const Symbol *symbol) {
    if (symbol_namespace(symbol) != part_namespace(part)) return false;
    switch (part) {
    case PART_CONSTRUCTOR:
    case PART_PATTERN: return symbol->kind == SYMBOL_CONSTRUCTOR;
    case PART_FUNCTION: return symbol->arity || symbol->sort->kind == SORT_FUNCTION;
    case PART_SORT_FUNCTION: return symbol->arity || symbol->sort == &sort_error;
    default: return true;
    }
}

static void offer_symbol(Ranking *self, const Symbol *symbol, Origin origin) {
    Part part = part_at(self);
    if (!suits(part, symbol)) return;
    bool is_term = part == PART_TERM || part == PART_FUNCTION || part == PART_PATTERN ||
                   (part == PART_CONSTRUCTOR && is_at_head(self));
    Fit fit = is_term ? probe_fit(self->probe, symbol->sort) : FIT_EXACT;
    Candidate *candidate = ranking_offer(self, CANDIDATE_SYMBOL, symbol->name, fit, origin);
    if (!candidate) return;
    candidate->symbol = symbol;
    if (symbol->arity && (part == PART_TERM || part == PART_SORT || part == PART_PATTERN))
        candidate->template = call;
}

// The nearest declarations come first.
static void offer_symbols(Ranking *self) {
    const Scope *scope = &self->probe->scope;
    Map seen = {.arena = self->probe->arena};
    for (uint32_t i = scope->locals.count; i-- > 0;) {
        uint32_t name = scope->locals.items[i].name;
        if (map_add(&seen, name)) offer_symbol(self, scope_name(scope, name)->local, ORIGIN_LOCAL);
    }
    for (uint32_t i = scope->bindings.count; i-- > 0;) {
        const Binding *binding = &scope->bindings.items[i];
        if (!scope_name(scope, binding->name)->local)
            offer_symbol(self, binding->symbol, ORIGIN_GLOBAL);
    }
}

static Template operator_template(const Ranking *self, const Operator *info,
                                  const Signature *signature) {
    Arena *arena = self->probe->arena;
    Part part = part_at(self);
    const char *indices = *info->indices == '*' ? "index" : info->indices;
    indices = arena_text(arena, indices, strcspn(indices, "?")); // the last may be optional
    if (part == PART_INDEXED_FUNCTION) return (Template){0};
    if (*indices && part == PART_TERM && signature->count)
        return (Template){"((_ ", arena_format(arena, " %s) …", indices), ")", true};
    if (*indices) return (Template){"(_ ", arena_format(arena, " %s", indices), ")", true};
    if (part == PART_FUNCTION) return (Template){0};
    if (signature->count) return call;
    bool is_ambiguous = signature->result->flags & SORT_HAS_VARIABLE;
    return is_ambiguous ? (Template){"(as ", " Sort", ")", false} : (Template){0};
}

static bool is_taken(const Ranking *self, const char *name) {
    const Scope *scope = &self->probe->scope;
    uint32_t text = interner_find(&scope->texts, name, strlen(name));
    if (text == INTERNER_ABSENT) return false;
    const Name *entry = scope_name(scope, 2 * text + part_namespace(part_at(self)));
    return entry->binding || entry->local;
}

static Origin origin_of(Op op) {
    if (op >= OP_ROOT_OBJECT) return ORIGIN_INTERNAL;
    bool is_usual = operator_info(op)->dialects & (DIALECT_STANDARD | DIALECT_OSTRICH);
    return is_usual ? ORIGIN_LANGUAGE : ORIGIN_RARE;
}

static void offer_operator(Ranking *self, Op op) {
    const Operator *info = operator_info(op);
    Part part = part_at(self);
    if (!*info->signature || (part == PART_INDEXED_FUNCTION && !*info->indices)) return;
    const Signature *signature = probe_signature(self->probe, op);
    if ((part == PART_FUNCTION && !signature->count) || is_taken(self, info->name)) return;
    Fit fit = probe_fit(self->probe, signature->result);
    for (const Signature *one = signature->alternative; one; one = one->alternative) {
        Fit own = probe_fit(self->probe, one->result);
        if (own < fit) fit = own;
    }
    Candidate *candidate = ranking_offer(self, CANDIDATE_OPERATOR, info->name, fit, origin_of(op));
    if (!candidate) return;
    candidate->op = op;
    candidate->detail = info->signature;
    candidate->doc = info->doc;
    candidate->template = operator_template(self, info, signature);
}

static void offer_operators(Ranking *self) {
    for (Op op = 0; op < OP_COUNT; op++) offer_operator(self, op);
}

static Template sort_template(const Ranking *self, const BuiltinSort *sort) {
    Part part = part_at(self);
    if (part == PART_INDEXED_SORT || sort->basic || !sort->most) return (Template){0};
    if (!sort_kind_is_indexed(sort->kind)) return part == PART_SORT ? call : (Template){0};
    const char *usage = sort->least == 1 ? " size" : " exponent significand";
    return part == PART_SORT ? (Template){"(_ ", usage, ")", true}
                             : (Template){"_ ", usage, "", true};
}

static void offer_sorts(Ranking *self) {
    Part part = part_at(self);
    const BuiltinSort *sort;
    for (uint32_t i = 0; (sort = builtin_sort(i)); i++) {
        if (part == PART_INDEXED_SORT && !sort_kind_is_indexed(sort->kind)) continue;
        if ((part == PART_SORT_FUNCTION && !sort->most) || is_taken(self, sort->name)) continue;
        Candidate *candidate =
            ranking_offer(self, CANDIDATE_SORT, sort->name, FIT_EXACT, ORIGIN_LANGUAGE);
        if (candidate) candidate->template = sort_template(self, sort);
    }
}

// Takes the first word off a list of words between spaces.
static Slice next_word(const char **words) {
    Slice word = {*words, (uint32_t)strcspn(*words, " ")};
    *words += word.length + ((*words)[word.length] == ' ');
    return word;
}

static void offer_values(Ranking *self, const char *values) {
    while (*values) {
        Slice value = next_word(&values);
        ranking_offer(self, CANDIDATE_VALUE,
                      arena_text(self->probe->arena, value.bytes, value.length), FIT_EXACT,
                      ORIGIN_LANGUAGE);
    }
}

static bool belongs_here(const Cursor *cursor, const KeywordInfo *info) {
    const Node *head = node_child(array_last(&cursor->path), 0);
    for (const char *owners = info->owners; head && *owners;)
        if (slice_equals(next_word(&owners), syntax_text(&cursor->command->syntax, head)))
            return true;
    return false;
}

// After a keyword, its values.
static void offer_keywords(Ranking *self, bool as_value) {
    const Cursor *cursor = &self->probe->cursor;
    const KeywordInfo *info;
    for (uint32_t i = 0; (info = keyword_info(i)); i++) {
        if (!belongs_here(cursor, info)) continue;
        if (as_value) {
            if (syntax_is(&cursor->command->syntax, cursor->previous, info->name))
                offer_values(self, info->values);
            continue;
        }
        Candidate *candidate =
            ranking_offer(self, CANDIDATE_KEYWORD, info->name, FIT_EXACT, ORIGIN_LANGUAGE);
        if (candidate) candidate->doc = info->doc;
    }
}

static void offer_for_part(Ranking *self) {
    const Cursor *cursor = &self->probe->cursor;
    switch (part_at(self)) {
    case PART_COMMAND: offer_commands(self); break;
    case PART_WORD:
        if (cursor->path.count == 1 || !cursor->place.parent)
            offer_commands(self);
        else
            offer_forms(self);
        break;
    case PART_TERM:
    case PART_FUNCTION:
        offer_symbols(self);
        offer_operators(self);
        offer_forms(self);
        break;
    case PART_SORT:
    case PART_SORT_FUNCTION:
        offer_symbols(self);
        offer_sorts(self);
        break;
    case PART_PATTERN:
    case PART_CONSTRUCTOR: offer_symbols(self); break;
    case PART_INDEXED_FUNCTION: offer_operators(self); break;
    case PART_INDEXED_SORT: offer_sorts(self); break;
    case PART_LOGIC: offer_values(self, LOGICS); break;
    case PART_ATTRIBUTE: offer_keywords(self, false); break;
    case PART_DATA: offer_keywords(self, true); break;
    default: break;
    }
}

Candidates candidates_at(Probe *probe) {
    const Cursor *cursor = &probe->cursor;
    Ranking ranking = {.probe = probe};
    bool is_bare =
        cursor->typed.length && cursor->typed.length == cursor->word.end - cursor->word.start;
    unsigned char first = is_bare ? cursor->typed.bytes[0] : 0;
    if (cursor->in_text || isdigit(first) || first == '#') return ranking.result;
    if (first == ':' && cursor->command)
        offer_keywords(&ranking, false);
    else
        offer_for_part(&ranking);
    return ranking.result;
}
