:- set_grammar.

% Missionaries and cannibals as a set grammar, after Tanaka, "Definite Clause Set Grammars for Free
% Word-Order Languages", section 7. The set is who stands on the near bank.
%
%   lexact logic grammars/missionaries.pl --query 'convert(s(Plan), [m,m,m,c,c,c], [])' --limit 1
%
% As in the paper, only the bank that the boat has just left is checked, and nobody counts who is
% on the far bank, so the plan does not solve the usual puzzle.

% A plan lists its crossings, the last first: f goes forth and b comes back. No crew may simply
% turn round. The left recursion tries short plans first, and runs on after the last.
s([f(Crew)]) --> f(Crew).
s([f(Leaving), b(Returning), f(Last)|Earlier]) -->
    s([f(Last)|Earlier]),
    b(Returning), { Returning \== Last },
    f(Leaving), { Leaving \== Returning }.

f(mc) --> board(m), board(c), near_bank_safe.
f(mm) --> board(m), board(m), near_bank_safe.
f(m) --> board(m), near_bank_safe.

b(m) --> add [m], far_bank_safe.
b(mm) --> add [m, m], far_bank_safe.
b(mc) --> add [c, m], far_bank_safe.

near_bank_safe --> not gt(c, m) ; not [m].
far_bank_safe --> not gt(m, c) ; test nm(3, m).

% One missionary is as good as another, so the cuts below stop the search from trying each.
board(Person) --> [Person], !.

% There are more of Many than of Few.
gt(Many, Few) --> [Many, Few], !, gt(Many, Few).
gt(Many, Few) --> [Many], !, not [Few].

% There are Count of Kind.
nm(Count, Kind) --> [Kind], !, nm(Others, Kind), { Count is Others + 1 }.
nm(0, Kind) --> not [Kind].
