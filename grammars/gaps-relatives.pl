% DCG++: relative clauses, pied piping and coordination. After Tokunaga, Iwayama and Tanaka,
% "Handling Gaps on Logic Grammar". Each tree has the moved phrase back in its place.
%
%   lexact logic grammars/gaps-relatives.pl \
%       --query "phrase(np(_, Tree), [the, girl, whose, eyes, 'I', loved])"

s(Clause) --> clause(Clause).
s(but(Clause, Rest)) -->
    clause(Clause)//np(Features, Shared), [but], s(Rest)@np(Features, Shared).

clause(s(Subject, Verb, Object)) -->
    np(SubjectFeatures, Subject), { case(SubjectFeatures, subject) },
    [Verb], { verb(Verb) },
    np(ObjectFeatures, Object), { case(ObjectFeatures, object) }.

np(_, Pronoun) --> [Pronoun], { pronoun(Pronoun) }.
np(_, Antecedent) --> relative_pronoun(plain, Antecedent).
np(_, Phrase) --> determined(Phrase).
np(_, pp(Phrase, Preposition, Object)) -->
    determined(Phrase), [Preposition], { preposition(Preposition) }, np(_, Object).
% Somewhere in the relative clause is a pronoun that stands for the noun.
np(_, rel(Phrase, Clause)) --> determined(Phrase), relative(Clause)@relative_pronoun(_, Phrase).

% A noun phrase, and then a sentence that lacks it.
relative(Clause) --> np(Features, Fronted), s(Clause)//np(Features, Fronted).

determined(the(Noun)) --> [the, Noun], { noun(Noun) }.
determined(owned(Noun, Owner)) --> relative_pronoun(possessive, Owner), [Noun], { noun(Noun) }.

relative_pronoun(plain, _) --> [who] ; [whom] ; [which].
relative_pronoun(possessive, _) --> [whose].

case({case/Case}, Case).

pronoun(Word) :- memberchk(Word, ['I', he, she]).
noun(Word) :- memberchk(Word, [girl, eyes, government, reports, covers, lettering, height]).
verb(Word) :- memberchk(Word, [loved, hated, prescribes]).
preposition(Word) :- memberchk(Word, [of, on]).
