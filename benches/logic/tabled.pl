% Every way to bracket a row of words is a parse, and the rule is left recursive.

:- table s//0.

s --> s, s.
s --> [a].

recognises(Count) :- findall(a, between(1, Count, _), Words), phrase(s, Words).
