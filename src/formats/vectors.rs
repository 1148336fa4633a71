//! Word vectors in the text formats of word2vec and GloVe.
