% Set grammars for SWI-Prolog. Each rule becomes a plain clause as it is loaded, so nothing is
% interpreted while it runs.

:- op(900, fy, [test, not, add]).

set_grammar.
convert(Body, In, Out) :- phrase(Body, In, Out).

take(Item, [Item|Rest], Rest).
take(Item, [Other|Items], [Other|Rest]) :- take(Item, Items, Rest).

goal((A, B), In, Out, (First, Second)) :- !, goal(A, In, Mid, First), goal(B, Mid, Out, Second).
goal((A ; B), In, Out, (Either ; Or)) :- !, goal(A, In, Out, Either), goal(B, In, Out, Or).
goal(not A, In, Out, (\+ Goal, Out = In)) :- !, goal(A, In, _, Goal).
goal(test A, In, Out, (Goal, Out = In)) :- !, goal(A, In, _, Goal).
goal(add Items, In, Out, Out = Longer) :- !, append(Items, In, Longer).
goal({Goal}, In, Out, (Goal, Out = In)) :- !.
goal(!, In, Out, (!, Out = In)) :- !.
goal([Item], In, Out, take(Item, In, Out)) :- !.
goal([Item|Items], In, Out, Goal) :- !, goal(([Item], Items), In, Out, Goal).
goal(Nonterminal, In, Out, Goal) :- Nonterminal =.. Parts, append(Parts, [In, Out], All), Goal =.. All.

term_expansion((Head --> Body), (Call :- Goal)) :- goal(Head, In, Out, Call), goal(Body, In, Out, Goal).
