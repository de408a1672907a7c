% Arithmetic from text. The rules are left recursive, so that 8 - 2 - 1 is (8 - 2) - 1, and tabling
% lets them end.
%
%   lexact logic grammars/sums.pl --query 'value("8 - 2 - 1", X)'

:- use_module(library(dcg/basics)).
:- table sum//1, product//1.

value(Text, Value) :-
    string_codes(Text, Codes),
    phrase(sum(Tree), Codes),
    Value is Tree,
    format("~w = ~w~n", [Tree, Value]).

sum(A + B) --> sum(A), "+", product(B).
sum(A - B) --> sum(A), "-", product(B).
sum(A) --> product(A).

product(A * B) --> product(A), "*", factor(B).
product(A // B) --> product(A), "/", factor(B).
product(A) --> factor(A).

factor(A) --> blanks, ( integer(A) ; "(", sum(A), ")" ), blanks.
