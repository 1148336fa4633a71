//! Pictures, the static site and the server.
