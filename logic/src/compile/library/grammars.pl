% Running the body of a grammar rule.

phrase(Body, Input) :- phrase(Body, Input, []).
phrase(Body, Input, Rest) :-
    '$as_input'(Input, List),
    '$pending'(Gaps, Found),
    '$set_pending'([], []),
    '$body'(Body, List, Rest),
    '$set_pending'(Gaps, Found).

call_dcg(Body, Before, After) :- '$body'(Body, Before, After).

convert(Body, Input, Rest) :- '$require_set_grammar'(convert), phrase(Body, Input, Rest).
subset(Body, Input, Rest) :- '$require_set_grammar'(subset), phrase(Body, Input, Rest).

'$body'(Body, Input, Rest) :- '$translate'(Body, Input, Rest, Goal), Goal.

% A terminal of a set grammar.
'$take'([Item|Rest], Item, Rest).
'$take'([Other|Items], Item, [Other|Rest]) :- '$take'(Items, Item, Rest).

% A!B. It waits if the name is not known yet.
'$value'(Partial, Name, Value) :-
    (   var(Name) -> '$freeze'(Name, '$value'(Partial, Name, Value))
    ;   '$feature'(Partial, Name, Value)
    ).
