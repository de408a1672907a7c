:- op(700, xfx, ===>).
% a comment
s(X) --> np(X)//gap, [the, 'A b\n'], "str", { X is -1 + 2 * 0'a }, !, \+ v@a.
/* partial terms */ p({cat/v, sub/[A|_]}, A) :- ( a ===> b -> - (1) ; f(-, [], {}, 0x1F, 1.5e3, '\x41\') ).
名詞(太郎, _Y).
