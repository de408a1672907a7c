% Lists and counting. A file may define any of these for itself.

append([], List, List).
append([Item|Items], List, [Item|Rest]) :- append(Items, List, Rest).

append([], []).
append([List|Lists], All) :- append(List, Rest, All), append(Lists, Rest).

member(Item, [First|Rest]) :- '$member'(Rest, First, Item).
'$member'(_, Item, Item).
'$member'([Next|Rest], _, Item) :- '$member'(Rest, Next, Item).

memberchk(Item, List) :- member(Item, List), !.

select(Item, List, Rest) :- '$take'(List, Item, Rest).

length(List, Length) :-
    '$list_end'(List, Known, End),
    (   End == [] -> Length = Known
    ;   var(Length) -> '$grow'(End, Known, Length)
    ;   Missing is Length - Known, Missing >= 0, '$blanks'(Missing, End)
    ).
'$grow'([], Length, Length).
'$grow'([_|Rest], Known, Length) :- Next is Known + 1, '$grow'(Rest, Next, Length).
'$blanks'(0, List) :- !, List = [].
'$blanks'(Count, [_|Rest]) :- succ(Fewer, Count), '$blanks'(Fewer, Rest).

reverse(List, Reversed) :- '$reverse'(List, [], Reversed, Reversed).
'$reverse'([], Reversed, [], Reversed).
'$reverse'([Item|Items], Done, [_|Bound], Reversed) :- '$reverse'(Items, [Item|Done], Bound, Reversed).

last([Last], Last).
last([_, Next|Rest], Last) :- last([Next|Rest], Last).

nth0(Index, List, Item) :- '$nth'(List, 0, Index, Item).
nth1(Index, List, Item) :- '$nth'(List, 1, Index, Item).
'$nth'([First|Rest], At, Index, Item) :-
    (   Index == At -> Item = First
    ;   var(Index), Index = At, Item = First
    ;   ( var(Index) -> true ; At < Index ), Next is At + 1, '$nth'(Rest, Next, Index, Item)
    ).

permutation(List, Permuted) :- '$same_length'(List, Permuted), '$permute'(List, Permuted).
'$same_length'([], []).
'$same_length'([_|As], [_|Bs]) :- '$same_length'(As, Bs).
'$permute'([], []).
'$permute'(List, [Item|Rest]) :- '$take'(List, Item, Others), '$permute'(Others, Rest).

delete(List, Item, Rest) :- exclude('$unifiable'(Item), List, Rest).
'$unifiable'(A, B) :- \+ A \= B.

subtract([], _, []).
subtract([Item|Items], Unwanted, Rest) :-
    ( memberchk(Item, Unwanted) -> Rest = More ; Rest = [Item|More] ),
    subtract(Items, Unwanted, More).

flatten(Nested, Flat) :- '$flatten'(Nested, Items, []), Flat = Items.
'$flatten'(Item, Flat, Rest) :-
    (   Item == [] -> Flat = Rest
    ;   nonvar(Item), Item = [First|Others] -> '$flatten'(First, Flat, More), '$flatten'(Others, More, Rest)
    ;   Flat = [Item|Rest]
    ).

sum_list(Numbers, Sum) :- foldl('$plus', Numbers, 0, Sum).
'$plus'(Number, Before, After) :- After is Before + Number.

between(Low, High, Number) :-
    (   var(Number) -> '$count'(Low, High, Number)
    ;   integer(Number), Number >= Low, '$at_most'(Number, High)
    ).
'$count'(Low, High, Number) :-
    '$at_most'(Low, High),
    ( Number = Low ; Next is Low + 1, '$count'(Next, High, Number) ).
'$at_most'(Number, High) :- ( High == inf -> true ; High == infinite -> true ; Number =< High ).

numlist(Low, High, Numbers) :- Low =< High, findall(Number, between(Low, High, Number), Numbers).

maplist(Goal, As) :- '$map'(As, Goal).
maplist(Goal, As, Bs) :- '$map'(As, Bs, Goal).
maplist(Goal, As, Bs, Cs) :- '$map'(As, Bs, Cs, Goal).
'$map'([], _).
'$map'([A|As], Goal) :- call(Goal, A), '$map'(As, Goal).
'$map'([], [], _).
'$map'([A|As], [B|Bs], Goal) :- call(Goal, A, B), '$map'(As, Bs, Goal).
'$map'([], [], [], _).
'$map'([A|As], [B|Bs], [C|Cs], Goal) :- call(Goal, A, B, C), '$map'(As, Bs, Cs, Goal).

foldl(Goal, Items, First, Last) :- '$fold'(Items, Goal, First, Last).
'$fold'([], _, Last, Last).
'$fold'([Item|Items], Goal, Before, Last) :- call(Goal, Item, Before, After), '$fold'(Items, Goal, After, Last).

include(Goal, Items, Kept) :- '$partition'(Items, Goal, Kept, _).
exclude(Goal, Items, Kept) :- '$partition'(Items, Goal, _, Kept).
'$partition'([], _, [], []).
'$partition'([Item|Items], Goal, In, Out) :-
    ( call(Goal, Item) -> In = [Item|Ins], Out = Outs ; In = Ins, Out = [Item|Outs] ),
    '$partition'(Items, Goal, Ins, Outs).

arg(Index, Term, Argument) :- compound(Term), Term =.. [_|Arguments], nth1(Index, Arguments, Argument).

functor(Term, Name, Arity) :-
    (   var(Term) -> Count is Arity, length(Arguments, Count), Term =.. [Name|Arguments]
    ;   Term =.. [Name|Arguments], length(Arguments, Arity)
    ).

atom_concat(Start, End, Whole) :-
    (   atomic(Start), atomic(End) -> atomic_list_concat([Start, End], Whole)
    ;   atom_codes(Whole, Codes), append(Front, Back, Codes), atom_codes(Start, Front), atom_codes(End, Back)
    ).
