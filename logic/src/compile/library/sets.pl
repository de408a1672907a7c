% Sets as lists, ordered sets, and association lists.

list_to_set(List, Set) :-
    '$numbered'(List, 0, Pairs),
    sort(1, @<, Pairs, Firsts),
    sort(2, @<, Firsts, InOrder),
    pairs_keys(InOrder, Set).
'$numbered'([], _, []).
'$numbered'([Item|Items], At, [Item-At|Pairs]) :- succ(At, Next), '$numbered'(Items, Next, Pairs).

is_set(List) :- is_list(List), sort(List, Set), same_length(List, Set).

subset([], _).
subset([Item|Items], Set) :- memberchk(Item, Set), subset(Items, Set).

union(As, Bs, Union) :- subtract(As, Bs, Own), append(Own, Bs, Union).
intersection(As, Bs, Common) :- include('$is_in'(Bs), As, Common).
'$is_in'(List, Item) :- memberchk(Item, List).

list_to_ord_set(List, Set) :- sort(List, Set).
ord_union(As, Bs, Union) :- append(As, Bs, Both), sort(Both, Union).
ord_add_element(Set, Item, More) :- sort([Item|Set], More).
ord_del_element(Set, Item, Rest) :- ord_subtract(Set, [Item], Rest).
ord_memberchk(Item, Set) :- '$compare_sets'([Item], Set, [], _).
ord_subset(As, Bs) :- '$compare_sets'(As, Bs, [], _).
ord_subtract(As, Bs, Own) :- '$compare_sets'(As, Bs, Own, _).
ord_intersection(As, Bs, Common) :- '$compare_sets'(As, Bs, _, Common).

% The items of the first set that the second lacks, and those that it has.
'$compare_sets'([], _, [], []).
'$compare_sets'([A|As], Set, Own, Common) :-
    (   Set = [B|Bs], B @< A -> '$compare_sets'([A|As], Bs, Own, Common)
    ;   Set = [B|Bs], B == A -> Common = [A|Rest], '$compare_sets'(As, Bs, Own, Rest)
    ;   Own = [A|Rest], '$compare_sets'(As, Set, Rest, Common)
    ).

% An association list is t, or an AA tree t(Level, Key, Value, Left, Right).
empty_assoc(t).

get_assoc(Key, t(_, Own, Known, Left, Right), Value) :-
    (   Key == Own -> Value = Known
    ;   Key @< Own -> get_assoc(Key, Left, Value)
    ;   get_assoc(Key, Right, Value)
    ).

put_assoc(Key, Assoc, Value, New) :- '$put'(Key-Value, Assoc, Tree), New = Tree.
'$put'(Key-Value, t, t(1, Key, Value, t, t)) :- !.
'$put'(Key-Value, t(Level, Own, Known, Left, Right), New) :-
    (   Key == Own -> Tree = t(Level, Key, Value, Left, Right)
    ;   Key @< Own -> '$put'(Key-Value, Left, More), Tree = t(Level, Own, Known, More, Right)
    ;   '$put'(Key-Value, Right, More), Tree = t(Level, Own, Known, Left, More)
    ),
    '$skew'(Tree, Skewed),
    '$split'(Skewed, New).
'$skew'(t(N, K, V, t(N, LK, LV, A, B), C), t(N, LK, LV, A, t(N, K, V, B, C))) :- !.
'$skew'(Tree, Tree).
'$split'(t(N, K, V, A, t(N, RK, RV, B, C)), t(M, RK, RV, t(N, K, V, A, B), C)) :-
    C = t(N, _, _, _, _), !, succ(N, M).
'$split'(Tree, Tree).

list_to_assoc(Pairs, Assoc) :- foldl('$put', Pairs, t, Assoc).
assoc_to_list(Assoc, Pairs) :- '$pairs'(Assoc, Pairs, []).
assoc_to_keys(Assoc, Keys) :- assoc_to_list(Assoc, Pairs), pairs_keys(Pairs, Keys).
assoc_to_values(Assoc, Values) :- assoc_to_list(Assoc, Pairs), pairs_values(Pairs, Values).
'$pairs'(t, Rest, Rest).
'$pairs'(t(_, Key, Value, Left, Right), Pairs, Rest) :-
    '$pairs'(Left, Pairs, [Key-Value|More]), '$pairs'(Right, More, Rest).
