//! The named habits of a style. Each has the standard deviation expected of it among players.

use crate::belief::Habit;

/// Each adds to the logit of the moves that show it.
pub(crate) const MOVES: [Habit; 20] = [
    ("predictability", 0.1),
    ("calls", 0.7),
    ("chi", 0.4),
    ("yakuhai_pon", 0.5),
    ("kans", 0.8),
    ("riichi", 0.8),
    ("narrow_riichi", 0.5),
    ("pushing", 0.3),
    ("genbutsu", 0.3),
    ("tsumogiri", 0.2),
    ("honors_first", 0.35),
    ("yakuhai_first", 0.3),
    ("spent_honors_first", 0.3),
    ("terminals_first", 0.2),
    ("parting_with_dora", 0.25),
    ("stepping_back", 0.3),
    ("width", 0.15),
    ("value", 0.25),
    ("flushes", 0.3),
    ("pairs", 0.15),
];
/// Each adds to the logit of being ready.
pub(crate) const TENPAI: [Habit; 3] =
    [("silent_tenpai", 0.4), ("ready_after_one_call", 0.25), ("ready_after_more_calls", 0.25)];
/// Each adds to the logit of a tile's dealing in.
pub(crate) const DANGER: [Habit; 3] = [("honor_waits", 0.2), ("suji_waits", 0.15), ("open_waits", 0.1)];
/// Each adds to the log of a win's points.
pub(crate) const VALUE: [Habit; 3] = [("riichi_value", 0.07), ("open_value", 0.15), ("silent_value", 0.2)];
