% DCG++: conjuncts that share an object. After Tokunaga, Iwayama and Tanaka, "Handling Gaps on
% Logic Grammar".
%
%   lexact logic grammars/gaps-coordination.pl \
%       --query 'phrase(s(Tree), [john, likes, but, tony, hates, mary])'

% The first conjunct lacks a noun phrase, and the second must contain that same phrase.
s(s(Clause)) --> clause(Clause).
s(s(Clause, but, Rest)) -->
    clause(Clause)//np(Features, Shared), [but], s(Rest)@np(Features, Shared).

clause(sd(Subject, vp(v(Verb), Object))) -->
    np(SubjectFeatures, Subject), { case(SubjectFeatures, subject) },
    [Verb], { verb(Verb) },
    np(ObjectFeatures, Object), { case(ObjectFeatures, object) }.

np(_, np(n(Name))) --> [Name], { name(Name) }.

% Case keeps a missing object from being paired with a subject.
case({case/Case}, Case).

name(john).
name(mary).
name(tony).

verb(likes).
verb(hates).
