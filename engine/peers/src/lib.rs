//! Random hands, and their translation for the engines that ours is compared with.

pub mod hands;
pub mod riichienv;

pub type Dice = rand::rngs::Xoshiro256PlusPlus;
