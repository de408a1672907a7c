% A JPSG lexicon, after Miyoshi, Okunishi and Gunji, "JPSG Parser in CIL". Every word is here in
% Latin letters and in Japanese.
%
%   lexact logic grammars/jpsg.pl --jpsg 'ken ga zibun wo aisu'
%   lexact logic grammars/jpsg.pl --jpsg '奈緒美 が 健 に 富夫 が 自分 を 愛す と 言う'

word(Word, Category) :- entry(Spellings, Category), member(Word, Spellings).

entry([ken, 健], {pos/n, sem/ken}).
entry([naomi, 奈緒美], {pos/n, sem/naomi}).
entry([tomio, 富夫], {pos/n, sem/tomio}).

% "Self" means whatever the subject that binds it means.
entry([zibun, 自分], {pos/n, sem/X, refl/[{pos/p, gr/sbj, sem/X}]}).

% A particle passes on the meaning of its complement.
entry([ga, が], {pos/p, pform/ga, gr/sbj, subcat/[{pos/n, sem/X}], sem/X}).
entry([wo, を], {pos/p, pform/wo, gr/obj, subcat/[{pos/n, sem/X}], sem/X}).
entry([ni, に], {pos/p, pform/ni, gr/obj, subcat/[{pos/n, sem/X}], sem/X}).
entry([to, と], {pos/p, pform/to, subcat/[{pos/v, subcat/[], sem/X}], sem/X}).

% A verb takes its complements in any order.
entry([aruku, 歩く], {pos/v, subcat/[Walker], sem/walk(X)}) :-
    subject(Walker, X).
entry([aisu, 愛す], {pos/v, subcat/[Lover, Loved], sem/love(X, Y)}) :-
    subject(Lover, X), marked(Loved, wo, Y).
entry([iu, 言う], {pos/v, subcat/[Speaker, Hearer, Said], sem/say(X, Y, Z)}) :-
    subject(Speaker, X), marked(Hearer, ni, Y), marked(Said, to, Z).

subject({pos/p, pform/ga, gr/sbj, subcat/[], sem/Meaning}, Meaning).
marked({pos/p, pform/Particle, subcat/[], sem/Meaning}, Particle, Meaning).
