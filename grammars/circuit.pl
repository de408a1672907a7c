:- set_grammar.

% The voltage between two nodes of a circuit, after Tanaka, "Definite Clause Set Grammars for Free
% Word-Order Languages", section 5. Each measurement is a word, and a parse uses a word only once,
% so the search cannot go round in circles.
%
%   lexact logic grammars/circuit.pl --query 'circuit(C), convert(v(n1, n4, X), C, Unused)'

circuit([voltage(n1, n3, 20), voltage(n2, n3, 15), voltage(n2, n4, 8)]).

v(From, To, Drop) --> measured(From, To, Drop).
v(From, To, Drop + Further) --> measured(From, Via, Drop), v(Via, To, Further).

measured(From, To, Drop) --> [voltage(From, To, Drop)].
measured(From, To, -Drop) --> [voltage(To, From, Drop)].

% The same search as plain clauses may use a measurement again, and so it loops.
plain_v(From, To, Drop) :- plain_measured(From, To, Drop).
plain_v(From, To, Drop + Further) :- plain_measured(From, Via, Drop), plain_v(Via, To, Further).

plain_measured(From, To, Drop) :- circuit(Circuit), convert(measured(From, To, Drop), Circuit, _).
