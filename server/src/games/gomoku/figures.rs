//! Only results are counted.

use super::Gomoku;
use crate::games::figures::{Finish, Tallied};

impl Tallied for Gomoku {
    const FINISHES: &'static [Finish] = &[Finish::Place(1), Finish::Draw, Finish::Place(2)];
}
