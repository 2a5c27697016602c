#include "analysis/term/walk.h"
#include "solver/automata/determinise.h"
#include "solver/automata/from_regex.h"
#include "solver/automata/product.h"
#include "solver/automata/shapes.h"
#include "solver/operators/operator.h"

Alphabet alphabet_of(Encoder *encoder, const Term *subject) {
    Workspace *work = encoder->plain->work;
    RegexStore *store = work->regexes;
    Alphabet self = {store, &work->scratch, subject->sort == &sort_sequence, store->any_letter,
                     store->all};
    if (self.sequence) {
        self.unit = then(&self, store->all, regex_range(store, LETTER_DAGGER, LETTER_DAGGER));
        self.all = regex_loop(store, self.unit, 0, REGEX_UNBOUNDED);
    }
    return self;
}

const Regex *alphabet_containing(const Alphabet *self, Word part) {
    return then(self, self->all, then(self, regex_word(self->store, part), self->all));
}

static bool read_constant(Encoder *encoder, const Term *term, Word *word) {
    Workspace *work = encoder->plain->work;
    if (!rewriter_word(encoder->plain, term, word) ||
        word->length > work->options.membership_letters)
        return false;
    budget_spend(&work->budget, word->length);
    return true;
}

Membership membership_of_comparison(Encoder *encoder, const Term *atom,
                                    const Regex *(*language)(const Alphabet *alphabet, Op op,
                                                             Word constant, bool first)) {
    bool first = term_is_ground(atom->args[1]);
    Word word;
    if (!read_constant(encoder, atom->args[first], &word)) return (Membership){0};
    Alphabet alphabet = alphabet_of(encoder, atom->args[!first]);
    return (Membership){atom->args[!first], language(&alphabet, atom->op, word, first), false, 0};
}

Membership membership_of_measure(Encoder *encoder, const Term *atom,
                                 const Regex *(*up_to)(const Alphabet *alphabet, Word pattern,
                                                       Integer bound)) {
    Step step = encoding_step(atom->args[0]);
    Alphabet alphabet = alphabet_of(encoder, step.subject);
    RegexStore *store = alphabet.store;
    Word pattern = {0};
    if (alphabet.sequence || (step.pattern && !read_constant(encoder, step.pattern, &pattern)))
        return (Membership){0};
    Integer bound = atom->args[1]->integer;
    const Regex *regex = bound.small < -1 ? store->none : up_to(&alphabet, pattern, bound);
    if (atom->op == OP_EQUAL && bound.small > -1) {
        const Regex *less =
            up_to(&alphabet, pattern, integer_subtract(alphabet.arena, bound, integer_of(1)));
        regex = regex_inter(store, REGEXES(regex, regex_complement(store, less)));
    }
    return (Membership){step.subject, regex, false, 0};
}

static Membership of_atom(Encoder *encoder, const Term *atom) {
    bool compares_integer =
        atom->op == OP_LESS_EQUAL || (atom->op == OP_EQUAL && atom->args[0]->sort == &sort_int);
    const Term *head = compares_integer ? atom->args[0] : atom;
    const OperatorRules *rules = operator_rules(head->op);
    if (!rules->membership || (compares_integer && atom->args[1]->op != OP_INTEGER))
        return (Membership){0};
    return rules->membership(encoder, atom);
}

static Membership of_connective(Encoder *encoder, const Term *formula) {
    RegexStore *store = encoder->plain->work->regexes;
    const Regex **regexes =
        arena_new(&encoder->plain->work->scratch, const Regex *, formula->count);
    Membership result = {0};
    for (uint32_t i = 0; i < formula->count; i++) {
        const Membership *part = map_get(&encoder->memberships, formula->args[i]->id);
        if (!part || (i && part->subject != result.subject)) return (Membership){0};
        uint32_t unrolled = part->unrolled > result.unrolled ? part->unrolled : result.unrolled;
        result = *part;
        result.unrolled = unrolled;
        regexes[i] = part->regex;
    }
    if (!result.subject || result.subject->sort == &sort_sequence) {
        result.negated = !result.negated;
        return formula->op == OP_NOT ? result : (Membership){0};
    }
    result.regex = formula->op == OP_NOT   ? regex_complement(store, regexes[0])
                   : formula->op == OP_AND ? regex_inter(store, regexes, formula->count)
                                           : regex_union(store, regexes, formula->count);
    return result;
}

static bool is_connective(const Term *term) {
    return term->op == OP_NOT || term->op == OP_AND || term->op == OP_OR;
}

const Membership *membership_of(Encoder *encoder, const Term *formula) {
    ArenaMark mark = arena_mark(&encoder->plain->work->scratch);
    TermWalk walk = term_walk(&encoder->plain->work->scratch, formula, &encoder->memberships);
    walk.descends = is_connective;
    for (const Term *term; (term = term_walk_next(&walk));) {
        Membership found =
            is_connective(term) ? of_connective(encoder, term) : of_atom(encoder, term);
        map_put(&encoder->memberships, term->id,
                found.regex ? arena_copy(&encoder->plain->work->lasting, &found, sizeof found)
                            : NULL);
    }
    arena_release(&encoder->plain->work->scratch, mark);
    return map_get(&encoder->memberships, formula->id);
}

const Regex *membership_regex(Encoder *encoder, const Membership *self, bool truth) {
    return truth ? self->regex : regex_complement(encoder->plain->work->regexes, self->regex);
}

const Automaton *membership_automaton(Encoder *encoder, const Membership *self, bool truth,
                                      uint32_t limit) {
    Workspace *work = encoder->plain->work;
    if (self->subject->sort == &sort_string)
        return regex_language(work, membership_regex(encoder, self, truth), limit);
    const Automaton *automaton = regex_language(work, self->regex, limit);
    if (!automaton || self->negated != truth) return automaton;
    automaton = automaton_complement(work, automaton, LETTER_DAGGER);
    return automaton_product(work, automaton, automaton_format(work, true, 0), limit);
}
