:- use_module(library(dcg/basics), [integer//1 as int]).
:- use_module(library(dcg/high_order)).
:- dynamic seen/1.
:- initialization(assertz((seen(X) :- X is 7 // 2))).
main :- phrase(sequence(int, ",", L), `1,-2`), retract((seen(_) :- B)), B,
    format(atom(A), "~w~t~8|~2f~*c~e", [L, 1.5, 2, 0'x, 3]), sub_atom(A, 1, _, 2, S),
    split_string(S, ",", " ", _), char_type(C, digit(_)), dif(C, '0'), term_to_atom(_, 'f(
X)'), with_output_to(string(_), writeq(- (1) + [a|"b"])).
