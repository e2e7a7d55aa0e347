//! Tests of the built program, from outside.

mod cases;
mod commands;
mod home;
mod terminal;
mod typing;
