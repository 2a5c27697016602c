// Automata of regular expressions, by partial derivatives: each state is a regex.
#pragma once

#include "solver/automata/automaton.h"

// NULL past `limit` states.
const Automaton *automaton_of_regex(Workspace *work, const Regex *regex, uint32_t limit);

// The same, reduced and kept for the whole solve.
const Automaton *regex_language(Workspace *work, const Regex *regex, uint32_t limit);

// Finds a word, in `branch`, without building more of the automaton than the search needs.
bool regex_witness(Workspace *work, const Regex *regex, Word *word);
