% All the solutions of a goal.

findall(Template, Goal, Results) :- findall(Template, Goal, Results, []).
findall(Template, Goal, Results, Tail) :-
    '$open_bag',
    ( Goal, '$add_to_bag'(Template), fail ; '$close_bag'(Results, Tail) ).

_^Goal :- Goal.

% One list for each value of the free variables, in the standard order of those values.
bagof(Template, Goal, Results) :-
    '$quantified'(Goal, Template, Bound, Inner),
    term_variables(Bound, Known),
    term_variables(Known-Inner, All),
    append(Known, Free, All),
    findall(Free-Template, Inner, Pairs),
    '$align_keys'(Pairs, _),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    member(Free-Results, Groups).

setof(Template, Goal, Set) :- bagof(Template, Goal, Results), sort(Results, Set).

'$quantified'(Goal, Bound, Bound, Goal) :- var(Goal), !.
'$quantified'(Variables^Goal, Before, Bound, Inner) :-
    !, '$quantified'(Goal, Variables-Before, Bound, Inner).
'$quantified'(Goal, Bound, Bound, Goal).

% Gives all keys the same variables, so that those which differ in nothing else are equal.
'$align_keys'([], _).
'$align_keys'([Key-_|Pairs], Shared) :-
    term_variables(Key, Variables), append(Variables, _, Shared), '$align_keys'(Pairs, Shared).

aggregate_all(Kind, Goal, Result) :-
    (   Kind == count -> findall(x, Goal, All), length(All, Result)
    ;   nonvar(Kind), Kind =.. [Name, Value|Witness], '$aggregates'(Name, Witness)
    ->  findall(Value-Witness, Goal, Pairs), pairs_keys(Pairs, Values),
        '$aggregate'(Name, Witness, Values, Pairs, Result)
    ;   '$unsupported'(Kind)
    ).
'$aggregates'(Name, []) :- memberchk(Name, [sum, max, min, bag, set]).
'$aggregates'(Name, [_]) :- memberchk(Name, [max, min]).
'$aggregate'(bag, [], Values, _, Values).
'$aggregate'(set, [], Values, _, Set) :- sort(Values, Set).
'$aggregate'(sum, [], Values, _, Sum) :- sum_list(Values, Sum).
'$aggregate'(max, [], [First|Values], _, Max) :- Start is First, max_list([Start|Values], Max).
'$aggregate'(min, [], [First|Values], _, Min) :- Start is First, min_list([Start|Values], Min).
'$aggregate'(Name, [_], Values, Pairs, Result) :-
    '$aggregate'(Name, [], Values, Pairs, Best),
    member(Value-[Witness], Pairs), Value =:= Best, !,
    Result =.. [Name, Best, Witness].

% A copy of Goal for each solution of Generator. The copies share the variables that it lacks.
'$instances'(Generator, Goal, Goals) :-
    term_variables(Generator, Own),
    term_variables(Own-Goal, All),
    append(Own, Shared, All),
    findall(Shared-Goal, Generator, Pairs),
    '$share'(Pairs, Shared, Goals).
'$share'([], _, []).
'$share'([Shared-Goal|Pairs], Shared, [Goal|Goals]) :- '$share'(Pairs, Shared, Goals).

foreach(Generator, Goal) :- '$instances'(Generator, Goal, Goals), maplist(call, Goals).

limit(Most, Goal) :-
    Most > 0, '$new_key'(Key),
    Goal,
    '$increment'(Key, Count), ( Count >= Most -> ! ; true ).

distinct(Goal) :- distinct(Goal, Goal).
distinct(Witness, Goal) :-
    '$new_key'(Key),
    Goal,
    copy_term(Witness, Copy), numbervars(Copy, 0, _), term_to_atom(Key-Copy, Text),
    '$increment'(Text, 1).
