//! The rules, case by case on scripted walls, and as properties of random play.

mod calls;
mod declaring;
mod draws;
mod fu;
mod furiten;
mod house_rules;
mod kans;
mod notation;
mod payments;
mod presets;
mod progress;
mod properties;
mod red_fives;
mod sanma;
mod scene;
mod shanten;
mod trials;
mod wall;
mod yaku;
