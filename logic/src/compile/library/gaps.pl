% DCG++. The machine keeps two lists, and restores them when it backtracks: the stack of gaps to
% fill, and the constituents found since the outermost open `@`, newest first. While both are empty
% it calls a nonterminal directly, so a plain DCG pays nothing for this file.

'$nonterminal'(Category, Input, Rest) :-
    (   '$pending'([gap(Gap, filled)|Older], Before),
        '$match'(Category, Gap),
        '$set_pending'(Older, Before),
        Rest = Input
    ;   call(Category, Input, Rest)
    ),
    '$pending'(Gaps, Found),
    ( Found == [] -> true ; '$set_pending'(Gaps, [found(Category)|Found]) ).

'$open_gap'(Gap, State) :-
    '$pending'(Gaps, Found),
    '$set_pending'([gap(Gap, State)|Gaps], Found).

'$close_gap'(_, State) :- State == filled.

'$open_search'(_, Mark) :-
    '$pending'(Gaps, Found),
    '$set_pending'(Gaps, [mark(Mark)|Found]).

'$close_search'(Wanted, Mark) :-
    '$pending'(Gaps, Found),
    '$found_since'(Found, Mark, [], Candidates, Outside),
    ( Outside == [] -> '$set_pending'(Gaps, []) ; true ),
    member(Candidate, Candidates),
    '$match'(Wanted, Candidate).

'$found_since'([found(Category)|Found], Mark, Later, All, Outside) :- !,
    '$found_since'(Found, Mark, [Category|Later], All, Outside).
'$found_since'([mark(Other)|Found], Mark, Later, All, Outside) :-
    (   Other == Mark
    ->  All = Later, Outside = Found
    ;   '$found_since'(Found, Mark, Later, All, Outside)
    ).

% Categories match if each pair of arguments unifies or, failing that, merges.
'$match'(A, B) :- A = B, !.
'$match'(A, B) :- A =.. [Name|As], B =.. [Name|Bs], maplist('$merge', As, Bs).

% Merges open lists of Name:Value.
unify(A, B) :- '$merge'(A, B).
'$merge'(A, B) :- A = B, !.
'$merge'([Name:Value|Pairs], Others) :-
    '$claim'(Others, Name, Value, Unclaimed),
    '$merge'(Pairs, Unclaimed).

'$claim'([Name:Own|Rest], Name, Value, Rest) :- !, '$merge'(Own, Value).
'$claim'([Pair|Pairs], Name, Value, [Pair|Rest]) :- Pair = _:_, '$claim'(Pairs, Name, Value, Rest).
