% Clauses that change while a query runs. A goal sees the clauses that there were when it started.

'$dynamic'(Goal) :-
    '$level'(Level),
    '$clause'(Goal, _, (Goal :- Body)),
    ( Body == true -> true ; '$control'(Body, Level) ).

clause(Head, Body) :- '$clause'(Head, _, (Head :- Body)).

retract(Clause) :-
    ( Clause = (Head :- Body) -> true ; Head = Clause, Body = true ),
    '$clause'(Head, Number, (Head :- Body)),
    '$erase'(Head, Number).

retractall(Head) :- '$make_dynamic'(Head), \+ ( retract((Head :- _)), fail ).

expand_term(Term, Expanded) :-
    ( dcg_translate_rule(Term, Clause) -> Expanded = Clause ; Expanded = Term ).

nb_setval(Key, Value) :- retractall('$global'(Key, _)), assertz('$global'(Key, Value)).
nb_getval(Key, Value) :-
    ( clause('$global'(Key, Known), true) -> Value = Known ; existence_error(variable, Key) ).

gensym(Base, Name) :-
    atom_concat('$gensym ', Base, Key), '$increment'(Key, Count), atom_concat(Base, Count, Name).

'$increment'(Key, Count) :-
    ( retract('$counter'(Key, Before)) -> Next is Before + 1 ; Next = 1 ),
    assertz('$counter'(Key, Next)),
    Count = Next.
'$new_key'(Key) :- '$increment'([], Key).
