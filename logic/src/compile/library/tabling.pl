% The one clause of a tabled predicate calls this. A table that is not complete has no answers to
% give yet, so the caller is saved, and resumed by '$work' for each that turns up.

'$tabled'(Goal) :-
    '$find_table'(Goal, Table, Template, IsNew),
    ( IsNew == 1 -> '$evaluate'(Table, Goal, Template) ; true ),
    (   '$count_answers'(Table, Count)
    ->  succ(Last, Count), '$up_to'(0, Last, Index), '$answer'(Table, Index, Template)
    ;   '$suspend'(Table, Template)
    ).

'$evaluate'(Table, Goal, Template) :- Goal, '$add_answer'(Table, Template), fail.
'$evaluate'(_, _, _) :- '$work'.

'$work' :- '$has_work', !, ( '$resume' ; '$work' ).
'$work' :- '$finish_evaluation'.

'$up_to'(Last, Last, Index) :- !, Index = Last.
'$up_to'(Index, _, Index).
'$up_to'(At, Last, Index) :- succ(At, Next), '$up_to'(Next, Last, Index).
