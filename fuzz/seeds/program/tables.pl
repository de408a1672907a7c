:- module(m, [e//1, op(700, xfx, to)]).
:- table e//1, p/2.
e(A + B) --> e(A), [+], !, e(B).
e(F!n) --> w(F)//w({n/1}) ; w(F)@w(_).
w({n/N}) --> [N].
p(A, C) :- catch(p(A, B), _, fail), p(B, C).
p(a, _ to b).
main :- phrase(e(T), [1, +, 2]), setof(X, Y^p(X, Y), L), print(T-L).
