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
selectchk(Item, List, Rest) :- '$take'(List, Item, Others), !, Rest = Others.
select(Old, [Old|Rest], New, [New|Rest]).
select(Old, [Item|Olds], New, [Item|News]) :- select(Old, Olds, New, News).

prefix(Start, List) :- append(Start, _, List).
nextto(A, B, List) :- append(_, [A, B|_], List).

length(List, Length) :-
    '$list_end'(List, Known, End),
    (   End == [] -> Length = Known
    ;   var(Length) -> '$grow'(End, Known, Length)
    ;   '$natural'(Length), Missing is Length - Known, Missing >= 0, '$blanks'(Missing, End)
    ).
'$grow'([], Length, Length).
'$grow'([_|Rest], Known, Length) :- Next is Known + 1, '$grow'(Rest, Next, Length).
'$blanks'(0, List) :- !, List = [].
'$blanks'(Count, [_|Rest]) :- succ(Fewer, Count), '$blanks'(Fewer, Rest).

reverse(List, Reversed) :- '$reverse'(List, [], Reversed, Reversed).
'$reverse'([], Reversed, [], Reversed).
'$reverse'([Item|Items], Done, [_|Bound], Reversed) :-
    '$reverse'(Items, [Item|Done], Bound, Reversed).

last([Last], Last).
last([_, Next|Rest], Last) :- last([Next|Rest], Last).

nth0(Index, List, Item) :- '$nth'(List, 0, Index, Item).
nth1(Index, List, Item) :- '$nth'(List, 1, Index, Item).
'$nth'([First|Rest], At, Index, Item) :-
    (   Index == At -> Item = First
    ;   var(Index), Index = At, Item = First
    ;   ( var(Index) -> true ; At < Index ), Next is At + 1, '$nth'(Rest, Next, Index, Item)
    ).

nth0(Index, List, Item, Rest) :- '$nth'(List, 0, Index, Item, Rest).
nth1(Index, List, Item, Rest) :- '$nth'(List, 1, Index, Item, Rest).
'$nth'([First|Others], At, Index, Item, Rest) :-
    (   Index == At -> Item = First, Rest = Others
    ;   var(Index), Index = At, Item = First, Rest = Others
    ;   ( var(Index) -> true ; At < Index ), Next is At + 1, Rest = [First|More],
        '$nth'(Others, Next, Index, Item, More)
    ).

same_length([], []).
same_length([_|As], [_|Bs]) :- same_length(As, Bs).

permutation(List, Permuted) :- same_length(List, Permuted), '$permute'(List, Permuted).
'$permute'([], []).
'$permute'(List, [Item|Rest]) :- '$take'(List, Item, Others), '$permute'(Others, Rest).

delete(List, Item, Rest) :- exclude('$matches'(Item), List, Rest).
'$matches'(A, B) :- \+ A \= B.

subtract([], _, []).
subtract([Item|Items], Unwanted, Rest) :-
    ( memberchk(Item, Unwanted) -> Rest = More ; Rest = [Item|More] ),
    subtract(Items, Unwanted, More).

flatten(Nested, Flat) :- '$flatten'(Nested, Items, []), Flat = Items.
'$flatten'(Item, Flat, Rest) :-
    (   Item == [] -> Flat = Rest
    ;   nonvar(Item), Item = [First|Others]
    ->  '$flatten'(First, Flat, More), '$flatten'(Others, More, Rest)
    ;   Flat = [Item|Rest]
    ).

sum_list(Numbers, Sum) :- foldl('$plus', Numbers, 0, Sum).
'$plus'(Number, Before, After) :- After is Before + Number.
sumlist(Numbers, Sum) :- sum_list(Numbers, Sum).

max_list([First|Numbers], Max) :- foldl('$max', Numbers, First, Max).
min_list([First|Numbers], Min) :- foldl('$min', Numbers, First, Min).
'$max'(Number, Before, After) :- After is max(Before, Number).
'$min'(Number, Before, After) :- After is min(Before, Number).
max_member(Max, List) :- sort(0, @>=, List, [Max|_]).
min_member(Min, List) :- sort(0, @=<, List, [Min|_]).

pairs_keys_values([], [], []).
pairs_keys_values([Key-Value|Pairs], [Key|Keys], [Value|Values]) :-
    pairs_keys_values(Pairs, Keys, Values).
pairs_keys(Pairs, Keys) :- pairs_keys_values(Pairs, Keys, _).
pairs_values(Pairs, Values) :- pairs_keys_values(Pairs, _, Values).

group_pairs_by_key([], []).
group_pairs_by_key([Key-Value|Pairs], [Key-[Value|Values]|Groups]) :-
    '$same_key'(Pairs, Key, Values, Others),
    group_pairs_by_key(Others, Groups).
'$same_key'([Next-Value|Pairs], Key, [Value|Values], Others) :-
    Next == Key, !, '$same_key'(Pairs, Key, Values, Others).
'$same_key'(Others, _, [], Others).

plus(A, B, Sum) :- ( var(Sum) -> Sum is A + B ; var(B) -> B is Sum - A ; A is Sum - B ).

between(Low, High, Number) :-
    (   var(Number) -> '$count'(Low, High, Number)
    ;   integer(Number), Number >= Low, '$at_most'(Number, High)
    ).
'$count'(Low, High, Number) :-
    '$at_most'(Low, High),
    ( Number = Low ; Next is Low + 1, '$count'(Next, High, Number) ).
'$at_most'(Number, High) :- ( High == inf -> true ; High == infinite -> true ; Number =< High ).

numlist(Low, High, Numbers) :- Low =< High, findall(Number, '$count'(Low, High, Number), Numbers).
