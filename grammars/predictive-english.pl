% A fragment of English for the predictive parser, after 泉尾洋行,
% "範疇文法と予測操作による言語記号列の増進的処理".
% Number and person are one feature, agr, so that "not third person singular" is a set.
%
%   lexact logic grammars/predictive-english.pl --predict 'who do you think is clever'
%   lexact logic grammars/predictive-english.pl --predict 'whom do you think is clever'

start(s(_)).
after_filler(s({form/fin})).

filler(who, np({case/nom})).
filler(whom, np({case/{dat, acc}})).

word(you, np({agr/{sg2, pl2}, case/{nom, dat, acc}})).
word(a, np({agr/sg3}) / n({agr/sg3})).
word(man, n({agr/sg3})).

word(do, s({form/fin, agr/A}) / s({form/bas, agr/A})) :- A = {sg1, sg2, pl1, pl2, pl3}.
word(does, s({form/fin, agr/sg3}) / s({form/bas, agr/sg3})).

word(think, s({clause/main, form/bas, agr/A}) / np({agr/A, case/nom}) / s({clause/sub, form/fin})).
word(know, s({form/bas, agr/A}) / np({agr/A, case/nom}) / np({case/acc})).
word('is clever', s({form/fin, agr/sg3}) / np({agr/sg3, case/nom})).
