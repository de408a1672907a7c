% Goals as arguments: over the items of lists, and as lambdas.

maplist(Goal, As) :- '$map'(As, Goal).
maplist(Goal, As, Bs) :- '$map'(As, Bs, Goal).
maplist(Goal, As, Bs, Cs) :- '$map'(As, Bs, Cs, Goal).
maplist(Goal, As, Bs, Cs, Ds) :- '$map'(As, Bs, Cs, Ds, Goal).
'$map'([], _).
'$map'([A|As], Goal) :- call(Goal, A), '$map'(As, Goal).
'$map'([], [], _).
'$map'([A|As], [B|Bs], Goal) :- call(Goal, A, B), '$map'(As, Bs, Goal).
'$map'([], [], [], _).
'$map'([A|As], [B|Bs], [C|Cs], Goal) :- call(Goal, A, B, C), '$map'(As, Bs, Cs, Goal).
'$map'([], [], [], [], _).
'$map'([A|As], [B|Bs], [C|Cs], [D|Ds], Goal) :-
    call(Goal, A, B, C, D), '$map'(As, Bs, Cs, Ds, Goal).

convlist(_, [], []).
convlist(Goal, [A|As], Results) :-
    ( call(Goal, A, B) -> Results = [B|Bs] ; Results = Bs ),
    convlist(Goal, As, Bs).

foldl(Goal, As, Bs, First, Last) :- '$fold'(As, Bs, Goal, First, Last).
'$fold'([], [], _, Last, Last).
'$fold'([A|As], [B|Bs], Goal, Before, Last) :-
    call(Goal, A, B, Before, After), '$fold'(As, Bs, Goal, After, Last).

foldl(Goal, Items, First, Last) :- '$fold'(Items, Goal, First, Last).
'$fold'([], _, Last, Last).
'$fold'([Item|Items], Goal, Before, Last) :-
    call(Goal, Item, Before, After), '$fold'(Items, Goal, After, Last).

include(Goal, Items, Kept) :- '$partition'(Items, Goal, Kept, _).
exclude(Goal, Items, Kept) :- '$partition'(Items, Goal, _, Kept).
partition(Goal, Items, In, Out) :- '$partition'(Items, Goal, In, Out).
'$partition'([], _, [], []).
'$partition'([Item|Items], Goal, In, Out) :-
    ( call(Goal, Item) -> In = [Item|Ins], Out = Outs ; In = Ins, Out = [Item|Outs] ),
    '$partition'(Items, Goal, Ins, Outs).

apply(Goal, Arguments) :- Call =.. [call, Goal|Arguments], Call.

% A merge sort. Of two items that are equal in the order, the second goes.
predsort(Order, List, Sorted) :-
    (   List = [_, _|_]
    ->  length(List, Length), Half is Length // 2, length(Front, Half), append(Front, Back, List),
        predsort(Order, Front, As), predsort(Order, Back, Bs), '$interleave'(As, Bs, Order, Sorted)
    ;   Sorted = List
    ).
'$interleave'([], Bs, _, Bs) :- !.
'$interleave'(As, [], _, As) :- !.
'$interleave'([A|As], [B|Bs], Order, Merged) :-
    call(Order, Sign, A, B), !,
    (   Sign = (<) -> Merged = [A|Rest], '$interleave'(As, [B|Bs], Order, Rest)
    ;   Sign = (>) -> Merged = [B|Rest], '$interleave'([A|As], Bs, Order, Rest)
    ;   Sign = (=), '$interleave'([A|As], Bs, Order, Merged)
    ).

% Free/[X, Y]>>Goal. Each call has its own copy of the variables that are not in Free.
>>(Parameters, Goal) :- '$lambda'(Parameters, Goal, []).
>>(Parameters, Goal, A) :- '$lambda'(Parameters, Goal, [A]).
>>(Parameters, Goal, A, B) :- '$lambda'(Parameters, Goal, [A, B]).
>>(Parameters, Goal, A, B, C) :- '$lambda'(Parameters, Goal, [A, B, C]).
>>(Parameters, Goal, A, B, C, D) :- '$lambda'(Parameters, Goal, [A, B, C, D]).
>>(Parameters, Goal, A, B, C, D, E) :- '$lambda'(Parameters, Goal, [A, B, C, D, E]).
'$lambda'(Parameters, Goal, Arguments) :-
    ( nonvar(Parameters), Parameters = Free/List -> true ; List = Parameters ),
    copy_term(Free-List-Goal, Free-Own-Body),
    '$pass'(Own, Arguments, Extra),
    apply(Body, Extra).
'$pass'([Parameter|Parameters], [Argument|Arguments], Extra) :-
    !, Parameter = Argument, '$pass'(Parameters, Arguments, Extra).
'$pass'(_, Extra, Extra).
