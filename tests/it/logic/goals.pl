% What the goals of goals.tsv run in, here and in SWI-Prolog.

:- use_module(library(dcg/basics)).
:- use_module(library(dcg/high_order)).
:- op(700, xfx, likes).

% What a goal writes.
out(Goal, Text) :- with_output_to(string(Text), Goal).
% The standard part of a goal's error.
err(Goal, Formal) :- catch((Goal, Formal = none), error(Formal, _), true).
% What a rule leaves of an atom.
rest(Body, Input, Rest) :- atom_codes(Input, Codes), phrase(Body, Codes, Left), atom_codes(Rest, Left).
% What a rule generates.
made(Body, Atom) :- phrase(Body, Codes), atom_codes(Atom, Codes).

letter(Letter) --> [Code], { code_type(Code, lower), char_code(Letter, Code) }.

age(ann, 7).
age(bob, 5).
age(cy, 7).

by_length(Order, A, B) :- atom_length(A, M), atom_length(B, N), compare(Order, M, N).

:- dynamic seen/1, word//1.
seen(first).
word(old) --> [old].

:- table sum//1, even//0, odd//0, path/2, risky/1, guarded//1.
sum(A + B) --> sum(A), [+], sum(B).
sum(N) --> [N], { integer(N) }.
even --> [] ; odd, [a].
odd --> even, [a].
path(A, C) :- path(A, B), path(B, C).
path(A, B) :- member(A-B, [a-b, b-c, c-a, c-d]).
risky(1).
risky(N) :- risky(M), M < 3, N is M + 1, ( retract(seen(trap)) -> throw(sprung) ; true ).
guarded(N) --> guarded(M), [-], !, [K], { N is M - K }.
guarded(N) --> [N].
