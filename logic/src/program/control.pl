% Control. The compiler opens most of these in place; the clauses serve call/N.

true.
otherwise.
fail :- fail.
false :- fail.
X = Y :- X = Y.
X \= Y :- \+ X = Y.
\+ Goal :- \+ Goal.
not(Goal) :- \+ Goal.
once(Goal) :- Goal, !.
ignore(Goal) :- ( Goal -> true ; true ).
forall(Condition, Goal) :- \+ ( Condition, \+ Goal ).

repeat.
repeat :- repeat.

findall(Template, Goal, Results) :-
    '$open_bag',
    ( Goal, '$add_to_bag'(Template), fail ; '$close_bag'(Results) ).

freeze(Variable, Goal) :- ( var(Variable) -> '$freeze'(Variable, Goal) ; Goal ).

% Runs a goal that was built as a term. A cut in it keeps the first Level choices.
'$control'(Goal, Level) :- '$fix'(Goal, Fixed), '$run'(Fixed, Level).

% What is a variable now is called as a whole later, so a cut that it is bound to stays local.
'$fix'(Goal, call(Goal)) :- var(Goal), !.
'$fix'((A, B), (C, D)) :- !, '$fix'(A, C), '$fix'(B, D).
'$fix'((A ; B), (C ; D)) :- !, '$fix'(A, C), '$fix'(B, D).
'$fix'('|'(A, B), (C ; D)) :- !, '$fix'(A, C), '$fix'(B, D).
'$fix'((A -> B), (C -> D)) :- !, '$fix'(A, C), '$fix'(B, D).
'$fix'((A *-> B), (C *-> D)) :- !, '$fix'(A, C), '$fix'(B, D).
'$fix'(Goal, Goal).

'$run'((A, B), Level) :- !, '$run'(A, Level), '$run'(B, Level).
'$run'((If -> Then ; Else), Level) :- !, ( If -> '$run'(Then, Level) ; '$run'(Else, Level) ).
'$run'((If *-> Then ; Else), Level) :- !, ( If *-> '$run'(Then, Level) ; '$run'(Else, Level) ).
'$run'((A ; B), Level) :- !, ( '$run'(A, Level) ; '$run'(B, Level) ).
'$run'((If -> Then), Level) :- !, ( If -> '$run'(Then, Level) ).
'$run'((If *-> Then), Level) :- !, If, '$run'(Then, Level).
'$run'(!, Level) :- !, '$cut'(Level).
'$run'(Goal, _) :- Goal.

phrase(Body, Input) :- phrase(Body, Input, []).
phrase(Body, Input, Rest) :-
    '$as_input'(Input, List),
    '$pending'(Gaps, Found),
    '$set_pending'([], []),
    '$body'(Body, List, Rest),
    '$set_pending'(Gaps, Found).

convert(Body, Input, Rest) :- '$require_set_grammar', phrase(Body, Input, Rest).

'$body'(Body, Input, Rest) :- '$translate'(Body, Input, Rest, Goal), Goal.

% A terminal of a set grammar.
'$take'([Item|Rest], Item, Rest).
'$take'([Other|Items], Item, [Other|Rest]) :- '$take'(Items, Item, Rest).
