//! What one seat is told and what it answers, on the engine's scripted and random hands.

mod hints;
mod lines;
mod moves;
mod resume;
mod riichienv;
#[expect(dead_code, reason = "the engine's tests use the rest")]
#[path = "../../../engine/tests/riichi/scene.rs"]
mod scene;
mod tracker;
#[expect(dead_code, reason = "the engine's tests use the rest")]
#[path = "../../../engine/tests/riichi/trials.rs"]
mod trials;
