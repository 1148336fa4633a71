//! A user's own links from ingredient names to foods.
