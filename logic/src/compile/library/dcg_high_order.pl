% library(dcg/high_order).

sequence(Element, [Item|Items]) --> call(Element, Item), sequence(Element, Items).
sequence(_, []) --> [].

% Once a separator is read, an item must follow it.
sequence(Element, Separator, Items) -->
    (   { Items = [Item|More] }, call(Element, Item)
    *-> ( { More = [_|_] }, Separator -> !, sequence(Element, Separator, More) ; { More = [] } )
    ;   { Items = [] }
    ).

sequence(Start, Element, Separator, End, Items) -->
    Start, sequence(Element, Separator, Items), End, !.

optional(Match, Default) --> ( Match -> [] ; Default ).

foreach(Generator, Element) --> foreach(Generator, Element, []).
foreach(Generator, Element, Separator) -->
    { '$instances'(Generator, Element-Separator, Instances) },
    '$each'(Instances).
'$each'([]) --> [].
'$each'([Element-Separator|Instances]) -->
    Element, ( { Instances == [] } -> [] ; Separator, '$each'(Instances) ).
