//! The server from outside: a real process, real sockets and a real database.

mod access;
mod bot_command;
mod bots;
mod clocks;
#[cfg(unix)]
mod cluster;
mod dialect;
mod doubles;
mod figures;
mod first_release;
mod gomoku;
mod harness;
mod history;
mod http;
mod imports;
mod jobs;
mod learning;
mod lobby;
mod members;
mod moderation;
mod openapi;
mod outside;
mod own_data;
mod pace;
mod play;
mod pressure;
mod promotion;
mod ratings;
mod restart;
mod review;
mod rooms;
mod secrecy;
mod styles;
mod tcp;
mod transfer;
mod watching;
