% Terms, and errors about them.

arg(Index, Term, Argument) :-
    compound(Term), Term =.. [_|Arguments], nth1(Index, Arguments, Argument).

functor(Term, Name, Arity) :-
    (   var(Term) -> Count is Arity, length(Arguments, Count), Term =.. [Name|Arguments]
    ;   Term =.. [Name|Arguments], length(Arguments, Count), Arity = Count
    ).

compound_name_arguments(Term, Name, Arguments) :-
    Term =.. [Name|Arguments], must_be(compound, Term).
compound_name_arity(Term, Name, Arity) :- functor(Term, Name, Arity), must_be(compound, Term).

A \=@= B :- \+ A =@= B.
?=(A, B) :- ( A == B -> true ; \+ '$unifiable'(A, B) ).
unify_with_occurs_check(Term, Term) :- acyclic_term(Term).

subsumes_term(General, Specific) :-
    term_variables(Specific, Before),
    \+ \+ ( General = Specific, term_variables(Before, After), Before == After ).

numbervars(Term) :- numbervars(Term, 0, _).
numbervars(Term, First, End) :-
    term_variables(Term, Variables), foldl('$number', Variables, First, End).
'$number'('$VAR'(Number), Number, Next) :- Next is Number + 1.

instantiation_error(_) :- throw(error(instantiation_error, _)).
type_error(Type, Value) :- throw(error(type_error(Type, Value), _)).
domain_error(Domain, Value) :- throw(error(domain_error(Domain, Value), _)).
existence_error(Kind, Value) :- throw(error(existence_error(Kind, Value), _)).
syntax_error(Message) :- throw(error(syntax_error(Message), _)).

must_be(Type, Value) :-
    (   is_of_type(Type, Value) -> true
    ;   var(Value) -> instantiation_error(Value)
    ;   Type == ground -> instantiation_error(Value)
    ;   Type == var -> throw(error(uninstantiation_error(Value), _))
    ;   Type = list(Each), is_list(Value) -> maplist('$must_be'(Each), Value)
    ;   Type = list(_) -> type_error(list, Value)
    ;   type_error(Type, Value)
    ).
'$must_be'(Type, Value) :- must_be(Type, Value).

is_of_type(Type, Value) :- '$is_of_type'(Type, Value).
'$is_of_type'(Type, Value) :-
    (   var(Type) -> instantiation_error(Type)
    ;   '$type_test'(Type, Value, Test) -> Test
    ;   '$unsupported'(Type)
    ).
'$type_test'(any, _, true).
'$type_test'(boolean, Value, ( Value == true -> true ; Value == false )).
'$type_test'(nonneg, Value, ( integer(Value), Value >= 0 )).
'$type_test'(positive_integer, Value, ( integer(Value), Value > 0 )).
'$type_test'(between(Low, High), Value, ( number(Value), Value >= Low, Value =< High )).
'$type_test'(oneof(Values), Value, ( nonvar(Value), memberchk(Value, Values) )).
'$type_test'(list, Value, is_list(Value)).
'$type_test'(list(Type), Value, ( is_list(Value), '$map'(Value, '$is_of_type'(Type)) )).
'$type_test'(Type, Value, call(Type, Value)) :-
    memberchk(Type, [
        var, nonvar, atom, atomic, number, integer, float, string, callable, compound, ground
    ]).

assertion(Goal) :- ( \+ Goal -> throw(error(assertion_failed(user:Goal), _)) ; true ).

% No topic is ever being debugged.
debug(_, _, _).
debugging(_) :- fail.
