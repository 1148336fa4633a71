% The preferred type substitution of a recipe, for clingo 5.
% Run:  clingo THIS_FILE --opt-strategy=usc --quiet=1
% The first number after "Optimization" is the cost in millionths; the second counts the changes.

% The recipe and the request
#defined food/1.        % food(Node)
#defined arc/2.         % arc(Node, Node)
#defined given/2.       % given(Node, Type): its type now
#defined primary/1.     % primary(Node): it must take one of its choices
#defined choice/2.      % choice(Node, Type)
#defined pinned/1.      % pinned(Node): it may not change
#defined ruled_out/1.   % ruled_out(Node): the request does not allow its type
#defined distance/3.    % distance(Node, Type, Millionths): a type that it is allowed, and the cost

% What is known
#defined type/2.        % type(Type, Iri)
#defined parent/2.      % parent(Type, Type)
#defined root/1.
#defined tuple/3.       % tuple(Input, Action, Output): declared, or seen in a recipe
#defined declared/3.
#defined forbidden/3.
#defined form_of/2.     % form_of(Type, Food)
#defined named_after/2. % named_after(Type, Food): its label ends with the food's

% The settings
#defined inferred/1.    % inferred(Millionths): inferred evidence counts, at this cost a triple
#defined largest/0.     % the cost is the largest, not the sum
#defined rung/2.        % rung(Lower, Higher): neighbours among all the costs

under(T, T) :- type(T, _).
under(T, V) :- under(T, U), parent(U, V).

% Each node gets one type.
may(N, T) :- given(N, T), not primary(N), not ruled_out(N).
may(N, T) :- choice(N, T), not pinned(N).
may(N, T) :- distance(N, T, _), not primary(N), not pinned(N).
1 { has(N, T) : may(N, T) } 1 :- given(N, _).
within(N, U) :- has(N, T), under(T, U).

% The result is a recipe: no two foods are on one branch of the hierarchy.
used(T) :- food(N), has(N, T).
:- used(T), 2 { within(N, T) : food(N) }.

% The result is acceptable: each path from an input to an output has evidence.
path(I, A, O) :- food(I), arc(I, A), arc(A, O).
seen(I, A, O) :- path(I, A, O), tuple(X, Y, Z), has(I, X), has(A, Y), has(O, Z).
:- path(I, A, O), not seen(I, A, O), not follows(I, A, O).

% A path follows from a tuple if it has, at each place, the type, a subtype or a direct parent,
% and keeps its food from input to output wherever the tuple does.
fits(N, K) :- inferred(_), within(N, K).
fits(N, K) :- inferred(_), has(N, T), parent(K, T), not root(T).
follows(I, A, O) :- path(I, A, O), tuple(X, Y, Z), fits(I, X), fits(A, Y), fits(O, Z), not keeping(X, Z).
follows(I, A, O) :- path(I, A, O), tuple(X, Y, Z), fits(I, X), fits(A, Y), fits(O, Z), keeps(I, O).

keeping(X, Z) :- tuple(X, _, Z), form_of(X, F), form_of(Z, G), under(F, G).
keeping(X, Z) :- tuple(X, _, Z), form_of(X, F), form_of(Z, G), under(G, F).
keeping(X, Z) :- tuple(X, _, Z), form_of(X, F), named_after(Z, G), under(F, G).
base(N, F) :- food(N), has(N, T), form_of(T, F).
base_within(N, G) :- base(N, F), under(F, G).
keeps(I, O) :- path(I, _, O), base(O, G), base_within(I, G).
keeps(I, O) :- path(I, _, O), base(I, F), base_within(O, F).
keeps(I, O) :- path(I, _, O), has(O, T), named_after(T, G), base_within(I, G).

% A forbidden tuple covers its subtypes, unless a more specific tuple is declared, or is the path.
covers((X, Y, Z), I, A, O) :- path(I, A, O), forbidden(X, Y, Z), within(I, X), within(A, Y), within(O, Z).
beats((P, Q, R), (X, Y, Z)) :-
    forbidden(X, Y, Z), tuple(P, Q, R), under(P, X), under(Q, Y), under(R, Z), (P, Q, R) != (X, Y, Z).
excused(B, I, A, O) :- path(I, A, O), beats((P, Q, R), B), has(I, P), has(A, Q), has(O, R).
excused(B, I, A, O) :-
    path(I, A, O), beats((P, Q, R), B), declared(P, Q, R), within(I, P), within(A, Q), within(O, R).
:- covers(B, I, A, O), not excused(B, I, A, O).

% The least cost, and then the fewest changes, so that no secondary change is needless.
changed(N) :- has(N, T), not given(N, T).
pays(N, C) :- has(N, T), distance(N, T, C).
pays((I, A, O), C) :- inferred(C), path(I, A, O), not seen(I, A, O).
reached(C) :- largest, pays(_, C).
reached(B) :- reached(C), rung(B, C).
#minimize { C@2, X : pays(X, C), not largest ; C - B@2, C : reached(C), rung(B, C) ; 0@2 }.
#minimize { 1@1, N : changed(N) ; 0@1 }.

#show.
#show primary(N, T) : has(N, T), primary(N).
#show secondary(N, T) : has(N, T), changed(N), not primary(N).
