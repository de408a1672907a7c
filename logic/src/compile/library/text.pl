% Text: the predicates that have several answers, or call a goal.

atom_concat(Start, End, Whole) :- '$concat'(atom, Start, End, Whole).
string_concat(Start, End, Whole) :- '$concat'(string, Start, End, Whole).
text_concat(Start, End, Whole) :-
    ( member(Text, [Start, End, Whole]), string(Text) -> Form = string ; Form = atom ),
    '$concat'(Form, Start, End, Whole).
'$concat'(Form, Start, End, Whole) :-
    (   nonvar(Start), nonvar(End) -> '$join'(Form, [Start, End], Whole)
    ;   nonvar(End)
    ->  '$sub'(Form, Whole, Length, _, 0, End), '$slice'(Form, Whole, 0, Length, Start)
    ;   '$sub'(Form, Whole, 0, Length, After, Start), '$slice'(Form, Whole, Length, After, End)
    ).

concat_atom(Parts, Whole) :- atomic_list_concat(Parts, Whole).
concat_atom(Parts, Separator, Whole) :- atomic_list_concat(Parts, Separator, Whole).
atomics_to_string(Parts, Whole) :- '$join'(string, Parts, Whole).
atomics_to_string(Parts, Separator, Whole) :-
    atomic_list_concat(Parts, Separator, Atom), atom_string(Atom, Whole).
string_to_list(String, Codes) :- string_codes(String, Codes).

sub_atom(Text, Before, Length, After, Part) :- '$sub'(atom, Text, Before, Length, After, Part).
sub_string(Text, Before, Length, After, Part) :- '$sub'(string, Text, Before, Length, After, Part).
'$sub'(Form, Text, Before, Length, After, Part) :-
    '$length'(Text, Size),
    '$unbound_or_natural'(Before), '$unbound_or_natural'(Length), '$unbound_or_natural'(After),
    ( var(Part) -> true ; '$length'(Part, Length) ),
    (   nonvar(Before) -> true
    ;   nonvar(Length), nonvar(After) -> Before is Size - Length - After, Before >= 0
    ;   nonvar(Part) -> '$occurrences'(Text, Part, Starts), member(Before, Starts)
    ;   between(0, Size, Before)
    ),
    Rest is Size - Before,
    (   nonvar(Length) -> true
    ;   nonvar(After) -> Length is Rest - After, Length >= 0
    ;   between(0, Rest, Length)
    ),
    After is Rest - Length, After >= 0,
    '$slice'(Form, Text, Before, Length, Part).
'$unbound_or_natural'(Count) :- ( var(Count) -> true ; '$natural'(Count) ).

normalize_space(Sink, Text) :-
    split_string(Text, " \t\n\r\v\f", " \t\n\r\v\f", Words),
    atomic_list_concat(Words, ' ', Joined),
    format(Sink, "~w", [Joined]).

char_type(Character, Type) :- '$classify'(char, Character, Type).
code_type(Character, Type) :- '$classify'(code, Character, Type).
'$classify'(Form, Character, Type) :-
    (   nonvar(Character)
    ->  ( var(Type) -> '$character_type'(Type) ; true )
    ;   var(Type) -> instantiation_error(Type)
    ;   '$character_from'(0, Form, Type, Character)
    ),
    '$has_type'(Form, Type, Character).
'$character_from'(Code, Form, Type, Character) :-
    '$next_character'(Form, Type, Code, Found),
    (   Character = Found
    ;   char_code(Found, Last), Next is Last + 1, '$character_from'(Next, Form, Type, Character)
    ).
'$character_type'(Type) :-
    member(Type, [
        alnum, alpha, csym, csymf, prolog_var_start, prolog_atom_start, prolog_identifier_continue,
        prolog_symbol, decimal, ascii, white, cntrl, digit, print, graph, space, lower, upper,
        punct, end_of_file, end_of_line, newline, period, quote, lower(_), upper(_),
        to_lower(_), to_upper(_), paren(_), digit(_), xdigit(_)
    ]).

format(Template) :- format(Template, []).
put(Code) :- put_char(Code).
tab(Count) :- tab(current_output, Count).
tab(Stream, Count) :- Spaces is max(0, Count), format(Stream, "~*c", [Spaces, 0' ]).

with_output_to(Sink, Goal) :-
    '$start_capture',
    ( Goal -> '$end_capture'(Sink) ; '$end_capture'(codes(_)), fail ).
