% tea
child("leaf","comestible"). child("tea","comestible"). child("brew","action").
recipe_graph(rg_tea).
in(arcs(rg_tea),arc(c(0),a(0))). in(arcs(rg_tea),arc(a(0),c(1))).
recipe(rg_tea,tf_tea). %* block *%
type_of(tf_tea,c(0),"leaf"). type_of(tf_tea,c(1),"tea"). type_of(tf_tea,a(0),"brew").
