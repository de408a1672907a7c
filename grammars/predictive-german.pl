% A fragment of German for the predictive parser, after 泉尾洋行,
% "範疇文法と予測操作による言語記号列の増進的処理".
%
%   lexact logic grammars/predictive-german.pl --predict 'was soll das bedeuten'
%   lexact logic grammars/predictive-german.pl --predict 'der Mann' --next

start(s(_)).
after_filler(s({form/fin})).

word(der, np({num/sg, per/3, gen/m, case/nom}) / n({num/sg, per/3, gen/m})).
word(der, np({num/sg, per/3, gen/f, case/{gen, dat}}) / n({num/sg, per/3, gen/f})).
word(der, np({num/pl, per/3, case/gen}) / n({num/pl, per/3})).

word('Mann', n({num/sg, per/3, gen/m})).
word('Frau', n({num/sg, per/3, gen/f})).
word('Kinder', n({num/pl, per/3, gen/n})).

word('Kaffee', np({num/sg, per/3, gen/m})).
word(das, np({num/sg, per/3, gen/n, case/{nom, acc}})).
filler(was, np({num/sg, per/3, gen/n, case/{nom, acc}})).

% A verb takes its object first, and then its subject.
word(trinkt, s({form/fin, num/sg, per/3}) / np({num/sg, per/3, case/nom}) / np({case/acc})).
word(bedeuten, s({form/bas, num/N, per/P}) / np({num/N, per/P, case/nom}) / np({case/acc})).

% Both clauses have one person, so they share one set.
word(soll, s({form/fin, num/sg, per/P}) / s({form/bas, num/sg, per/P})) :- P = {1, 3}.
