//! `push`, `pull` and `query --endpoint`, on loopback: against real servers, and against mocks for
//! what those cannot be made to do.

mod killed;
mod mock;
mod protocol;
mod servers;
mod stores;
