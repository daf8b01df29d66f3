//! What needs several features, or the built shell as a child process. One feature's tests are in its crate.

mod architecture;
mod command_line;
mod config;
mod controls;
mod environment;
mod fuzz;
mod languages;
mod manual;
mod manual_samples;
mod names;
mod process;
mod products;
mod providers;
mod providers_docs;
mod providers_exam;
mod providers_misbehaving;
mod providers_programs;
mod settings;
mod socket;
mod state_folder;
mod storage;
mod users;
mod variants;
mod views;
mod wallet;
