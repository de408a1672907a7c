% All 208,012 ways to attach 11 prepositional phrases.

s(s(NP, VP)) --> np(NP), vp(VP).
vp(vp(Verb, Object, PPs)) --> verb(Verb), np(Object), pps(PPs).
np(np(Determiner, Noun, PPs)) --> determiner(Determiner), noun(Noun), pps(PPs).
pps([]) --> [].
pps([pp(Preposition, NP)|PPs]) --> preposition(Preposition), np(NP), pps(PPs).

determiner(the) --> [the].
determiner(a) --> [a].
noun(girl) --> [girl].
noun(hill) --> [hill].
verb(saw) --> [saw].
preposition(on) --> [on].
preposition(by) --> [by].

attachments(0, []) :- !.
attachments(N, [on, the, hill|Rest]) :- M is N - 1, attachments(M, Rest).

main :-
    attachments(11, Rest),
    findall(x, phrase(s(_), [the, girl, saw, a, girl|Rest]), Parses),
    length(Parses, 208012).
