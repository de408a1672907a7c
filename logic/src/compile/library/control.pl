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

halt :- halt(0).

% The second branch is reached only by an exception, or it fails at once.
catch(Goal, Catcher, Recovery) :-
    ( '$enter_catch'(Exited), Goal, '$leave_catch'(Exited) ; '$caught'(Catcher), Recovery ).

% There is one namespace, so a module's name says nothing.
_:Goal :- Goal.
:(_, Goal, A) :- call(Goal, A).
:(_, Goal, A, B) :- call(Goal, A, B).
:(_, Goal, A, B, C) :- call(Goal, A, B, C).

% A waiting goal is woken when its variable is bound, even to another that has such goals.
freeze(Variable, Goal) :- '$thaw'(Variable, Goal).
'$thaw'(Variable, Goal) :- ( var(Variable) -> '$freeze'(Variable, '$thaw'(Variable, Goal)) ; Goal ).

dif(A, B) :- '$differ'(A, B).
'$differ'(A, B) :- A \== B, ( '$unifiable'(A, B) -> '$watch'(A-B, '$differ'(A, B)) ; true ).

when(Condition, Goal) :- '$when'(Condition, Goal).
'$when'(Condition, Goal) :-
    ( '$holds'(Condition) -> Goal ; '$watch'(Condition, '$when'(Condition, Goal)) ).
'$holds'(Condition) :- var(Condition), !, instantiation_error(Condition).
'$holds'(nonvar(Term)) :- !, nonvar(Term).
'$holds'(ground(Term)) :- !, ground(Term).
'$holds'(?=(A, B)) :- !, ?=(A, B).
'$holds'((A, B)) :- !, '$holds'(A), '$holds'(B).
'$holds'((A ; B)) :- !, ( '$holds'(A) ; '$holds'(B) ).
'$holds'(Other) :- domain_error(when_condition, Other).

% Runs a goal when the first of a term's variables is bound.
'$watch'(Term, Goal) :-
    term_variables(Term, Variables), '$watch_each'(Variables, '$first_time'(_, Goal)).
'$watch_each'([], _).
'$watch_each'([Variable|Variables], Goal) :-
    '$freeze'(Variable, Goal), '$watch_each'(Variables, Goal).
'$first_time'(Done, Goal) :- ( var(Done) -> Done = true, Goal ; true ).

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
