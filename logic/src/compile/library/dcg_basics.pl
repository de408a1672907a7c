% library(dcg/basics). The rules that repeat take all that they can, and leave no choice.

string([]) --> [].
string([Code|Codes]) --> [Code], string(Codes).

string_without(Stops, Codes) -->
    { string(Stops) -> string_codes(Stops, List) ; List = Stops },
    '$until'(List, Codes).
'$until'(Stops, Codes) -->
    (   { Codes = [Code|More] }, [Code], { \+ memberchk(Code, Stops) }
    ->  '$until'(Stops, More)
    ;   { Codes = [] }
    ).

remainder(Rest, Rest, []).
eos([], []).
eol --> ( "\n" -> [] ; "\r\n" -> [] ; eos ).

% Spaces are read, but never generated.
blank --> [Code], { nonvar(Code), code_type(Code, space) }.
white --> [Code], { nonvar(Code), code_type(Code, white) }.
blanks --> ( blank -> blanks ; [] ).
whites --> ( white -> whites ; [] ).
blanks_to_nl --> ( "\n" -> [] ; blank -> blanks_to_nl ; eos ).

nonblank(Code) --> '$one'(graph, Code).
nonblanks(Codes) --> '$all'(graph, Codes).
digit(Code) --> '$one'(digit, Code).
digits(Codes) --> '$all'(digit, Codes).
xdigit(Weight) --> '$one'(xdigit(Weight), _).
xdigits(Weights) -->
    ( { Weights = [Weight|More] }, xdigit(Weight) -> xdigits(More) ; { Weights = [] } ).

'$one'(Type, Code) --> [Code], { code_type(Code, Type) }.
'$all'(Type, Codes) -->
    ( { Codes = [Code|More] }, '$one'(Type, Code) -> '$all'(Type, More) ; { Codes = [] } ).

alpha_to_lower(Lower) -->
    [Code],
    { var(Code) -> true ; code_type(Code, alpha) },
    { nonvar(Code), code_type(Code, upper(Lower)) -> true ; Lower = Code }.

% A number that is known is written, and the input must start with that spelling.
integer(Integer) --> { nonvar(Integer) }, !, '$formatted'("~d", Integer).
integer(Integer) --> '$signed'(Codes, []), { number_codes(Integer, Codes) }.

number(Number) --> { nonvar(Number) }, !, '$formatted'("~w", Number).
number(Number) -->
    '$signed'(Codes, Fraction),
    ( ".", '$digits'(Digits, Exponent) -> { Fraction = [0'.|Digits] } ; { Fraction = Exponent } ),
    ( ( "e" ; "E" ) -> '$signed'(Power, []), { Exponent = [0'e|Power] } ; { Exponent = [] } ),
    { number_codes(Number, Codes) }.

float(Float) --> number(Float), { float(Float) }.

xinteger(Integer) --> { nonvar(Integer) }, !, '$formatted'("~16r", Integer).
xinteger(Integer) -->
    ( "-" -> { Sign = -1 } ; "+" -> { Sign = 1 } ; { Sign = 1 } ),
    xdigits([First|Weights]),
    { foldl('$next_place', Weights, First, Size), Integer is Sign * Size }.
'$next_place'(Weight, Before, After) :- After is 16 * Before + Weight.

'$signed'([0'-|Codes], Rest) --> "-", !, '$digits'(Codes, Rest).
'$signed'(Codes, Rest) --> ( "+" -> [] ; [] ), '$digits'(Codes, Rest).
'$digits'(Codes, Rest) --> digits([First|Others]), { append([First|Others], Rest, Codes) }.

atom(Atom) --> { must_be(nonvar, Atom) }, '$formatted'("~w", Atom).
'$formatted'(Template, Value, Input, Rest) :- format(codes(Input, Rest), Template, [Value]).

prolog_var_name(Name) -->
    '$one'(prolog_var_start, First), '$all'(prolog_identifier_continue, Others),
    { atom_codes(Name, [First|Others]) }.
