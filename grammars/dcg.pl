% A definite clause grammar for a little Japanese, after Tanaka, "Definite Clause Set Grammars for
% Free Word-Order Languages", section 3.
%
%   lexact logic grammars/dcg.pl --query 'phrase(np(Tree), [boku, no, ringo])'
%   lexact logic grammars/dcg.pl --query 'phrase(any_np, Words)' --limit 20

s(s(Subject, Object, v)) --> subject(Subject), object(Object), verb.

subject(cg(NP, ga)) --> np(NP), [ga].
object(cw(NP, wo)) --> np(NP), [wo].

% For parsing: a noun and then the links that extend it, so that nothing is left recursive.
np(np(n)) --> noun.
np(np(n, Links)) --> noun, links(Links).

links(x(no, n)) --> possessed.
links(x(no, n, More)) --> possessed, links(More).
links(x(m, v, n)) --> relative.
links(x(m, v, n, More)) --> relative, links(More).

possessed --> [no], noun.
relative --> ( [ga] ; [wo] ), verb, noun.

% For generating: left recursion gives every phrase in turn, those with the fewest links first.
% It parses too, but never ends when asked for one more parse than there is.
any_np --> noun.
any_np --> any_np, ( possessed ; relative ).

noun --> [boku].          % I
noun --> [ringo].         % apple
noun --> [nezumi].        % mouse
noun --> [neko].          % cat
noun --> [shippo].        % tail
noun --> [inu].           % dog
noun --> [bou].           % stick
noun --> [nokogiri].      % saw

verb --> [kajitta].       % gnawed
verb --> [tsukamaeta].    % caught
verb --> [hunzuketa].     % trod on
verb --> [kuwaetekita].   % fetched
verb --> [kitta].         % cut
