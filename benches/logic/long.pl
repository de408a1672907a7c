% A deterministic parse of 100,001 words, with a tree, 30 times.

expression(Tree) --> operand(First), operations(First, Tree).

operations(Left, Tree) --> [Sign], { sign(Sign) }, !, operand(Right), operations(op(Sign, Left, Right), Tree).
operations(Tree, Tree) --> [].

operand(Tree) --> ['('], !, expression(Tree), [')'].
operand(name(Name)) --> [Name], { atom(Name) }.

sign(+).
sign(-).

input(0, [z]) :- !.
input(N, [a, +, '(', b, -, c, ')', +, d, -|Rest]) :- M is N - 1, input(M, Rest).

parses(Words) :- phrase(expression(_), Words).

main :- input(10000, Words), forall(between(1, 30, _), parses(Words)).
