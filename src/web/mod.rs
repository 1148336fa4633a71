//! Pages, the static site and the server.
